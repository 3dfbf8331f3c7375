package csp

import "iter"

// Event is a kind of change to a domain that a propagator can watch.
type Event uint8

// The events. They are not flags: watch one at a time.
const (
	OnFix    Event = 1 << iota // one value is left
	OnMin                      // the least value went up
	OnMax                      // the greatest value went down
	OnBounds                   // either of those
	OnDomain                   // any change
)

const eventKinds = 5

// Change is one step in the narrowing of a domain. One pruning may come as
// several steps. A Change is valid only during the call that receives it.
type Change struct {
	s *State
	e *entry
}

// Var returns the variable that changed.
func (c Change) Var() Ref { return c.e.lit.Var() }

// Before returns the bounds before the step.
func (c Change) Before() (lo, hi int) { return c.e.lo, c.e.hi }

// After returns the bounds after the step.
func (c Change) After() (lo, hi int) { return c.e.after() }

// Fixed reports whether this is the one step that counts as [OnFix]. Both
// bounds of [Change.After] are then the variable's code.
func (c Change) Fixed() bool { return c.e.events&OnFix != 0 }

// Removed yields the codes that the step removed, which for a wide domain can
// be very many.
func (c Change) Removed() iter.Seq[int] {
	return func(yield func(int) bool) { c.eachRemoved(yield) }
}

func (c Change) eachRemoved(yield func(int) bool) {
	s, e := c.s, c.e
	if e.lit.Op() == NE {
		yield(e.lit.stored())
		return
	}
	// The bound that did not move is present, so each scan comes to an end.
	d := &s.domains[c.Var()]
	lo, hi := e.after()
	for code := e.lo; code < lo; code++ {
		if code = s.firstFrom(d, code); code < lo && !yield(code) {
			return
		}
	}
	for code := e.hi; code > hi; code-- {
		if code = s.lastUpTo(d, code); code > hi && !yield(code) {
			return
		}
	}
}

// Follow lets a strategy keep counts of its own, in cells: f is told of every
// later change to a variable of the model, before the next choice. It must not
// change domains. Call Follow from the strategy's Start, and count there what the
// domains already hold.
func (s *State) Follow(f func(Change)) { s.followers = append(s.followers, f) }
