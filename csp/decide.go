package csp

import (
	"math"
	"math/bits"
)

// nextDecision returns an open literal, unless all the model's variables are fixed.
func (w *worker) nextDecision() (Lit, bool) {
	rest := w.lastStage().unassigned(w.State)
	if len(rest) == 0 {
		return Lit{}, false
	}
	if l, ok := w.followHint(); ok {
		return l, true
	}
	if l, ok := w.probeObjective(); ok {
		return l, true
	}
	if l, ok := w.keepValue(); ok {
		return l, true
	}
	if w.tactic == byOrders || !w.mixed {
		x, st := w.pickVariable()
		return w.pickValue(x, st), true
	}
	if w.tactic != byWeight && w.tactic != byBound && w.explaining {
		if l, ok := w.mostActive(); ok {
			return l, true
		}
	}
	return w.likelyValue(w.heaviest(rest)), true
}

func (w *worker) followHint() (Lit, bool) {
	hint := w.config.hint
	if w.runs > 1 || w.stats.Solutions > 0 || w.targeted > 0 {
		return Lit{}, false
	}
	for x := Ref(w.hinted.Get() + 1); hint.covers(x); x++ {
		w.hinted.Set(w.State, int(x))
		if code, ok := hint.Code(x); ok && !w.Fixed(x) && w.Has(x, code) {
			return x.Eq(code), true
		}
	}
	return Lit{}, false
}

// probeObjective asks for more than the least improvement after a run that
// improved, so that a wide objective is not descended one step at a time.
func (w *worker) probeObjective() (Lit, bool) {
	if w.probed || !w.mixed || len(w.levels) > 0 || w.stride == 0 && w.tactic != byBound {
		return Lit{}, false
	}
	goal := w.shared.goal
	span := w.Max(goal.x) - w.Min(goal.x)
	above := max(span-w.stride, span/2)
	if w.probed = w.tactic != byBound; !w.probed {
		above = span * (w.turns[byBound] % 3) / 4
	}
	l := goal.atMost(goal.least(w.Min(goal.x), w.Max(goal.x)) + above)
	return l, !w.True(l)
}

func (w *worker) mostActive() (Lit, bool) {
	for {
		atom, ok := w.ranking.Pop()
		if !ok {
			return Lit{}, false
		}
		l := w.atoms[atom]
		// Two values of an auxiliary variable would list one solution twice.
		if w.True(l) || w.False(l) || w.shared == nil && int(l.Var()) > w.Variables() {
			continue
		}
		if code, ok := w.targetOf(l.Var()); ok {
			if !l.Holds(code) {
				l = l.Not()
			}
		} else if !w.wasTrue[atom] {
			l = l.Not()
		}
		return l, true
	}
}

// heaviest is last conflict, then dom/wdeg. It leaves the objective to the end,
// since fixing that first would look for the optimum and nothing else.
func (w *worker) heaviest(vars []Ref) Ref {
	var goal Ref
	if w.shared != nil {
		goal = w.shared.goal.x
	}
	if x := w.culprit; x != goal && w.Variable(x) != nil && !w.Assigned(x) {
		return x
	}
	// The larger the model, the fewer are compared, so that a dive is not quadratic.
	vars = vars[:min(len(vars), max(64, diveBudget/len(w.model.vars)))]
	w.stats.Work += int64(len(vars) / 8)
	best, bestScore := vars[0], -1.0
	for _, x := range vars {
		size := w.domains[x].size
		if x == goal || size == 1 && (w.chosen == nil || w.Assigned(x)) {
			continue
		}
		if weight := w.history[x].weight; weight > bestScore*float64(size) {
			best, bestScore = x, weight/float64(size)
		}
	}
	return best
}

// likelyValue is the value from the best solution, else the one that x last had.
func (w *worker) likelyValue(x Ref) Lit {
	if w.shared != nil && x == w.shared.goal.x {
		return w.firstValue(x)
	}
	if code, ok := w.targetOf(x); ok && w.Has(x, code) && w.tactic != byBound {
		return x.Eq(code)
	}
	if w.Size(x) > SmallDomain || w.listing() {
		return w.firstValue(x)
	}
	if w.uses != nil && w.targeted == 0 && w.runs > 1 {
		return x.Eq(w.leastUsed(x))
	}
	if code, ok := w.Saved(x); ok && w.Has(x, code) {
		return x.Eq(code)
	}
	return w.firstValue(x)
}

func (w *worker) followUses() {
	w.uses = make([]Cell, min(SmallDomain, 1<<bits.Len(uint(w.Variables()))))
	w.Follow(func(c Change) {
		if code, _ := c.After(); c.Fixed() {
			uses := &w.uses[code&(len(w.uses)-1)]
			uses.Set(w.State, uses.Get()+1)
		}
	})
}

// leastUsed spreads the values, with ties at random. When taking each domain in
// order has failed, it is often because the first values ran out.
func (w *worker) leastUsed(x Ref) int {
	best, lowest := 0, uint64(math.MaxUint64)
	for code := range w.Codes(x) {
		if rank := uint64(w.uses[code&(len(w.uses)-1)].Get())<<32 | uint64(w.random.Uint32()); rank < lowest {
			best, lowest = code, rank
		}
	}
	w.stats.Work += int64(w.Size(x) / 4)
	return best
}
