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
	return newAllDifferent(csp.Scope(xs...), make([]int, len(xs)))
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
	c := newAllDifferent(csp.Scope(xs...), slices.Clone(offsets))
	if err := checkNumbers(name, c.scope...); err != nil {
		return faulty{err}
	}
	return c
}

type allDifferent struct {
	variables
	offsets []int
	group   []shiftedRef
}

type shiftedRef struct {
	x      csp.Ref
	offset int
}

func newAllDifferent(scope []csp.Variable, offsets []int) *allDifferent {
	c := &allDifferent{over(scope...), offsets, make([]shiftedRef, len(scope))}
	for i, x := range c.refs {
		c.group[i] = shiftedRef{x, offsets[i]}
	}
	return c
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
	s, all := setup.State(), c.group
	// What is fixed already clears its value from all, and then needs no more looks.
	open := slices.DeleteFunc(slices.Clone(all), func(v shiftedRef) bool { return s.Fixed(v.x) })
	takers, opened := make([]taker, len(all)), 0
	for i, v := range all {
		if takers[i] = (taker{all, i}); !s.Fixed(v.x) {
			takers[i], opened = taker{open, opened}, opened+1
		}
		setup.Register(&takers[i], csp.Immediate).Watch(v.x, csp.OnFix, 0)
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
	group []shiftedRef
	i     int
}

func (p *taker) Propagate(s *csp.State) bool {
	own := p.group[p.i]
	if !s.Fixed(own.x) {
		return true
	}
	because, taken := own.x.Eq(s.Min(own.x)), s.Min(own.x)+own.offset
	for j, v := range p.group {
		// The bounds settle most of them without a call.
		code := taken - v.offset
		if uint(code-s.Min(v.x)) <= uint(s.Max(v.x)-s.Min(v.x)) && j != p.i && !s.Imply(v.x.Ne(code), because) {
			return false
		}
	}
	return s.Spend(len(p.group) / 4)
}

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

func (c *allDifferent) Forward(s *csp.State, i int) bool { return (&taker{c.group, i}).Propagate(s) }
