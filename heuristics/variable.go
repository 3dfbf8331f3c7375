package heuristics

import (
	"cmp"
	"slices"

	"github.com/escala/escala/csp"
)

// variableOrder is given named functions where speed matters: the compiler does
// not optimise a closure that it copies when it inlines a constructor.
type variableOrder func(s *csp.State) csp.VariablePicker

func (f variableOrder) Start(s *csp.State) csp.VariablePicker { return f(s) }

// InputOrder takes variables in the order in which they were made or listed.
func InputOrder() csp.VariableOrder {
	return variableOrder(func(*csp.State) csp.VariablePicker {
		return func(open []csp.Ref) []csp.Ref { return open[:1] }
	})
}

// RandomOrder takes a variable at random. As the last order in [Then], it breaks
// ties at random.
func RandomOrder() csp.VariableOrder { return variableOrder(startRandomOrder) }

func startRandomOrder(s *csp.State) csp.VariablePicker {
	return func(open []csp.Ref) []csp.Ref { return open[s.Rand().IntN(len(open)):][:1] }
}

// MRV (minimum remaining values) takes the variable with the smallest domain.
func MRV() csp.VariableOrder { return variableOrder(startMRV) }

func startMRV(s *csp.State) csp.VariablePicker {
	return func(open []csp.Ref) []csp.Ref {
		return least(open, func(x csp.Ref) int { return s.Size(x) })
	}
}

// DomWDeg takes the variable with the smallest domain for its weighted degree,
// [csp.State.Weight], and so turns to the part of a problem that keeps failing.
func DomWDeg() csp.VariableOrder {
	return Least(func(s *csp.State, x csp.Ref) float64 { return float64(s.Size(x)) / s.Weight(x) })
}

// Least takes the variable with the lowest score. It makes an order from one
// line, such as the earliest start: Least((*csp.State).Min).
func Least[S cmp.Ordered](score func(s *csp.State, x csp.Ref) S) csp.VariableOrder {
	return scored[S](score)
}

type scored[S cmp.Ordered] func(s *csp.State, x csp.Ref) S

func (score scored[S]) Start(s *csp.State) csp.VariablePicker {
	ofRef := func(x csp.Ref) S { return score(s, x) }
	return func(open []csp.Ref) []csp.Ref { return least(open, ofRef) }
}

// least keeps the variables that tie for the lowest score, in their order.
func least[S cmp.Ordered](open []csp.Ref, score func(csp.Ref) S) []csp.Ref {
	var lowest S
	kept := 0
	for _, x := range open {
		if s := score(x); kept == 0 || s < lowest {
			lowest, open[0], kept = s, x, 1
		} else if s == lowest {
			open[kept] = x
			kept++
		}
	}
	return open[:kept]
}

// LastConflict takes the variable whose decision last failed, for as long as it
// is open. Otherwise all variables tie, so it goes first in [Then].
func LastConflict() csp.VariableOrder { return variableOrder(startLastConflict) }

func startLastConflict(s *csp.State) csp.VariablePicker {
	return func(open []csp.Ref) []csp.Ref {
		if i := slices.Index(open, s.LastConflict()); i >= 0 {
			return open[i : i+1]
		}
		return open
	}
}

// Then applies orders in turn, each to the ties that those before it leave. It
// skips a nil order.
func Then(orders ...csp.VariableOrder) csp.VariableOrder {
	orders = slices.Clone(orders)
	return variableOrder(func(s *csp.State) csp.VariablePicker {
		var pickers []csp.VariablePicker
		for _, order := range orders {
			if order != nil {
				pickers = append(pickers, order.Start(s))
			}
		}
		return func(open []csp.Ref) []csp.Ref {
			for _, pick := range pickers {
				if len(open) > 1 {
					open = pick(open)
				}
			}
			return open
		}
	})
}
