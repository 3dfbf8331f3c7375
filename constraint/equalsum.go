package constraint

import (
	"slices"

	"github.com/escala/escala/csp"
)

// postEqualSum requires the terms, on distinct variables, to sum to the constant.
func postEqualSum(setup *csp.Setup, terms []weighted, constant int) {
	// Bounds alone would take a step per value to see that 2x - 2y is never 1.
	divisor := 0
	for _, t := range terms {
		for rest := t.weight; rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	if divisor != 0 && constant%divisor != 0 {
		setup.AddClause()
		return
	}
	if len(terms) > shortSum || slices.ContainsFunc(terms, func(t weighted) bool { return t.weight != 1 && t.weight != -1 }) {
		postAtMost(setup, terms, constant)
		postAtMost(setup, negated(terms), -constant)
		return
	}
	s := setup.State()
	r := setup.Register(&plainSum{*newSumAtMost(s, terms, constant), *newSumAtMost(s, negated(terms), -constant)}, csp.Cheap)
	for _, t := range terms {
		r.Watch(t.x, csp.OnBounds, 0)
	}
	r.Idempotent()
}

// plainSum is both sides of a short equation whose weights are 1 and -1, such as
// a difference. One pass over it settles the bounds, unless one lands in a hole.
type plainSum [2]sumAtMost

func (p *plainSum) Possible(s *csp.State) bool {
	for side := range p {
		if p[side].slack(s) < 0 {
			return s.ImplyLazily(never, 2*shortSum+side)
		}
	}
	return true
}

func (p *plainSum) Propagate(s *csp.State) bool {
	terms := p[0].terms
	for {
		rise, spans := p[0].limit, 0
		for _, t := range terms {
			rise, spans = rise-t.min(s), spans+s.Max(t.x)-s.Min(t.x)
		}
		fall, settled := spans-rise, true
		if rise < 0 || fall < 0 {
			return p.Possible(s)
		}
		for i, t := range terms {
			up, down, side := rise, fall, 0
			if t.weight < 0 {
				up, down, side = fall, rise, 1
			}
			lo, hi := s.Min(t.x), s.Max(t.x)
			if lo+up < hi {
				s.ImplyLazily(t.x.Le(lo+up), 2*i+side) // the least value stays, so it cannot fail
				settled = settled && s.Max(t.x) == lo+up
			}
			if hi-down > lo {
				if !s.ImplyLazily(t.x.Ge(hi-down), 2*i+1-side) {
					return false
				}
				settled = settled && s.Min(t.x) == hi-down
			}
		}
		if settled || !s.Spend(1) {
			return true
		}
	}
}

func (p *plainSum) Explain(past csp.Past, l csp.Lit, note int, because []csp.Lit) []csp.Lit {
	return p[note%2].Explain(past, l, note/2, because)
}
