package csp

import (
	"fmt"
	"slices"
)

// reportStray ends the search, since its verdict on a constraint that reads more than
// it says would be wrong.
func (s *State) reportStray(owner int, c Constraint, stray Ref) {
	place := "a constraint"
	if owner >= 0 {
		place = s.model.place(owner)
	}
	s.scratch.stray = 0
	s.engine.Meter.Halt(&ModelError{place, fmt.Errorf("%w: %T reads %q, which is not in its Scope", ErrInvalid, c, s.model.vars[stray].name)})
}

// checkBlame is for a pruning that is blamed on the scope of its constraint. That is
// unsound if the constraint watches anything else.
func (s *State) checkBlame(owner int32) {
	if s.network.strays == nil {
		s.network.strays = s.findStrays()
	}
	if x := s.network.strays[owner]; x != 0 {
		s.reportStray(int(owner), s.model.constraints[owner].Constraint, x)
	}
}

// findStrays returns, by constraint, a variable that it watches outside its scope, or 0.
func (s *State) findStrays() []Ref {
	n, owners := &s.network, make([][]int32, len(s.model.vars))
	for i, c := range s.model.constraints {
		for _, x := range c.scope {
			owners[x] = append(owners[x], int32(i))
		}
	}
	strays := make([]Ref, len(s.model.constraints))
	for x := range owners {
		for _, list := range n.watchers[x] {
			for _, w := range list {
				p := &n.postings.list[n.propagators[w.id].posting]
				if p.Constraint == nil || w.tag == conditionTag {
					continue // the watch is presolve's or the engine's
				}
				if _, declared := slices.BinarySearch(owners[x], p.owner); !declared {
					strays[p.owner] = Ref(x)
				}
			}
		}
	}
	return strays
}
