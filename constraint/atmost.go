package constraint

import (
	"cmp"
	"slices"

	"github.com/escala/escala/csp"
)

// weighted is a variable times a weight that is not 0.
type weighted struct {
	x      csp.Ref
	weight int
}

func negated(terms []weighted) []weighted {
	out := make([]weighted, len(terms))
	for i, t := range terms {
		out[i] = weighted{t.x, -t.weight}
	}
	return out
}

func (t weighted) least(lo, hi int) int {
	if t.weight > 0 {
		return t.weight * lo
	}
	return t.weight * hi
}

func (t weighted) min(s *csp.State) int { return t.least(s.Min(t.x), s.Max(t.x)) }

// raised is the event on which the least value of the term goes up.
func (t weighted) raised() csp.Event {
	if t.weight > 0 {
		return csp.OnMin
	}
	return csp.OnMax
}

func (t weighted) atMost(limit int) csp.Lit {
	switch {
	case t.weight == 1:
		return t.x.Le(limit)
	case t.weight == -1:
		return t.x.Ge(-limit)
	case t.weight > 0:
		return t.x.Le(floorDiv(limit, t.weight))
	}
	return t.x.Ge(-floorDiv(limit, -t.weight))
}

func (t weighted) atLeast(limit int) csp.Lit { return t.atMost(limit - 1).Not() }

// breaking returns the least value of the term that makes the bound l false.
func (t weighted) breaking(l csp.Lit) int { return t.weight * l.Not().Code() }

// compared returns the literal for "the term op constant". op is not GE.
func (t weighted) compared(op csp.Op, constant int) csp.Lit {
	if op == csp.LE {
		return t.atMost(constant)
	}
	equal := never
	if constant%t.weight == 0 {
		equal = t.x.Eq(constant / t.weight)
	}
	if op == csp.NE {
		return equal.Not()
	}
	return equal
}

// floorDiv rounds down. b is positive.
func floorDiv(a, b int) int {
	if a < 0 {
		return -((b - 1 - a) / b)
	}
	return a / b
}

// postAtMost requires the terms, on distinct variables, to sum to at most limit.
// It keeps the slice.
func postAtMost(setup *csp.Setup, terms []weighted, limit int) {
	var r csp.Registration
	switch s := setup.State(); {
	case len(terms) == 2:
		r = setup.Register(&pairAtMost{[2]weighted(terms), limit}, csp.Immediate)
	case len(terms) <= shortSum:
		r = setup.Register(newSumAtMost(s, terms, limit), csp.Cheap)
	default:
		r = setup.Register(newLongSumAtMost(s, terms, limit), csp.Cheap)
	}
	for i, t := range terms {
		r.Watch(t.x, t.raised(), i)
	}
}

// pairAtMost bounds each of two terms by the least value of the other.
type pairAtMost struct {
	terms [2]weighted
	limit int
}

func (p *pairAtMost) Propagate(s *csp.State) bool {
	a, b := p.terms[0], p.terms[1]
	return s.ImplyLazily(a.atMost(p.limit-b.min(s)), 0) && s.ImplyLazily(b.atMost(p.limit-a.min(s)), 1)
}

func (p *pairAtMost) Possible(s *csp.State) bool {
	a, b := p.terms[0], p.terms[1]
	excess := a.min(s) + b.min(s) - p.limit - 1
	// Both sides share the room to spare, so that neither bound is tighter than it must be.
	return excess < 0 || s.Fail(a.atLeast(a.min(s)-excess/2), b.atLeast(b.min(s)-(excess-excess/2)))
}

func (p *pairAtMost) Explain(_ csp.Past, l csp.Lit, i int, because []csp.Lit) []csp.Lit {
	return append(because, p.terms[1-i].atLeast(p.limit+1-p.terms[i].breaking(l)))
}

// shortSum is the number of terms up to which adding them afresh is quickest.
const shortSum = 4

// sumAtMost lets no term rise above its least value by more than the slack: the
// limit less the least sum. It leaves inner values alone.
type sumAtMost struct {
	terms  []weighted
	floors []int // the least value of each term at the root
	limit  int
}

func newSumAtMost(s *csp.State, terms []weighted, limit int) *sumAtMost {
	p := &sumAtMost{terms, make([]int, len(terms)), limit}
	for i, t := range terms {
		p.floors[i] = t.min(s)
	}
	return p
}

