package constraint

import (
	"golang.org/x/exp/constraints"

	"github.com/escala/escala/csp"
)

// Quotient requires y ≠ 0 and result = x / y, rounded towards zero as in Go.
func Quotient[T constraints.Integer](result, x, y csp.Var[T]) csp.Constraint {
	return numeric("Quotient", &division{over(result, x, y), false})
}

// Remainder requires y ≠ 0 and result = x % y, which has the sign of x as in Go.
func Remainder[T constraints.Integer](result, x, y csp.Var[T]) csp.Constraint {
	return numeric("Remainder", &division{over(result, x, y), true})
}

type division struct {
	variables
	remainder bool
}

func (c *division) Satisfied(a csp.Assignment) bool {
	result, x, y := codeIn(a, c.refs[0]), codeIn(a, c.refs[1]), codeIn(a, c.refs[2])
	if c.remainder {
		return y != 0 && result == x%y
	}
	return y != 0 && result == x/y
}

func (c *division) Rejects(a csp.Assignment) bool {
	y, known := a.Code(c.refs[2])
	return known && y == 0
}
