package constraint

import (
	"math"

	"github.com/escala/escala/csp"
)

// Element requires index to be a position in values, and result = values[index].
func Element[T comparable](result csp.Var[T], index csp.Var[int], values []T) csp.Constraint {
	c := &element{over(result, index), make([]int, len(values))}
	for i, v := range values {
		code, ok := result.Encode(v)
		if !ok {
			code = noCode
		}
		c.codes[i] = code
	}
	return c
}

// noCode stands for a value that is outside the domain.
const noCode = math.MinInt

type element struct {
	variables // the result and the index
	codes     []int
}

func (c *element) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *element) Rejects(a csp.Assignment) bool {
	i, known := a.Code(c.refs[1])
	if !known {
		return false
	}
	if i < 0 || i >= len(c.codes) || c.codes[i] == noCode {
		return true
	}
	result, known := a.Code(c.refs[0])
	return known && result != c.codes[i]
}
