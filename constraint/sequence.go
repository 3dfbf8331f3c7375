package constraint

import (
	"slices"

	"github.com/escala/escala/csp"
)

// Sequence requires each run of window consecutive variables to have from min to
// max of them with one of the values. A list shorter than the window has no such
// run, and is free.
func Sequence[T comparable](xs []csp.Var[T], values []T, window, min, max int) csp.Constraint {
	if window < 1 {
		return invalid("Sequence", "the window, %d, is not positive", window)
	}
	c := &sequence{variables: over(csp.Scope(xs...)...), window: window, least: min, most: max}
	for _, v := range values {
		if code, ok := encode(xs, v); ok {
			c.codes = append(c.codes, code)
		}
	}
	slices.Sort(c.codes)
	c.codes = slices.Compact(c.codes)
	return c
}

type sequence struct {
	variables
	codes               []int // sorted
	window, least, most int
}

func (c *sequence) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *sequence) Rejects(a csp.Assignment) bool {
	var sure, possible int
	count := func(x csp.Ref, sign int) {
		code, known := a.Code(x)
		if _, listed := slices.BinarySearch(c.codes, code); !known {
			possible += sign
		} else if listed {
			sure, possible = sure+sign, possible+sign
		}
	}
	for i, x := range c.refs {
		count(x, 1)
		if first := i + 1 - c.window; first >= 0 {
			if sure > c.most || possible < c.least {
				return true
			}
			count(c.refs[first], -1)
		}
	}
	return false
}
