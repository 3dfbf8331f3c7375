package constraint

import (
	"slices"

	"github.com/escala/escala/csp"
)

// NValues requires n to be the number of different values that xs have.
func NValues[T comparable](n csp.Var[int], xs []csp.Var[T]) csp.Constraint {
	return &nValues{over(append(csp.Scope(n), csp.Scope(xs...)...)...)}
}

// nValues has the number first.
type nValues struct{ variables }

func (c *nValues) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *nValues) Rejects(a csp.Assignment) bool {
	buffer := borrowInts(len(c.refs))
	defer intBuffers.Put(buffer)
	taken := (*buffer)[:0]
	for _, x := range c.refs[1:] {
		if code, ok := a.Code(x); ok {
			taken = append(taken, code)
		}
	}
	slices.Sort(taken)
	open, used := len(c.refs)-1-len(taken), len(slices.Compact(taken))
	lo, hi := boundsIn(a, c.scope[0])
	return hi < used || lo > used+open
}

// boundsIn returns the value of x in a twice, or else the bounds that x starts from.
func boundsIn(a csp.Assignment, x csp.Variable) (lo, hi int) {
	if code, ok := a.Code(x.Ref()); ok {
		return code, code
	}
	return x.Bounds()
}
