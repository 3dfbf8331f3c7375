package constraint

import (
	"fmt"
	"slices"
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/escala/escala/csp"
)

// AllDifferent requires the variables to have different values. It removes the
// value of a fixed variable from the others; see [Strong] for more.
func AllDifferent[T comparable](xs ...csp.Var[T]) csp.Constraint {
	return &allDifferent{over(csp.Scope(xs...)...), make([]int, len(xs))}
}

// AllDifferentOffset is [AllDifferent] on each variable plus its offset.
func AllDifferentOffset[T constraints.Integer](xs []csp.Var[T], offsets []int) csp.Constraint {
	const name = "AllDifferentOffset"
	if len(xs) != len(offsets) {
		return invalid(name, "%d offsets for %d variables", len(offsets), len(xs))
	}
	if slices.ContainsFunc(offsets, func(offset int) bool { return offset < -csp.MaxInt/2 || offset > csp.MaxInt/2 }) {
		return faulty{fmt.Errorf("%s: %w: an offset is beyond ±%d", name, csp.ErrOverflow, csp.MaxInt/2)}
	}
	c := &allDifferent{over(csp.Scope(xs...)...), slices.Clone(offsets)}
	if err := checkNumbers(name, c.scope...); err != nil {
		return faulty{err}
	}
	return c
}

type allDifferent struct {
	variables
	offsets []int
}

// intBuffers lends scratch space to methods that several searches may call at once.
var intBuffers = sync.Pool{New: func() any { return new([]int) }}

func (c *allDifferent) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *allDifferent) Rejects(a csp.Assignment) bool {
	buffer := intBuffers.Get().(*[]int)
	defer intBuffers.Put(buffer)
	taken := (*buffer)[:0]
	for i, x := range c.refs {
		if code, ok := a.Code(x); ok {
			taken = append(taken, code+c.offsets[i])
		}
	}
	*buffer = taken
	slices.Sort(taken)
	return len(slices.Compact(taken)) < len(taken)
}

func (c *allDifferent) Post(setup *csp.Setup) {
	if c.tooFewValues(setup.State()) {
		setup.AddClause()
		return
	}
	takers := make([]taker, len(c.refs))
	for i, x := range c.refs {
		takers[i] = taker{c, i}
		setup.Register(&takers[i], csp.Immediate).Watch(x, csp.OnFix, 0)
	}
}

// tooFewValues sees the plainest shortage, which search would take n! steps to prove.
func (c *allDifferent) tooFewValues(s *csp.State) bool {
	if slices.ContainsFunc(c.refs, func(x csp.Ref) bool { return s.Size(x) >= len(c.refs) }) {
		return false
	}
	values := map[int]bool{}
	for i, x := range c.refs {
		for code := range s.Codes(x) {
			values[code+c.offsets[i]] = true
		}
		if len(values) >= len(c.refs) || !s.Spend(s.Size(x)) {
			break
		}
	}
	return len(values) < len(c.refs)
}

// taker removes the value of one variable from all the others.
type taker struct {
	*allDifferent
	i int
}

func (p *taker) Propagate(s *csp.State) bool { return !s.Fixed(p.refs[p.i]) || p.Forward(s, p.i) }

func (c *allDifferent) NewChecker(*csp.State) csp.Checker { return c }

func (c *allDifferent) Check(s *csp.State, i int) bool {
	taken := s.Min(c.refs[i]) + c.offsets[i]
	for j, y := range c.refs {
		if j != i && s.Assigned(y) && s.Min(y)+c.offsets[j] == taken {
			return false
		}
	}
	return s.Spend(len(c.refs) / 4)
}

func (c *allDifferent) Forward(s *csp.State, i int) bool {
	x := c.refs[i]
	because, taken := x.Eq(s.Min(x)), s.Min(x)+c.offsets[i]
	for j, y := range c.refs {
		if code := taken - c.offsets[j]; s.Has(y, code) && j != i && !s.Imply(y.Ne(code), because) {
			return false
		}
	}
	return s.Spend(len(c.refs) / 4)
}
