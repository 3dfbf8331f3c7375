package constraint

import (
	"slices"

	"github.com/escala/escala/csp"
)

// numeric returns c, unless its scope has integers too large for arithmetic.
func numeric(name string, c csp.Constraint) csp.Constraint {
	if err := checkNumbers(name, c.Scope()...); err != nil {
		return faulty{err}
	}
	return c
}

func abs(n int) int { return max(n, -n) }

// borrowInts returns n zeros, to be put back in intBuffers.
func borrowInts(n int) *[]int {
	buffer := intBuffers.Get().(*[]int)
	*buffer = slices.Grow((*buffer)[:0], n)[:n]
	clear(*buffer)
	return buffer
}

// boundsIn returns the value of x in a twice, or else the bounds that x starts from.
func boundsIn(a csp.Assignment, x csp.Variable) (lo, hi int) {
	if code, ok := a.Code(x.Ref()); ok {
		return code, code
	}
	return x.Bounds()
}

func (t weighted) max(s *csp.State) int { return t.least(s.Max(t.x), s.Min(t.x)) }

// oneOf is [In] for sorted codes.
func oneOf(x csp.Variable, codes []int) csp.Constraint {
	switch len(codes) {
	case 0:
		return literal{x, never}
	case 1:
		return literal{x, x.Ref().Eq(codes[0])}
	}
	return &member{over(x), codes, true}
}

// postPosition requires x to be a position in a list of length n.
func postPosition(setup *csp.Setup, x csp.Ref, n int) {
	setup.AddClause(x.Ge(0))
	setup.AddClause(x.Le(n - 1))
}

// agenda is the parts of a propagator that need another look. Backtracking may
// leave extra ones on it, which does no harm.
type agenda struct {
	parts  []int
	listed []bool
	primed csp.Cell // 1 once every part has been listed
}

func newAgenda(n int) agenda { return agenda{parts: make([]int, 0, n), listed: make([]bool, n)} }

func (a *agenda) add(part int) {
	if !a.listed[part] {
		a.listed[part], a.parts = true, append(a.parts, part)
	}
}

// next starts with every part, also when a condition has just become true.
func (a *agenda) next(s *csp.State) (part int, ok bool) {
	if a.primed.Get() == 0 {
		a.primed.Set(s, 1)
		for part := range a.listed {
			a.add(part)
		}
	}
	if len(a.parts) == 0 {
		return 0, false
	}
	part, a.parts = a.parts[len(a.parts)-1], a.parts[:len(a.parts)-1]
	a.listed[part] = false
	return part, true
}
