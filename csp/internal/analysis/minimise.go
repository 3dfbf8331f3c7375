package analysis

import (
	"slices"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
)

// status says whether a trail entry follows from the clause being learnt.
type status uint8

const (
	unexamined status = iota
	follows
	independent
)

// frame is an entry whose reasons, in Analyser.buffer from start, are being examined.
type frame struct {
	at    int32
	start int
}

// These bound the search for redundant literals.
const (
	deepestReason  = 24
	minimiseEffort = 8 // times the work of finding the clause
)

// minimise drops from the nogood the literals that the others imply, and sorts
// the rest from newest to oldest. last is the entry of the last level.
func (a *Analyser) minimise(last int32) {
	a.levelSeen = append(a.levelSeen[:0], make([]bool, a.trail.Depth()+1)...)
	for _, at := range a.nogood {
		a.levelSeen[a.trail.At(at).Level] = true
	}
	slices.Sort(a.nogood)
	a.nogood = slices.DeleteFunc(a.nogood, a.redundant)
	slices.Reverse(a.nogood)

	// Only now, when no more are dropped for older ones, may a literal go
	// because a newer one on its variable is stronger.
	if more := a.trail.Domains.Len() - len(a.bounds); more > 0 {
		a.bounds = append(a.bounds, make([][2]domain.Lit, more)...)
	}
	a.subsumed(last)
	a.nogood = slices.DeleteFunc(a.nogood, a.subsumed)
	for _, at := range append(a.nogood, last) {
		a.bounds[a.marks[at].need.Var()] = [2]domain.Lit{}
	}
}

// subsumed reports whether a newer entry that it was asked about gives what is needed
// of this one.
func (a *Analyser) subsumed(at int32) bool {
	need := a.marks[at].need
	bounds := &a.bounds[need.Var()]
	for _, newer := range bounds {
		if newer != 0 && newer.Implies(need) {
			return true
		}
	}
	if need.Op() != domain.NE {
		bounds[need.Op()%2] = need
	}
	return false
}

// redundant reports whether older literals of the nogood imply what it needs
// from an entry. It walks the reasons depth first.
func (a *Analyser) redundant(root int32) bool {
	a.buffer, a.frames = a.buffer[:0], a.frames[:0]
	ok := a.openFrame(root, a.trail.At(root).Reach(a.marks[root].need))
	for ok {
		top := a.frames[len(a.frames)-1]
		if len(a.buffer) == top.start {
			if a.frames = a.frames[:len(a.frames)-1]; len(a.frames) == 0 {
				return true
			}
			a.settle(top.at, follows)
			continue
		}
		l := a.buffer[len(a.buffer)-1]
		a.buffer = a.buffer[:len(a.buffer)-1]
		ok = a.examine(l, top.at)
	}
	for _, f := range a.frames[min(1, len(a.frames)):] {
		a.settle(f.at, independent)
	}
	return false
}

// examine reports whether l, a reason for the entry before, may follow.
func (a *Analyser) examine(l domain.Lit, before int32) bool {
	at := a.trail.Origin(l)
	if at == trail.AtRoot || a.trail.At(at).Level == 0 {
		return true
	}
	if at >= before {
		return false
	}
	e, m := a.trail.At(at), a.marks[at]
	if m.status == follows || m.need == e.Lit || m.need != 0 && m.need.Implies(l) {
		return true
	}
	return m.status == unexamined && a.levelSeen[e.Level] && len(a.frames) < deepestReason && a.openFrame(at, e.Lit)
}

func (a *Analyser) openFrame(at int32, l domain.Lit) bool {
	why := a.trail.At(at).Why
	if why.Kind == trail.ByChoice || why.Kind == trail.ByDecisions || why.Kind == trail.ByScope || a.meter.Work > a.minimiseUntil {
		return false
	}
	start := len(a.buffer)
	a.frames = append(a.frames, frame{at, start})
	a.buffer = a.source.Explain(a.buffer, l, why, at)
	return a.meter.Spend(len(a.buffer) - start)
}

func (a *Analyser) settle(at int32, result status) {
	if a.marks[at] == (mark{}) {
		a.marked = append(a.marked, at)
	}
	a.marks[at].status = result
}
