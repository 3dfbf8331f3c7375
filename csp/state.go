package csp

import (
	"iter"
	"math/rand/v2"
)

// State is one search's view of a model: the values that each variable has
// left. Propagators and strategies read it and narrow it, and the engine undoes
// their changes when it backtracks. Only the goroutine that runs the search may
// use it.
type State struct {
	model   description
	domains []domain // by Ref: the model's variables, then the auxiliary ones
	bits    []uint64 // the bitsets of all narrow domains
	wides   []wide

	trail
	network
	learner
	budget

	failed     bool      // the current node has no solution
	history    []history // by Ref
	weightStep float64   // what a failure adds to a weight
	culprit    Ref       // the variable of the last decision that failed
	random     *rand.Rand
	scratch    Assignment // what constraints' definitions are shown
	chosen     []Cell     // by Ref, under weak inference: 1 once the search has assigned it
	infer      Inferrer   // nil under full propagation
	inferring  bool
	stats      Stats
	trace      func(Step)
}

// history is what the search has found out about one variable.
type history struct {
	weight float64
	saved  int
}

func newState(model description, seed, stream uint64) *State {
	s := &State{model: model, random: rand.New(rand.NewPCG(seed, stream)), scratch: newAssignment(model.vars)}
	s.running, s.weightStep = noPropagator, 1
	s.domains = make([]domain, 0, len(model.vars))
	s.links = make([]links, 0, len(model.vars))
	s.history = make([]history, 0, len(model.vars))
	return s
}

// Min returns the least code that x has left. For a fixed variable, that is its
// value.
func (s *State) Min(x Ref) int { return s.domains[x].lo }

// Max returns the greatest code that x has left.
func (s *State) Max(x Ref) int { return s.domains[x].hi }

// Size returns the number of values that x has left, always one or more.
func (s *State) Size(x Ref) int { return s.domains[x].size }

// Fixed reports whether x has one value left.
func (s *State) Fixed(x Ref) bool { return s.domains[x].size == 1 }

// Assigned reports whether the search has given x its value. Under full
// propagation that is the same as [State.Fixed]. Under any other inference, a
// variable with one value left still waits for its turn.
func (s *State) Assigned(x Ref) bool {
	if s.chosen == nil || int(x) >= len(s.chosen) {
		return s.Fixed(x)
	}
	return s.chosen[x].Get() == 1
}

// Has reports whether x can still take the value with that code.
func (s *State) Has(x Ref, code int) bool {
	d := &s.domains[x]
	if code < d.lo || code > d.hi {
		return false
	}
	if d.wide == 0 {
		return s.bit(d, code)
	}
	return s.present(d, code)
}

// Next returns the least code above the given one that x has left. When there
// is none, the result is greater than Max(x).
func (s *State) Next(x Ref, code int) int {
	d := &s.domains[x]
	if code >= d.hi {
		return d.hi + 1
	}
	return s.firstFrom(d, max(code+1, d.lo))
}

// Mask returns which of 64 codes x has left: bit i stands for the code from+i.
func (s *State) Mask(x Ref, from int) (mask uint64) {
	d := &s.domains[x]
	from = max(-maxCode, min(from, maxCode-64))
	lo, hi := max(d.lo, from), min(d.hi, from+63)
	if lo > hi {
		return 0
	}
	if d.wide != 0 {
		for code := s.firstFrom(d, lo); code <= hi; code = s.Next(x, code) {
			mask |= 1 << (code - from)
		}
		return mask
	}
	at, last := uint(lo+d.offset), uint(hi-lo)%64
	if mask = s.bits[at/64] >> (at % 64); at%64+last >= 64 {
		mask |= s.bits[at/64+1] << (-at % 64)
	}
	return mask & (2<<last - 1) << (uint(lo-from) % 64)
}

// Codes yields the codes that x has left, in ascending order. The loop may
// narrow x as it goes.
func (s *State) Codes(x Ref) iter.Seq[int] {
	return func(yield func(int) bool) { s.eachCode(x, yield) }
}

func (s *State) eachCode(x Ref, yield func(int) bool) {
	for code := s.Min(x); code <= s.Max(x) && yield(code); {
		code = s.Next(x, code)
	}
}

// True reports whether l holds for every value that its variable has left.
func (s *State) True(l Lit) bool {
	d, code := &s.domains[l.Var()], l.stored()
	switch l.Op() {
	case GE:
		return d.lo >= code
	case LE:
		return d.hi < code
	case EQ:
		return d.lo == code && d.hi == code
	}
	if code < d.lo || code > d.hi {
		return true
	}
	if d.wide == 0 {
		return !s.bit(d, code)
	}
	return !s.present(d, code)
}

// False reports whether l holds for no value that its variable has left.
func (s *State) False(l Lit) bool { return s.True(l.Not()) }

// Variables returns the number of variables in the model. Their Refs run from 1
// to that number; those made by [Setup.NewVar] come after.
func (s *State) Variables() int { return len(s.model.vars) - 1 }

// Variable returns the model's variable for x, or nil for any other Ref.
func (s *State) Variable(x Ref) Variable {
	if x < 1 || int(x) > s.Variables() {
		return nil
	}
	return s.model.vars[x].typed
}

// VarOf returns the model's variable for x, and whether it has one whose values
// are of type T. It lets a strategy see the values behind the codes.
func VarOf[T comparable](s *State, x Ref) (Var[T], bool) {
	v, ok := s.Variable(x).(Var[T])
	return v, ok
}

// Constraints yields each constraint of the model with the Refs of its scope,
// which the caller must not change.
func (s *State) Constraints() iter.Seq2[Constraint, []Ref] {
	return func(yield func(Constraint, []Ref) bool) {
		for _, c := range s.model.constraints {
			if !s.Spend(1) || !yield(c.Constraint, c.scope) {
				return
			}
		}
	}
}

// Rand returns the search's own random numbers, which follow [WithSeed].
func (s *State) Rand() *rand.Rand { return s.random }

// Weight returns the weighted degree of x: the number of its constraints, plus
// the failures in which it has had a part. Under learning, recent failures count
// for more.
func (s *State) Weight(x Ref) float64 { return s.history[x].weight }

// Saved returns the code to which x was last fixed before the search
// backtracked, and whether there is one.
func (s *State) Saved(x Ref) (code int, ok bool) {
	return s.history[x].saved, s.history[x].saved != unassigned
}

// LastConflict returns the variable of the last decision that failed, or the
// zero Ref once a decision has since succeeded.
func (s *State) LastConflict() Ref { return s.culprit }
