package csp

import (
	"reflect"
	"slices"
)

// definition enforces a constraint through Satisfied and Rejects alone. It is
// both the [Checker] and the [Propagator] of a constraint that has none.
type definition struct {
	constraint Constraint
	rejecter   Rejecter // nil if the constraint is not one
	scope      []Ref    // without repeats
	prunes     bool
}

// NewChecker returns the checker that c has, or else one that works from its
// Satisfied and Rejects methods. It is for writing an [Inference].
func NewChecker(s *State, c Constraint) Checker {
	if own, ok := c.(Checkable); ok {
		return own.NewChecker(s)
	}
	return newDefinition(c)
}

func newDefinition(c Constraint) *definition {
	d := &definition{constraint: c}
	d.rejecter, _ = c.(Rejecter)
	for _, x := range c.Scope() {
		d.scope = append(d.scope, x.Ref())
	}
	slices.Sort(d.scope)
	d.scope = slices.Compact(d.scope)
	return d
}

// post registers d. If it does not prune, it only refutes conditions.
func (d *definition) post(u *Setup, prunes bool) {
	d.prunes = prunes
	priority := Cheap
	if d.rejecter != nil {
		priority = Costly
	}
	r := u.Register(d, priority)
	for _, x := range d.scope {
		if u.s.Size(x) > SmallDomain {
			r.Watch(x, OnDomain, 0)
		} else {
			r.Watch(x, OnFix, 0)
		}
	}
}

// show copies the values given so far to the scratch assignment, and returns
// how many variables have none. Follow it with hide.
func (d *definition) show(s *State) (open int) {
	s.scratch.guarded = true
	for _, x := range d.scope {
		s.scratch.codes[x] = s.Min(x)
		// A propagator can run under weak inference too, and goes by domains.
		if !s.Fixed(x) || s.network.running == noPropagator && !s.Assigned(x) {
			s.scratch.codes[x] = pending
			open++
		}
	}
	return open
}

// hide blanks the scratch assignment again.
func (s *State) hide(scope []Ref) {
	for _, x := range scope {
		s.scratch.codes[x] = unassigned
	}
}

func (d *definition) allows(s *State, open int) bool {
	if open > 0 && d.rejecter == nil {
		return true
	}
	// A user's method may be slow, so the context is polled every time.
	s.engine.Meter.Work += int64(1 + len(d.scope)/8)
	if !s.engine.Meter.Poll() {
		return true
	}
	ok := open == 0 && d.constraint.Satisfied(s.scratch) || open > 0 && !d.rejecter.Rejects(s.scratch)
	if s.scratch.stray != 0 {
		s.reportStray(d.owner(s), d.constraint, s.scratch.stray)
		return true
	}
	return ok
}

// owner returns the place in the model of the constraint that d is, or is part of.
func (d *definition) owner(s *State) int {
	if n := &s.network; n.running != noPropagator {
		return int(n.owner(&n.propagators[n.running]))
	}
	return slices.IndexFunc(s.model.constraints, func(c stated) bool {
		return reflect.TypeOf(c.Constraint) == reflect.TypeOf(d.constraint) && slices.Equal(newDefinition(c).scope, d.scope)
	})
}

func (d *definition) Check(s *State, _ int) bool {
	ok := d.allows(s, d.show(s))
	s.hide(d.scope)
	return ok
}

func (d *definition) Forward(s *State, _ int) bool {
	open := d.show(s)
	defer s.hide(d.scope)
	if open > 1 && d.rejecter == nil {
		return true
	}
	codes := s.scratch.codes
	for _, x := range d.scope {
		if codes[x] != pending || s.Size(x) > SmallDomain {
			continue
		}
		for code := range s.Codes(x) {
			codes[x] = code
			if !d.allows(s, open-1) && !s.ImplyLazily(x.Ne(code), 0) || s.engine.Halted() {
				return false
			}
		}
		codes[x] = pending
	}
	return true
}

func (d *definition) Possible(s *State) bool {
	return d.Check(s, 0) || s.ImplyLazily(Lit{}.Not(), 0)
}

func (d *definition) Propagate(s *State) bool {
	return !d.prunes || d.Possible(s) && d.Forward(s, 0)
}

// Explain blames the values of the variables that were fixed.
func (d *definition) Explain(past Past, l Lit, _ int, because []Lit) []Lit {
	for _, x := range d.scope {
		if lo, hi := past.Bounds(x); lo == hi && x != l.Var() {
			because = append(because, x.Eq(lo))
		}
	}
	return because
}

// verify checks a full assignment against the definition of every constraint,
// and records a failure if one is broken.
func (s *State) verify() bool {
	s.scratch.guarded = true
	for i := range s.model.constraints {
		c := &s.model.constraints[i]
		if s.engine.Meter.Work++; !s.engine.Meter.Poll() {
			return false
		}
		for _, x := range c.scope {
			s.scratch.codes[x] = s.Min(x)
		}
		satisfied := c.Satisfied(s.scratch)
		if s.hide(c.scope); s.scratch.stray != 0 {
			s.reportStray(i, c.Constraint, s.scratch.stray)
			return false
		}
		if !satisfied {
			values := make([]Lit, len(c.scope))
			for i, x := range c.scope {
				values[i] = x.Eq(s.Min(x))
			}
			return s.Fail(values...)
		}
	}
	return true
}

// solution copies the assignment that verify has accepted.
func (s *State) solution() Assignment {
	a := s.model.assignment(s.scratch.codes)
	for x := range a.codes {
		a.codes[x] = s.Min(Ref(x))
	}
	return a
}

// assignment copies the codes of the model's variables.
func (d description) assignment(codes []int) Assignment {
	return Assignment{&assigned{vars: d.vars, codes: slices.Clone(codes[:len(d.vars)]), goals: d.objectives}}
}
