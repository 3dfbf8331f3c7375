package csp

import (
	"slices"

	"github.com/escala/escala/csp/internal/clauses"
)

// An atom is a literal that clauses mention. Atoms are made on demand, so a
// wide range has only those that conflicts have touched. Each variable lists
// its atoms "x ≥ code" and "x = code" in order of code.
type atomAt struct {
	code int
	lit  clauses.Lit
}

// firstAtom returns the place of the first atom whose code is at least from.
func firstAtom(list []atomAt, from int) int {
	lo, hi := 0, len(list)
	for lo < hi {
		if mid := int(uint(lo+hi) / 2); list[mid].code < from {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// atom returns the clause literal for l, which is open or needs a decision.
func (s *State) atom(l Lit) clauses.Lit {
	x := l.Var()
	list := &s.links[x].bounds
	if l.Op() >= EQ {
		list = &s.links[x].equals
	}
	i := firstAtom(*list, l.stored())
	if i == len(*list) || (*list)[i].code != l.stored() {
		positive, a := Lit{l.bits &^ 1}, s.clauses.NewAtom()
		*list = slices.Insert(*list, i, atomAt{l.stored(), a})
		s.atoms = append(s.atoms, positive)
		s.wasTrue = append(s.wasTrue, false)
		s.ranking.Grow()
		s.domains[x].hasAtoms = true
		if s.True(positive) {
			s.markLate(a)
		} else if s.False(positive) {
			s.markLate(a.Not())
		}
	}
	return (*list)[i].lit | clauses.Lit(l.bits&1)
}

// meaning is the inverse of atom.
func (s *State) meaning(a clauses.Lit) Lit { return Lit{s.atoms[a.Atom()].bits | int64(a&1)} }

// decided is a clause literal, and the trail entry that made it true.
type decided struct {
	lit clauses.Lit
	at  int32
}

// markLate notes an atom that was true before it was made.
func (s *State) markLate(a clauses.Lit) {
	s.clauses.Mark(a)
	s.late = append(s.late, decided{a, s.origin(s.meaning(a))})
}

// decideAtoms returns the open clause literals that a trail entry makes true, and
// notes them for undoing.
func (s *State) decideAtoms(at int32) []decided {
	e, found := &s.entries[at], s.decided
	x := e.lit.Var()
	links := &s.links[x]
	switch {
	case s.domains[x].boolean:
		found = append(found, decided{links.bounds[0].lit | clauses.Lit(e.lit.bits&1), at})
	case e.lit.Op() == NE:
		if i := firstAtom(links.equals, e.lit.stored()); i < len(links.equals) && links.equals[i].code == e.lit.stored() {
			found = append(found, decided{links.equals[i].lit.Not(), at})
		}
	default:
		lo, hi := e.after()
		if lo > e.lo {
			found = s.appendOpen(found, links.equals, e.lo, lo-1, 1, at)
			found = s.appendOpen(found, links.bounds, e.lo+1, lo, 0, at)
		}
		if hi < e.hi {
			found = s.appendOpen(found, links.equals, hi+1, e.hi, 1, at)
			found = s.appendOpen(found, links.bounds, hi+1, e.hi, 1, at)
		}
		if e.lit.Op() == EQ {
			found = s.appendOpen(found, links.equals, lo, lo, 0, at)
		}
	}
	before := len(s.decided)
	s.decided = found
	return found[before:]
}

// appendOpen adds the open atoms with codes from lo to hi, negated if sign is 1.
func (s *State) appendOpen(found []decided, list []atomAt, lo, hi int, sign clauses.Lit, at int32) []decided {
	for _, a := range list[firstAtom(list, lo):] {
		if a.code > hi {
			break
		}
		if s.clauses.Open(a.lit) {
			found = append(found, decided{a.lit | sign, at})
		}
	}
	return found
}

// assignAtoms passes an entry on to the clauses, and sets what they force.
func (s *State) assignAtoms(at int32) bool {
	store := &s.clauses
	store.Units, store.Visits = store.Units[:0], 0
	for _, a := range s.decideAtoms(at) {
		store.Assign(a.lit)
	}
	s.stats.Work += int64(store.Visits / 2)
	for _, u := range store.Units {
		l := s.meaning(u.Lit)
		if !s.True(l) && !s.enforce(l, reason{kind: byClause, by: noPropagator, at: int32(u.Clause), note: int32(u.Lit)}) {
			return false
		}
	}
	return true
}

func (s *State) markAtoms(at int32) {
	if s.domains[s.entries[at].lit.Var()].hasAtoms {
		for _, a := range s.decideAtoms(at) {
			s.clauses.Mark(a.lit)
		}
	}
}

// reopenAtoms undoes what the entries from keep on have decided.
func (s *State) reopenAtoms(keep int32) {
	n := len(s.decided)
	for ; n > 0 && s.decided[n-1].at >= keep; n-- {
		s.reopen(s.decided[n-1].lit)
	}
	s.decided = s.decided[:n]
	s.late = slices.DeleteFunc(s.late, func(a decided) bool {
		if a.at >= keep {
			s.reopen(a.lit)
		}
		return a.at >= keep || a.at == atRoot
	})
}

func (s *State) reopen(a clauses.Lit) {
	s.clauses.Clear(a)
	s.wasTrue[a.Atom()] = a&1 == 0
	s.ranking.Restore(a.Atom())
}

// addClause stores a clause at the root, less its false literals. If one literal
// or none is left, it returns what must be true instead.
func (s *State) addClause(lits []Lit, glue int) (unit Lit, isUnit bool) {
	if slices.ContainsFunc(lits, s.True) {
		return Lit{}, false
	}
	open := s.atomBuffer[:0]
	for _, l := range lits {
		if s.False(l) {
			continue
		}
		if d := &s.domains[l.Var()]; d.boolean {
			l = d.asBound(l)
		}
		open = append(open, s.atom(l))
	}
	slices.Sort(open)
	open = slices.Compact(open)
	s.atomBuffer = open
	switch len(open) {
	case 0:
		return Lit{}.Not(), true
	case 1:
		return s.meaning(open[0]), true
	}
	s.clauses.Add(open, glue)
	return Lit{}, false
}
