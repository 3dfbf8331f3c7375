package constraint

import "github.com/escala/escala/csp"

// ElementVar requires index to be a position in xs, and result = xs[index].
func ElementVar[T comparable](result csp.Var[T], index csp.Var[int], xs []csp.Var[T]) csp.Constraint {
	return &elementVar{over(append([]csp.Variable{result, index}, csp.Scope(xs...)...)...)}
}

// elementVar has the result, the index and then the list.
type elementVar struct{ variables }

func (c *elementVar) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *elementVar) Rejects(a csp.Assignment) bool {
	i, known := a.Code(c.refs[1])
	if !known {
		return false
	}
	if i < 0 || i >= len(c.refs)-2 {
		return true
	}
	result, known := a.Code(c.refs[0])
	chosen, alsoKnown := a.Code(c.refs[2+i])
	return known && alsoKnown && result != chosen
}
