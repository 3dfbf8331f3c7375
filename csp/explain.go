package csp

import "github.com/escala/escala/csp/internal/clauses"

// reason says why a trail entry holds.
type reason struct {
	by       int32 // the propagator that made it
	at, note int32
	kind     reasonKind
}

type reasonKind uint8

const (
	byDecisions reasonKind = iota // all the choices before it; true of any entry
	byChoice                      // nothing: a decision, or the refutation of one
	byLits                        // note literals from State.reasons[at]
	byExplainer                   // ask the propagator; State.reasons[at] is what it set
	byScope                       // the domains of the propagator's constraint
	byClause                      // the clause at, less its literal note
	byHoles                       // a bound moved on past removed values
	byBounds                      // the two bounds met
)

// Past is the state as it was just before a pruning. It is valid only during
// the call of Explain that receives it.
type Past struct {
	s  *State
	at int32
}

// Bounds returns the least and the greatest code that x had.
func (p Past) Bounds(x Ref) (lo, hi int) {
	d := &p.s.domains[x]
	lo, hi = d.lo, d.hi
	for at := d.lastBound; at >= p.at; at = p.s.entries[at].previousBound {
		lo, hi = p.s.entries[at].lo, p.s.entries[at].hi
	}
	return lo, hi
}

// True reports whether l was true.
func (p Past) True(l Lit) bool { return p.s.True(l) && p.s.origin(l) < p.at }

// origin returns the entry that made l true, or atRoot. l is true.
func (s *State) origin(l Lit) int32 {
	d := &s.domains[l.Var()]
	op, code := l.Op(), l.stored()
	if op == EQ {
		return d.last
	}
	at := d.lastBound
	for at != atRoot {
		e := &s.entries[at]
		if op == GE && e.lo < code || op == LE && e.hi >= code || op == NE && e.lo <= code && code <= e.hi {
			break
		}
		at = e.previousBound
		s.stats.Work++
	}
	// A value that was within the bounds may have been removed on its own.
	if op == NE && (at != atRoot || d.lo <= code && code <= d.hi) && !s.present(d, code) {
		return s.removalOf(l)
	}
	return at
}

// removalOf returns the entry that removed an inner value, or atRoot.
func (s *State) removalOf(l Lit) int32 {
	d, links := &s.domains[l.Var()], &s.links[l.Var()]
	if !d.indexed {
		if d.wide != 0 {
			at := d.last
			for ; at != atRoot && s.entries[at].lit != l; at = s.entries[at].previous {
				s.stats.Work++
			}
			return at
		}
		s.indexRemovals(l.Var())
	}
	if at := *links.removal(l.stored()); int(at) < len(s.entries) && s.entries[at].lit == l {
		return at
	}
	return atRoot
}

// indexRemovals waits for the first need, since many variables never have one.
func (s *State) indexRemovals(x Ref) {
	d, links := &s.domains[x], &s.links[x]
	lo, hi := Past{s, 0}.Bounds(x)
	d.indexed, links.base, links.removals = true, lo, make([]int32, hi-lo+1)
	for at := d.last; at != atRoot; at = s.entries[at].previous {
		if l := s.entries[at].lit; l.Op() == NE {
			*links.removal(l.stored()) = at
		}
	}
}

// explain appends literals that were true before the entry at a given place,
// and that imply l for the reason given.
func (s *State) explain(because []Lit, l Lit, why reason, at int32) []Lit {
	if why.by == noPropagator && (why.kind == byScope || why.kind == byExplainer) {
		why.kind = byDecisions
	}
	switch why.kind {
	case byDecisions, byChoice:
		return s.appendChoices(because, at)
	case byLits:
		because = append(because, s.reasons[why.at:why.at+why.note]...)
	case byExplainer:
		because = s.askExplainer(because, l, why, at)
	case byScope:
		because = s.appendScope(because, s.propagators[why.by].owner, at)
	case byClause:
		for _, a := range s.clauses.Lits(clauses.ID(why.at)) {
			if a != clauses.Lit(why.note) {
				because = append(because, s.meaning(a.Not()))
			}
		}
	case byHoles:
		because = s.appendHoles(because, l, &s.entries[at])
	case byBounds:
		because = append(because, l.Var().Ge(l.stored()), l.Var().Le(l.stored()))
	}
	if why.by != noPropagator && !s.refuting && s.propagators[why.by].condition != (Lit{}) {
		because = append(because, s.propagators[why.by].condition)
	}
	return because
}

func (s *State) askExplainer(because []Lit, l Lit, why reason, at int32) []Lit {
	p := &s.propagators[why.by]
	explainer, ok := p.Propagator.(Explainer)
	if !ok {
		return s.appendScope(because, p.owner, at)
	}
	if set := s.reasons[why.at]; set.Op() != l.Op() || set.Op() >= EQ {
		l = set
	}
	return explainer.Explain(Past{s, at}, l, int(why.note), because)
}

func (s *State) appendChoices(because []Lit, before int32) []Lit {
	for i := range s.entries[:before] {
		if e := &s.entries[i]; e.why.kind == byChoice {
			because = append(because, e.lit)
		}
	}
	return because
}

func (s *State) appendScope(because []Lit, owner, before int32) []Lit {
	for _, x := range s.model.constraints[owner].scope {
		because = s.appendDomain(because, x, before)
	}
	for x := s.auxiliaries[owner][0]; x < s.auxiliaries[owner][1]; x++ {
		because = s.appendDomain(because, x, before)
	}
	return because
}

// appendDomain describes all that x had lost before an entry.
func (s *State) appendDomain(because []Lit, x Ref, before int32) []Lit {
	lo, hi := Past{s, before}.Bounds(x)
	if lo == hi {
		return append(because, x.Eq(lo))
	}
	because = append(because, x.Ge(lo), x.Le(hi))
	for at := s.domains[x].last; at != atRoot; at = s.entries[at].previous {
		if l := s.entries[at].lit; at < before && l.Op() == NE && lo <= l.stored() && l.stored() <= hi {
			because = append(because, l)
		}
	}
	return because
}

// appendHoles explains the bound l by the bound before e and the holes between.
func (s *State) appendHoles(because []Lit, l Lit, e *entry) []Lit {
	old := l.Var().Ge(e.lo)
	if l.Op() == LE {
		old = l.Var().Le(e.hi)
	}
	because = append(because, old)
	for at := e.previous; at != atRoot; at = s.entries[at].previous {
		if hole := s.entries[at].lit; hole.Op() == NE && old.Holds(hole.stored()) && !l.Holds(hole.stored()) {
			because = append(because, hole)
		}
	}
	return because
}

// recordFailure notes that the false literal l was implied.
func (s *State) recordFailure(l Lit, why reason) {
	if s.failed {
		return
	}
	s.failed, s.emptied, s.failure = true, l.Var(), why
	s.conflict = s.conflict[:0]
	if !s.explaining {
		return
	}
	if x := l.Var(); why.kind == byExplainer && x != 0 {
		// The weakest bound that still fails has the shortest explanation.
		if l.Op() == GE {
			l = x.Ge(s.Max(x) + 1)
		} else if l.Op() == LE {
			l = x.Le(s.Min(x) - 1)
		}
	}
	if why.kind == byClause {
		s.clauses.Bump(clauses.ID(why.at))
	}
	s.conflict = append(s.explain(s.conflict, l, why, int32(len(s.entries))), l.Not())
}

func (s *State) rejectExplanation(l Lit) {
	s.misuse("explanation", "it gives %s, which was not true at the time", s.model.describe(l))
}
