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

func abs(n int) int { return max(n, -n) }
