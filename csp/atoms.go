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
			s.clauses.Mark(a)
		} else if s.False(positive) {
			s.clauses.Mark(a.Not())
		}
	}
	return (*list)[i].lit | clauses.Lit(l.bits&1)
}

// meaning is the inverse of atom.
func (s *State) meaning(a clauses.Lit) Lit { return Lit{s.atoms[a.Atom()].bits | int64(a&1)} }

// decidedBy lists the clause literals that a trail entry made true.
func (s *State) decidedBy(e *entry) []clauses.Lit {
	x, found := e.lit.Var(), s.atomBuffer[:0]
	d, links := &s.domains[x], &s.links[x]
	switch {
	case d.boolean:
		found = append(found, links.bounds[0].lit|clauses.Lit(e.lit.bits&1))
	case e.lit.Op() == NE:
		if i := firstAtom(links.equals, e.lit.stored()); i < len(links.equals) && links.equals[i].code == e.lit.stored() {
			found = append(found, links.equals[i].lit.Not())
		}
	default:
		lo, hi := e.after()
		if lo > e.lo {
			found = s.appendExcluded(found, x, e.lo, lo-1, true)
		}
		if hi < e.hi {
			found = s.appendExcluded(found, x, hi+1, e.hi, false)
		}
		if e.lit.Op() != EQ {
			break
		}
		if i := firstAtom(links.equals, lo); i < len(links.equals) && links.equals[i].code == lo {
			found = append(found, links.equals[i].lit)
		}
	}
	s.atomBuffer = found
	return found
}

// appendExcluded adds what follows when a bound cuts off the codes from lo to hi.
func (s *State) appendExcluded(found []clauses.Lit, x Ref, lo, hi int, below bool) []clauses.Lit {
	equals, bounds := s.links[x].equals, s.links[x].bounds
	for i := firstAtom(equals, lo); i < len(equals) && equals[i].code <= hi; i++ {
		if s.present(&s.domains[x], equals[i].code) {
			found = append(found, equals[i].lit.Not())
		}
	}
	sign := clauses.Lit(1)
	if below {
		lo, hi, sign = lo+1, hi+1, 0
	}
	for i := firstAtom(bounds, lo); i < len(bounds) && bounds[i].code <= hi; i++ {
		found = append(found, bounds[i].lit|sign)
	}
	return found
}

// assignAtoms passes an entry on to the clauses, and sets what they force.
func (s *State) assignAtoms(e *entry) bool {
	store := &s.clauses
	store.Units, store.Visits = store.Units[:0], 0
	for _, a := range s.decidedBy(e) {
		store.Assign(a)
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

func (s *State) markAtoms(e *entry) {
	if s.domains[e.lit.Var()].hasAtoms {
		for _, a := range s.decidedBy(e) {
			s.clauses.Mark(a)
		}
	}
}

func (s *State) reopenAtoms(e *entry) {
	for _, a := range s.decidedBy(e) {
		s.clauses.Clear(a)
		s.wasTrue[a.Atom()] = a&1 == 0
		s.ranking.Restore(a.Atom())
	}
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
