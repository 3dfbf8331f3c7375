package search

import (
	"math"
	"math/bits"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
)

// guide chooses values. It leans to those of the best solution: solution-guided
// search (Demirović, Chu and Stuckey, 2018).
type guide struct {
	target  []int        // by variable: the codes of the best solution
	version int          // which of the shared solutions that is
	uses    []trail.Cell // by the low bits of a code: the variables fixed to it
	hinted  trail.Cell   // the variables up to here have been tried at their hint
	stride  int          // how much better than the best the run first tries to be
	strode  bool
}

// startRun lengthens the stride after a run that improved with ease, and shortens it after
// one that took it in vain.
func (g *guide) startRun(improved, easily bool, shared *Shared) {
	switch {
	case improved && easily:
		g.stride = min(2*g.stride+1, domain.MaxCode/2)
	case !improved && g.strode:
		g.stride /= 3
	}
	g.strode = false
	if shared != nil {
		if best := shared.Best(); best.Version > g.version {
			g.target, g.version = best.Solution, best.Version
		}
	}
}

func (g *guide) targetOf(x domain.Var) (code int, ok bool) {
	if int(x) >= len(g.target) || g.target[x] == domain.NoCode {
		return 0, false
	}
	return g.target[x], true
}

// targetOf leaves out the longest trail, unless the run is one that follows it, the best
// solution in a run that looks far below it, and the numbers that a neighbourhood lets float.
func (t *Tree) targetOf(x domain.Var) (code int, ok bool) {
	if t.guide.version == 0 && t.runs.current != t.runs.byActivity || t.runs.current == t.runs.byBound || t.floats(x) {
		return 0, false
	}
	return t.guide.targetOf(x)
}

func (t *Tree) floats(x domain.Var) bool {
	return t.runs.current == t.runs.byLNS && t.lns.current.Method.floats && t.domains.Initial(x).Len() > wideRange
}

func (t *Tree) followHint() (domain.Lit, bool) {
	if t.runs.count > 1 || t.e.Counts.Solutions > 0 || t.guide.version > 0 {
		return 0, false
	}
	for x := domain.Var(t.guide.hinted.Get() + 1); int(x) < len(t.Hint); x++ {
		t.guide.hinted.Set(&t.e.Trail, int(x))
		if code := t.Hint[x]; !t.domains.Fixed(x) && t.domains.Has(x, code) {
			return x.Eq(code), true
		}
	}
	return 0, false
}

// stride asks for more than the least improvement after a run that improved, so
// that a wide objective is not descended one step at a time.
func (t *Tree) stride() (domain.Lit, bool) {
	g, r := &t.guide, &t.runs
	ownAim := r.current == r.byBound || r.current == r.byEarliest || r.current == r.byJustifying
	if g.strode || g.stride == 0 || !r.mixed || t.Role >= Assuming || ownAim {
		return 0, false
	}
	g.strode = true
	least, greatest := t.Shared.Goal.Range(t.domains)
	g.stride = min(g.stride, (greatest-least+1)/2)
	l := t.Shared.Goal.AtMost(greatest - g.stride)
	return l, !t.domains.True(l)
}

// likelyValue is the value from the best solution, else the one that x last had.
func (t *Tree) likelyValue(x domain.Var) domain.Lit {
	goal := t.Shared.Aim()
	if x == goal.X {
		return FirstValue(t.domains, x, goal)
	}
	if t.floats(x) {
		return x.Eq(t.domains.Min(x))
	}
	if code, ok := t.targetOf(x); ok && t.domains.Has(x, code) {
		return x.Eq(code)
	}
	if t.domains.Size(x) > domain.Small || t.listing() {
		return FirstValue(t.domains, x, goal)
	}
	if t.guide.uses != nil && t.guide.version == 0 && t.runs.count > 1 {
		return x.Eq(t.leastUsed(x))
	}
	if code := t.e.Trail.Saved(x); t.domains.Has(x, code) {
		return x.Eq(code)
	}
	return FirstValue(t.domains, x, goal)
}

// FirstValue follows the order of the domain. It halves a large one, to reach the
// same value without ruling out the others one by one.
func FirstValue(domains *domain.Store, x domain.Var, goal Goal) domain.Lit {
	d := domains.Of(x)
	if x == goal.X && d.Size > 1 {
		return goal.AtMost(goal.Least(d.Lo, d.Hi) + (d.Hi-d.Lo)/2)
	}
	if d.Size > domain.Small {
		return x.Le(d.Lo + (d.Hi-d.Lo)/2)
	}
	for _, code := range domains.Initial(x).Listed {
		if domains.Has(x, code) {
			return x.Eq(code)
		}
	}
	return x.Eq(d.Lo)
}

func (t *Tree) followUses() {
	uses := make([]trail.Cell, min(domain.Small, 1<<bits.Len(uint(t.e.Variables))))
	t.guide.uses = uses
	t.e.Host.Follow(func(e *trail.Entry) {
		if code, _ := e.After(); e.Events&trail.OnFix != 0 {
			count := &uses[code&(len(uses)-1)]
			count.Set(&t.e.Trail, count.Get()+1)
		}
	})
}

// leastUsed spreads the values, with ties at random. When taking each domain in
// order has failed, it is often because the first values ran out.
func (t *Tree) leastUsed(x domain.Var) int {
	best, lowest, uses := 0, uint64(math.MaxUint64), t.guide.uses
	for code := t.domains.Min(x); code <= t.domains.Max(x); code = t.domains.Next(x, code) {
		if rank := uint64(uses[code&(len(uses)-1)].Get())<<32 | uint64(t.e.Random.Uint32()); rank < lowest {
			best, lowest = code, rank
		}
	}
	t.e.Meter.Work += int64(t.domains.Size(x) / 4)
	return best
}
