package flatzinc

import (
	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

// variableOrder returns the order of that name. Each variable's value in the
// program is its code plus its offset.
func variableOrder(name string, offsets map[csp.Ref]int) (order csp.VariableOrder, known bool) {
	by := heuristics.Least[int]
	var table []int // by Ref, since a map is too slow for every choice
	if name == "smallest" || name == "largest" {
		for x, offset := range offsets {
			table = append(table, make([]int, max(0, int(x)+1-len(table)))...)
			table[x] = offset
		}
	}
	switch name {
	case "input_order":
		return nil, true
	case "first_fail":
		return heuristics.MRV(), true
	case "anti_first_fail":
		return by(func(s *csp.State, x csp.Ref) int { return -s.Size(x) }), true
	case "smallest":
		return by(func(s *csp.State, x csp.Ref) int { return s.Min(x) + table[x] }), true
	case "largest":
		return by(func(s *csp.State, x csp.Ref) int { return -s.Max(x) - table[x] }), true
	case "max_regret":
		return by(func(s *csp.State, x csp.Ref) int { return s.Min(x) - s.Next(x, s.Min(x)) }), true
	case "occurrence":
		return heuristics.Grade(), true
	case "most_constrained":
		return heuristics.Then(heuristics.MRV(), heuristics.Grade()), true
	case "dom_w_deg":
		return heuristics.DomWDeg(), true
	case "random_order", "random":
		return heuristics.RandomOrder(), true
	}
	return heuristics.DomWDeg(), false
}

// valueOrder follows the standard even on wide domains, which the orders of
// package heuristics would halve first.
type valueOrder func(s *csp.State, x csp.Ref) csp.Lit

func (f valueOrder) Start(s *csp.State) csp.ValuePicker {
	return func(x csp.Ref) csp.Lit { return f(s, x) }
}

func (f valueOrder) reversed() valueOrder {
	return func(s *csp.State, x csp.Ref) csp.Lit { return f(s, x).Not() }
}

var valueOrders = map[string]valueOrder{
	"indomain":               least,
	"indomain_min":           least,
	"indomain_max":           greatest,
	"indomain_median":        median,
	"indomain_middle":        middle,
	"indomain_random":        random,
	"indomain_split":         lowerHalf,
	"indomain_reverse_split": valueOrder(lowerHalf).reversed(),
	"indomain_split_random":  eitherHalf,
	"indomain_interval":      firstInterval,
	"outdomain_min":          valueOrder(least).reversed(),
	"outdomain_max":          valueOrder(greatest).reversed(),
	"outdomain_median":       valueOrder(median).reversed(),
	"outdomain_random":       valueOrder(random).reversed(),
}

func least(s *csp.State, x csp.Ref) csp.Lit     { return x.Eq(s.Min(x)) }
func greatest(s *csp.State, x csp.Ref) csp.Lit  { return x.Eq(s.Max(x)) }
func median(s *csp.State, x csp.Ref) csp.Lit    { return x.Eq(nth(s, x, (s.Size(x)-1)/2)) }
func random(s *csp.State, x csp.Ref) csp.Lit    { return x.Eq(nth(s, x, s.Rand().IntN(s.Size(x)))) }
func lowerHalf(s *csp.State, x csp.Ref) csp.Lit { return x.Le(s.Min(x) + (s.Max(x)-s.Min(x))/2) }

func eitherHalf(s *csp.State, x csp.Ref) csp.Lit {
	if s.Rand().IntN(2) == 0 {
		return lowerHalf(s, x).Not()
	}
	return lowerHalf(s, x)
}

// walkable reports whether x has gaps, and few enough values to go through.
func walkable(s *csp.State, x csp.Ref) bool {
	return s.Size(x) <= min(s.Max(x)-s.Min(x), longestList)
}

// nth returns the code at a position from 0, or for a vast domain one near it.
func nth(s *csp.State, x csp.Ref, n int) int {
	if !walkable(s, x) {
		return s.Next(x, s.Min(x)+n-1)
	}
	code := s.Min(x)
	for range n {
		code = s.Next(x, code)
	}
	return code
}

// middle takes the value nearest to the mean of the bounds, the lower of two.
func middle(s *csp.State, x csp.Ref) csp.Lit {
	if !walkable(s, x) {
		return median(s, x)
	}
	distance := func(code int) int { return max(2*code-s.Min(x)-s.Max(x), s.Min(x)+s.Max(x)-2*code) }
	best := s.Min(x)
	for code := range s.Codes(x) {
		if distance(code) < distance(best) {
			best = code
		}
	}
	return x.Eq(best)
}

// firstInterval takes the values before the first gap, or else the lower half.
func firstInterval(s *csp.State, x csp.Ref) csp.Lit {
	if !walkable(s, x) {
		return lowerHalf(s, x)
	}
	code := s.Min(x)
	for s.Has(x, code+1) {
		code++
	}
	return x.Le(code)
}
