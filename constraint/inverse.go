package constraint

import "github.com/escala/escala/csp"

// Inverse requires two lists of one length to be permutations of their positions
// that undo each other: xs[i] = j exactly when ys[j] = i.
func Inverse(xs, ys []csp.Var[int]) csp.Constraint {
	if len(xs) != len(ys) {
		return invalid("Inverse", "the lists have %d and %d variables", len(xs), len(ys))
	}
	return &inverse{over(append(csp.Scope(xs...), csp.Scope(ys...)...)...), len(xs)}
}

type inverse struct {
	variables
	n int
}

// opposite returns the place of the variable at place i in its own list, and the
// other list.
func (c *inverse) opposite(i int) (int, []csp.Ref) {
	if i < c.n {
		return i, c.refs[c.n:]
	}
	return i - c.n, c.refs[:c.n]
}

func (c *inverse) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *inverse) Rejects(a csp.Assignment) bool {
	for at, x := range c.refs {
		j, known := a.Code(x)
		if !known {
			continue
		}
		if j < 0 || j >= c.n {
			return true
		}
		i, others := c.opposite(at)
		if back, known := a.Code(others[j]); known && back != i {
			return true
		}
	}
	return false
}
