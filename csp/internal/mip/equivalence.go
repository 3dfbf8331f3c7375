package mip

import (
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/linear"
)

// equivalences maps a literal to another that is true whenever it is, and only then, so
// that the two share a column.
type equivalences map[domain.Lit]domain.Lit

// find returns the literal that stands for l.
func (e equivalences) find(l domain.Lit) domain.Lit {
	root := l
	for next, ok := e[root]; ok; next, ok = e[root] {
		root = next
	}
	for l != root {
		l, e[l] = e[l], root
	}
	return root
}

// absorb reports whether a row says that two literals are equal, and if so joins them.
// A Boolean variable keeps its own column.
func (e equivalences) absorb(r *linear.Row, domains *domain.Store) bool {
	if len(r.Terms) != 2 || r.Lo != 0 || r.Hi != 0 || r.Terms[0].Weight != -r.Terms[1].Weight || !domains.True(r.If) {
		return false
	}
	var lits [2]domain.Lit
	for i, t := range r.Terms {
		if lits[i] = t.Lit; t.Var != 0 {
			if d := domains.Of(t.Var); d.Lo != 0 || d.Hi != 1 {
				return false
			}
			lits[i] = t.Var.Ge(1)
		}
		lits[i] = e.find(lits[i])
	}
	for i, l := range lits {
		if d := domains.Of(l.Var()); domains.Open(l) && d.Hi > d.Lo+1 && l != lits[1-i] {
			e[l] = lits[1-i]
			return true
		}
	}
	return lits[0] == lits[1]
}
