package sat

import (
	"cmp"
	"math"
	"slices"
)

// Learnt clauses lie in three tiers by their LBD (Oh, "Between SAT and UNSAT", 2015).
// The core outlasts all the others, the middle tier stays while it is used, and the rest
// compete by activity.
const (
	coreLBD     = 2
	middleLBD   = 6
	clauseDecay = 0.999
	dropped     = -1
)

// Learnt returns the number of clauses that Reduce may drop.
func (s *store) Learnt() int { return len(s.learnt) }

func (s *store) activity(id ID) float32 {
	return math.Float32frombits(uint32(s.words[id+activityWord]))
}

func (s *store) setActivity(id ID, activity float32) {
	s.words[id+activityWord] = Lit(math.Float32bits(activity))
}

// Bump records that a clause took part in a conflict.
func (s *store) Bump(id ID) {
	if s.words[id+lbdWord] > 0 {
		s.setActivity(id, s.activity(id)+s.bump)
		s.words[id+usedWord] = 1
	}
}

// Rate lowers the LBD of a learnt clause to one that it has just shown.
func (s *store) Rate(id ID, lbd int) {
	s.words[id+lbdWord] = min(s.words[id+lbdWord], Lit(max(lbd, 1)))
}

// Decay makes later bumps count for more than earlier ones.
func (s *store) Decay() {
	s.bump = max(s.bump, 1) / clauseDecay
	if s.bump > 1e20 {
		for _, id := range s.learnt {
			s.setActivity(id, s.activity(id)*1e-20)
		}
		s.bump *= 1e-20
	}
}

// Reduce drops the less useful half of the learnt clauses. Those that inUse
// points to stay, and the pointers are updated to their new places.
func (s *store) Reduce(inUse []*ID) {
	slices.SortFunc(s.learnt, func(a, b ID) int {
		return cmp.Or(cmp.Compare(s.worth(a), s.worth(b)), cmp.Compare(a, b))
	})
	for _, id := range s.learnt[:len(s.learnt)/2] {
		s.words[id+resumeWord] = dropped
	}
	for _, id := range s.learnt {
		s.words[id+usedWord] = 0
	}
	for _, id := range inUse {
		s.words[*id+resumeWord] = 2
	}
	slices.SortFunc(inUse, func(a, b *ID) int { return cmp.Compare(*a, *b) })
	s.compact(inUse)
}

// Forget is for a root on which no clause is a reason. It drops every learnt clause.
func (s *store) Forget() {
	for _, id := range s.learnt {
		s.words[id+resumeWord] = dropped
	}
	s.compact(nil)
}

// Used returns which atoms are in some clause.
func (s *store) Used() (used []bool) {
	used = make([]bool, len(s.truth)/2)
	for id := ID(0); int(id) < len(s.words); id += headerWords + ID(s.words[id+sizeWord]) {
		for _, l := range s.Lits(id) {
			used[l.Atom()] = true
		}
	}
	return used
}

func (s *store) worth(id ID) float64 {
	const tier = 1e30 // above any activity
	switch lbd := s.words[id+lbdWord]; {
	case lbd <= coreLBD:
		return tier * tier * (1 + float64(s.activity(id)))
	case lbd <= middleLBD && s.words[id+usedWord] > 0:
		return tier * (1 + float64(s.activity(id)))
	}
	return float64(s.activity(id))
}

// Simplify is for a propagated root on which no clause is a reason. It drops the clauses
// that hold, and the false literals of the rest.
func (s *store) Simplify() {
	old := s.words
	s.words = s.words[:0]
	for len(old) > 0 {
		header, lits := [headerWords]Lit(old), old[headerWords:][:old[sizeWord]]
		old = old[headerWords+len(lits):]
		open, holds := 0, false
		for _, l := range lits {
			if holds = holds || s.truth[l] > 0; s.Open(l) {
				open++
			}
		}
		if holds {
			continue
		}
		if open >= 2 {
			lits = slices.DeleteFunc(lits, func(l Lit) bool { return !s.Open(l) })
		}
		header[sizeWord], header[resumeWord] = Lit(len(lits)), 2
		s.words = append(append(s.words, header[:]...), lits...)
	}
	s.compact(nil)
}

// compact closes the gaps that dropped clauses leave. inUse is in store order.
func (s *store) compact(inUse []*ID) {
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	s.learnt = s.learnt[:0]
	var to ID
	for from := ID(0); int(from) < len(s.words); {
		size := headerWords + ID(s.words[from+sizeWord])
		if s.words[from+resumeWord] != dropped {
			copy(s.words[to:], s.words[from:from+size])
			for ; len(inUse) > 0 && *inUse[0] == from; inUse = inUse[1:] {
				*inUse[0] = to
			}
			s.watch(to)
			if s.words[to+lbdWord] > 0 {
				s.learnt = append(s.learnt, to)
			}
			to += size
		}
		from += size
	}
	s.words = s.words[:to]
}
