package constraint

import (
	"math/bits"

	"github.com/escala/escala/csp"
)

// Product requires result = x × y. The product never wraps round: one that is
// too large for result is no solution.
func Product[T Number](result, x, y csp.Var[T]) csp.Constraint {
	return numeric("Product", &product{over(result, x, y)})
}

type product struct{ variables }

func (c *product) Satisfied(a csp.Assignment) bool {
	return codeIn(a, c.refs[0]) == times(codeIn(a, c.refs[1]), codeIn(a, c.refs[2]))
}

// beyond is greater than every number in a domain.
const beyond = csp.MaxInt + 1

// times multiplies, and stops at ±beyond.
func times(a, b int) int {
	high, low := bits.Mul(uint(abs(a)), uint(abs(b)))
	if high != 0 || low > beyond {
		low = beyond
	}
	if (a < 0) != (b < 0) {
		return -int(low)
	}
	return int(low)
}
