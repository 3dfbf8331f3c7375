package constraint

import (
	"golang.org/x/exp/constraints"

	"github.com/escala/escala/csp"
)

// Abs requires result = |x|.
func Abs[T constraints.Integer](result, x csp.Var[T]) csp.Constraint {
	return numeric("Abs", &absolute{over(result, x)})
}

type absolute struct{ variables }

func (c *absolute) Satisfied(a csp.Assignment) bool {
	return codeIn(a, c.refs[0]) == abs(codeIn(a, c.refs[1]))
}

func (c *absolute) Post(setup *csp.Setup) { postMagnitude(setup, c.refs[0], c.refs[1]) }

func postMagnitude(setup *csp.Setup, result, x csp.Ref) {
	watchAll(setup.Register(&magnitude{result, x}, csp.Cheap), []csp.Ref{result, x}, csp.OnDomain)
}

// magnitude narrows the bounds in constant time, and removes every unsupported
// value of a domain that has at most fewValues.
type magnitude struct{ result, x csp.Ref }

const fewValues = 128

func (p *magnitude) Propagate(s *csp.State) bool {
	if !s.Imply(p.result.Ge(0)) || !p.narrow(s, weighted{p.x, 1}) || !p.narrow(s, weighted{p.x, -1}) {
		return false
	}
	most := max(-s.Min(p.x), s.Max(p.x))
	return s.Imply(p.result.Le(most), p.x.Ge(-most), p.x.Le(most)) && p.removeInner(s)
}

// narrow deals with one sign of x.
func (p *magnitude) narrow(s *csp.State, x weighted) bool {
	least, most := s.Min(p.result), s.Max(p.result)
	return s.Imply(x.atMost(most), p.result.Le(most)) &&
		(x.min(s) <= -least || s.Imply(x.atLeast(least), x.atLeast(1-least), p.result.Ge(least))) &&
		s.Imply(p.result.Ge(x.min(s)), x.atLeast(x.min(s)))
}

func (p *magnitude) removeInner(s *csp.State) bool {
	for v := s.Min(p.x); s.Size(p.x) <= fewValues && v <= s.Max(p.x); v = s.Next(p.x, v) {
		if !s.Has(p.result, abs(v)) && !s.Imply(p.x.Ne(v), p.result.Ne(abs(v))) {
			return false
		}
	}
	for v := s.Min(p.result); s.Size(p.result) <= fewValues && v <= s.Max(p.result); v = s.Next(p.result, v) {
		if !s.Has(p.x, v) && !s.Has(p.x, -v) && !s.Imply(p.result.Ne(v), p.x.Ne(v), p.x.Ne(-v)) {
			return false
		}
	}
	return true
}
