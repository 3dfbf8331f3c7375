// Package alldiff has the constraints that make variables differ: all-different on
// variables, sums and tuples, not-all-equal and inverse.
package alldiff

import (
	"slices"

	"github.com/escala/escala/constraint/internal/core"
	"github.com/escala/escala/csp"
)

// New requires the variables, each plus its offset, to differ. Nil offsets are all 0.
func New(scope []csp.Variable, offsets []int) csp.Constraint {
	return &allDifferent{scope, members(core.Over(scope...).Refs, offsets)}
}

// Part is [New] on variables that may be auxiliary, for Setup.Post alone.
func Part(xs []csp.Ref) csp.Constraint {
	return core.Part{Install: (&allDifferent{members: members(xs, nil)}).Post}
}

func members(xs []csp.Ref, offsets []int) []shiftedRef {
	list := make([]shiftedRef, len(xs))
	for i, x := range xs {
		if list[i].x = x; offsets != nil {
			list[i].offset = offsets[i]
		}
	}
	return list
}

type allDifferent struct {
	scope   []csp.Variable
	members []shiftedRef
}

// shiftedRef is a variable plus an offset.
type shiftedRef struct {
	x      csp.Ref
	offset int
}

func (c *allDifferent) Scope() []csp.Variable { return c.scope }

func (c *allDifferent) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *allDifferent) Rejects(a csp.Assignment) bool { return c.Violation(a) > 0 }

func (c *allDifferent) Post(setup *csp.Setup) {
	if c.tooFewValues(setup.State()) {
		setup.AddClause()
		return
	}
	s, all := setup.State(), c.members
	if s.Explaining() {
		c.postCover(setup)
	}
	// What is fixed already clears its value from all, and then needs no more looks.
	open := slices.DeleteFunc(slices.Clone(all), func(v shiftedRef) bool { return s.Fixed(v.x) })
	removers, opened := make([]valueRemover, len(all)), 0
	for i, v := range all {
		if removers[i] = (valueRemover{all, i}); !s.Fixed(v.x) {
			removers[i], opened = valueRemover{open, opened}, opened+1
		}
		setup.Register(&removers[i], csp.Immediate).Watch(v.x, csp.OnFix, 0)
	}
}

// tooFewValues sees the plainest shortage, which search would take n! steps to prove.
func (c *allDifferent) tooFewValues(s *csp.State) bool {
	if slices.ContainsFunc(c.members, func(v shiftedRef) bool { return s.Size(v.x) >= len(c.members) }) {
		return false
	}
	values := map[int]bool{}
	for _, v := range c.members {
		for code := range s.Codes(v.x) {
			values[code+v.offset] = true
		}
		if len(values) >= len(c.members) || !s.Spend(s.Size(v.x)) {
			break
		}
	}
	return len(values) < len(c.members)
}

// postCover says of each value that some variable takes it, if there are none to spare.
func (c *allDifferent) postCover(setup *csp.Setup) {
	const mostVariables = 128
	s, n := setup.State(), len(c.members)
	if n > mostVariables || slices.ContainsFunc(c.members, func(v shiftedRef) bool { return s.Size(v.x) > n }) {
		return
	}
	var values []int
	takers := map[int][]csp.Lit{}
	for _, v := range c.members {
		for code := range s.Codes(v.x) {
			value := code + v.offset
			if takers[value] == nil {
				values = append(values, value)
			}
			takers[value] = append(takers[value], v.x.Eq(code))
		}
		if len(values) > n || !s.Spend(s.Size(v.x)) {
			return
		}
	}
	for _, value := range values {
		setup.AddClause(takers[value]...)
	}
}

// valueRemover is value propagation: it removes the value of one fixed variable
// from all the others.
type valueRemover struct {
	group []shiftedRef
	i     int
}

func (p *valueRemover) Propagate(s *csp.State) bool {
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
	taken := s.Min(c.members[i].x) + c.members[i].offset
	for j, v := range c.members {
		if j != i && s.Assigned(v.x) && s.Min(v.x)+v.offset == taken {
			return false
		}
	}
	return s.Spend(len(c.members) / 4)
}

func (c *allDifferent) Forward(s *csp.State, i int) bool {
	return (&valueRemover{c.members, i}).Propagate(s)
}