func (p *sumAtMost) slack(s *csp.State) int {
	slack := p.limit
	for _, t := range p.terms {
		slack -= t.min(s)
	}
	return slack
}

func (p *sumAtMost) Possible(s *csp.State) bool { return p.slack(s) >= 0 || s.ImplyLazily(never, -1) }

func (p *sumAtMost) Propagate(s *csp.State) bool {
	slack := p.slack(s)
	if slack < 0 {
		return s.ImplyLazily(never, -1)
	}
	for i, t := range p.terms {
		if t.span(s) > slack {
			p.cut(s, i, slack)
		}
	}
	return true
}

func (t weighted) span(s *csp.State) int { return max(t.weight, -t.weight) * (s.Max(t.x) - s.Min(t.x)) }

// cut keeps a term within the slack of its least value, which cannot fail.
func (p *sumAtMost) cut(s *csp.State, i, slack int) {
	t := p.terms[i]
	s.ImplyLazily(t.atMost(t.min(s)+slack), i)
}

// longSumAtMost keeps the slack in constant time per change, and goes through
// the terms only when one of them could take more. A term with two values is
// fixed by its first cut, so those are gone through once, from the heaviest.
type longSumAtMost struct {
	sumAtMost
	binary, others []int32  // places in terms
	passed         csp.Cell // this many of binary are fixed
	slack          csp.Cell
	widest         csp.Cell // no term has a larger range
}

func newLongSumAtMost(s *csp.State, terms []weighted, limit int) *longSumAtMost {
	p := &longSumAtMost{sumAtMost: *newSumAtMost(s, terms, limit)}
	for i, t := range terms {
		if s.Size(t.x) == 2 {
			p.binary = append(p.binary, int32(i))
		} else if s.Size(t.x) > 2 {
			p.others = append(p.others, int32(i))
		}
	}
	slices.SortStableFunc(p.binary, func(i, j int32) int { return cmp.Compare(terms[j].span(s), terms[i].span(s)) })
	p.slack.Set(s, p.sumAtMost.slack(s))
	p.widest.Set(s, 2*largestSum)
	return p
}

func (p *longSumAtMost) Notice(s *csp.State, i int, c csp.Change) bool {
	t := p.terms[i]
	slack := p.slack.Get() + t.least(c.Before()) - t.least(c.After())
	p.slack.Set(s, slack)
	return slack < p.widest.Get()
}

func (p *longSumAtMost) Possible(s *csp.State) bool {
	return p.slack.Get() >= 0 || s.ImplyLazily(never, -1)
}

func (p *longSumAtMost) Propagate(s *csp.State) bool {
	if !p.Possible(s) {
		return false
	}
	slack, before, widest := p.slack.Get(), p.passed.Get(), 0
	passed := before
	for ; passed < len(p.binary); passed++ {
		i := int(p.binary[passed])
		if widest = p.terms[i].span(s); widest > slack {
			p.cut(s, i, slack)
		} else if widest > 0 {
			break
		}
		widest = 0
	}
	for _, i := range p.others {
		t := p.terms[i]
		if t.span(s) > slack {
			p.cut(s, int(i), slack)
		}
		widest = max(widest, t.span(s))
	}
	p.passed.Set(s, passed)
	p.widest.Set(s, widest)
	return s.Spend((passed - before + len(p.others)) / 8)
}

// Explain gives the least values of the other terms, leaving out or loosening as
// many as the excess over the limit allows.
func (p *sumAtMost) Explain(past csp.Past, l csp.Lit, pruned int, because []csp.Lit) []csp.Lit {
	excess := -p.limit - 1
	for i, t := range p.terms {
		if i == pruned {
			excess += t.breaking(l)
		} else {
			excess += t.least(past.Bounds(t.x))
		}
	}
	var loosest weighted
	var loosestAt, loosestValue int
	for i, t := range p.terms {
		value := t.least(past.Bounds(t.x))
		if gain := value - p.floors[i]; i == pruned {
			continue
		} else if gain <= excess {
			excess -= gain
			continue
		}
		if loosest.x == 0 || max(t.weight, -t.weight) < max(loosest.weight, -loosest.weight) {
			loosest, loosestAt, loosestValue = t, len(because), value
		}
		because = append(because, t.atLeast(value))
	}
	if loosest.x != 0 {
		because[loosestAt] = loosest.atLeast(loosestValue - excess)
	}
	return because
}
