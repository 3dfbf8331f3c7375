package constraint

import (
	"maps"
	"math"
	"slices"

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

// Post states the constraint as clauses: a position gives its value, and a value
// needs one of its positions. They remove every unsupported value, at a cost in
// proportion to the change.
func (c *element) Post(setup *csp.Setup) {
	s, result, index := setup.State(), c.refs[0], c.refs[1]
	postPosition(setup, index, len(c.codes))
	supports := map[int][]csp.Lit{}
	for i, code := range c.codes {
		if code == noCode {
			setup.AddClause(index.Ne(i))
		} else if s.Has(index, i) {
			setup.AddClause(index.Ne(i), result.Eq(code))
			supports[code] = append(supports[code], index.Eq(i))
		}
		if !s.Spend(1) {
			return
		}
	}
	codes := slices.Sorted(maps.Keys(supports))
	setup.Post(oneOf(c.scope[0], codes))
	for _, code := range codes {
		if setup.AddClause(append(supports[code], result.Ne(code))...); !s.Spend(1) {
			return
		}
	}
}
