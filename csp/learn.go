package csp

import (
	"slices"

	"github.com/escala/escala/csp/internal/clauses"
)

// learner turns a failure into a clause that prevents it, by replacing the
// literals of the conflict with their reasons until one of the last level is
// left (the first unique implication point).
type learner struct {
	explaining bool
	audit      func(implied Lit, because []Lit)

	conflict []Lit // true literals that cannot hold together
	emptied  Ref   // the variable on which the last failure showed
	failure  reason

	clauses  clauses.Store
	atoms    []Lit
	wasTrue  []bool    // by atom: how it last stood
	decided  []decided // the true atoms, in the order of the trail
	late     []decided // those that were made when already true
	ranking  clauses.Ranking
	capacity int // learnt clauses kept before the next reduction

	blamedLits [2]float64 // how many bounds, and how many values, conflicts have involved

	marks   []mark  // by trail entry
	marked  []int32 // the entries whose mark is set
	nogood  []int32 // the entries of earlier levels that the clause will negate
	pending int     // marked entries of the last level
	learnt  []Lit
	glue    int

	levelSeen  []bool
	frames     []frame
	buffer     []Lit
	atomBuffer []clauses.Lit
	inUse      []*clauses.ID
}

// mark is what the analysis of one conflict knows about a trail entry.
type mark struct {
	need   Lit // the part of the entry that the conflict needs; zero if none
	status status
}

const (
	firstCapacity  = 4000
	capacityGrowth = 300
)

// conflictLevel returns the deepest level that the conflict involves.
func (s *State) conflictLevel() int {
	deepest := 0
	for _, l := range s.conflict {
		if !s.True(l) {
			s.rejectExplanation(l)
		} else if at := s.origin(l); at != atRoot {
			deepest = max(deepest, int(s.entries[at].level))
		}
	}
	return deepest
}

// analyse leaves in s.learnt a clause whose first literal alone is undone by
// going back to the returned depth, and whose second is of that depth.
func (s *State) analyse(level int) (depth int) {
	if len(s.marks) < len(s.entries) {
		s.marks = make([]mark, cap(s.entries))
	}
	s.nogood, s.pending = s.nogood[:0], 0
	at := int32(len(s.entries))
	for because := s.conflict; ; because = s.buffer {
		for _, l := range because {
			s.require(l, int32(level), at)
		}
		if !s.Spend(len(because)) {
			return 0
		}
		for at--; s.marks[at].need == (Lit{}); {
			at--
		}
		s.bump(at)
		if s.pending--; s.pending == 0 {
			break
		}
		e := &s.entries[at]
		if e.why.kind == byClause {
			s.clauses.Bump(clauses.ID(e.why.at))
		}
		s.buffer = s.explain(s.buffer[:0], e.reach(s.marks[at].need), e.why, at)
	}
	for _, earlier := range s.nogood {
		s.bump(earlier)
	}
	s.shorten(at)
	return s.writeClause(at)
}

// require adds a literal to the conflict. It must be older than the entry before.
func (s *State) require(l Lit, level, before int32) {
	at := s.origin(l)
	if at >= before || !s.True(l) {
		s.rejectExplanation(l)
		return
	}
	if at == atRoot || s.entries[at].level == 0 {
		return
	}
	e, m := &s.entries[at], &s.marks[at]
	if s.domains[l.Var()].boolean {
		l = e.lit
	}
	switch {
	case m.need == Lit{}:
		m.need, s.marked = l, append(s.marked, at)
		if e.level == level {
			s.pending++
		} else {
			s.nogood = append(s.nogood, at)
		}
	case m.need.implies(l):
	case l.implies(m.need):
		m.need = l
	case e.reach(l).implies(m.need):
		m.need = e.reach(l)
	default:
		m.need = e.reach(m.need)
	}
}

// reach returns the weakest literal of the entry's own kind that gives need.
func (e *entry) reach(need Lit) Lit {
	switch x, op := need.Var(), e.lit.Op(); {
	case op >= EQ:
		return e.lit
	case need.Op() != NE:
		return need
	case op == GE:
		return pack(x, GE, need.stored()+1)
	default:
		return pack(x, LE, need.stored())
	}
}

func (s *State) bump(at int32) {
	need := s.marks[at].need
	s.ranking.Bump(s.atom(need).Atom())
	s.weigh(need.Var())
	s.blamedLits[need.Op()/EQ]++
}

// writeClause negates the nogood and clears the marks.
func (s *State) writeClause(last int32) (depth int) {
	s.learnt = append(s.learnt[:0], s.marks[last].need.Not())
	s.glue = 1
	for _, at := range s.nogood {
		level := int(s.entries[at].level)
		if len(s.learnt) == 1 {
			depth, s.glue = level, 2
		} else if level != int(s.entries[s.nogood[len(s.learnt)-2]].level) {
			s.glue++
		}
		s.learnt = append(s.learnt, s.marks[at].need.Not())
	}
	for _, at := range s.marked {
		s.marks[at] = mark{}
	}
	s.marked = s.marked[:0]
	return depth
}

// learn stores the clause of the last analysis, after the search has gone back,
// and sets its first literal.
func (s *State) learn() {
	s.stats.Learnt++
	s.ranking.Decay()
	s.clauses.Decay()
	s.decayWeights()
	if len(s.learnt) == 1 {
		s.Imply(s.learnt[0])
		return
	}
	if s.clauses.Learnt() >= firstCapacity+s.capacity {
		s.reduceClauses()
	}
	lits := s.atomBuffer[:0]
	for _, l := range s.learnt {
		lits = append(lits, s.atom(l))
	}
	s.atomBuffer = lits
	id := s.clauses.Add(lits, s.glue)
	if !s.True(s.learnt[0]) {
		s.enforce(s.learnt[0], reason{kind: byClause, by: noPropagator, at: int32(id), note: int32(lits[0])})
	}
}

func (s *State) reduceClauses() {
	s.inUse = slices.Grow(s.inUse[:0], len(s.entries))
	for i := range s.entries {
		if why := &s.entries[i].why; why.kind == byClause {
			s.inUse = append(s.inUse, (*clauses.ID)(&why.at))
		}
	}
	s.clauses.Reduce(s.inUse)
	s.capacity += capacityGrowth
}
