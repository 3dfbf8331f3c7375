package constraint

import "github.com/escala/escala/csp"

// Min requires result to be the least of the variables, of which there must be some.
func Min[T Number](result csp.Var[T], xs ...csp.Var[T]) csp.Constraint {
	return newExtremum("Min", -1, result, xs)
}

// Max requires result to be the greatest of the variables, of which there must be some.
func Max[T Number](result csp.Var[T], xs ...csp.Var[T]) csp.Constraint {
	return newExtremum("Max", 1, result, xs)
}

// extremum is a maximum of its variables times sign. The result comes first.
type extremum struct {
	variables
	sign int
}

func newExtremum[T Number](name string, sign int, result csp.Var[T], xs []csp.Var[T]) csp.Constraint {
	if len(xs) == 0 {
		return invalid(name, "there are no variables to choose from")
	}
	c := &extremum{over(append(csp.Scope(result), csp.Scope(xs...)...)...), sign}
	return numeric(name, c)
}

// numeric returns c, unless its scope has integers too large for arithmetic.
func numeric(name string, c csp.Constraint) csp.Constraint {
	if err := checkNumbers(name, c.Scope()...); err != nil {
		return faulty{err}
	}
	return c
}

func (c *extremum) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *extremum) Rejects(a csp.Assignment) bool {
	result, known := a.Code(c.refs[0])
	if !known {
		return false
	}
	reachable := false
	for _, x := range c.refs[1:] {
		code, known := a.Code(x)
		if known && c.sign*code > c.sign*result {
			return true
		}
		reachable = reachable || !known || code == result
	}
	return !reachable
}
