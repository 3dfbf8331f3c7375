package constraint

import (
	"slices"

	"github.com/escala/escala/csp"
)

// Min requires result to be the least of the variables, of which there must be some.
func Min[T Number](result csp.Var[T], xs ...csp.Var[T]) csp.Constraint {
	return newExtremum("Min", -1, result, xs)
}

// Max requires result to be the greatest of the variables, of which there must be some.
func Max[T Number](result csp.Var[T], xs ...csp.Var[T]) csp.Constraint {
	return newExtremum("Max", 1, result, xs)
}

// extremum is a maximum of its variables times sign. The result comes first.
type extremum struct {
	variables
	sign int
}

func newExtremum[T Number](name string, sign int, result csp.Var[T], xs []csp.Var[T]) csp.Constraint {
	if len(xs) == 0 {
		return invalid(name, "there are no variables to choose from")
	}
	c := &extremum{over(append(csp.Scope(result), csp.Scope(xs...)...)...), sign}
	return numeric(name, c)
}

func (c *extremum) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *extremum) Rejects(a csp.Assignment) bool {
	result, known := a.Code(c.refs[0])
	if !known {
		return false
	}
	reachable := false
	for _, x := range c.refs[1:] {
		code, known := a.Code(x)
		if known && c.sign*code > c.sign*result {
			return true
		}
		reachable = reachable || !known || code == result
	}
	return !reachable
}

func (c *extremum) Post(setup *csp.Setup) {
	p := &maximum{result: weighted{c.refs[0], c.sign}}
	r := setup.Register(p, csp.Cheap)
	for _, x := range slices.Compact(slices.Sorted(slices.Values(c.refs[1:]))) {
		p.terms = append(p.terms, weighted{x, c.sign})
	}
	watchAll(r, c.refs, csp.OnBounds)
}

// maximum keeps the result between the greatest lower bound and the greatest
// upper bound, keeps each term below it, and raises the only term that can reach
// it. A run is linear. It leaves inner values alone.
type maximum struct {
	result weighted
	terms  []weighted
}

const cappedResult = -1 // any other note is the term that was raised

func (p *maximum) Propagate(s *csp.State) bool {
	highest, ceiling := -beyond, p.result.max(s)
	for _, t := range p.terms {
		if least := t.min(s); least > p.result.min(s) {
			if least = min(least, ceiling+1); !s.Imply(p.result.atLeast(least), t.atLeast(least)) {
				return false
			}
		}
		if t.max(s) > ceiling && !s.Imply(t.atMost(ceiling), p.result.atMost(ceiling)) {
			return false
		}
		highest = max(highest, t.max(s))
	}
	if !s.ImplyLazily(p.result.atMost(highest), cappedResult) || !s.Spend(len(p.terms)/4) {
		return false
	}
	floor, only := p.result.min(s), -1
	for i, t := range p.terms {
		if t.max(s) >= floor {
			if only >= 0 {
				return true
			}
			only = i
		}
	}
	return only < 0 || s.ImplyLazily(p.terms[only].atLeast(floor), only)
}

func (p *maximum) Explain(past csp.Past, l csp.Lit, raised int, because []csp.Lit) []csp.Lit {
	limit := p.result.weight * l.Code()
	if raised != cappedResult {
		floor := p.result.least(past.Bounds(p.result.x))
		limit, because = floor-1, append(because, p.result.atLeast(floor))
	}
	for i, t := range p.terms {
		if i != raised {
			because = append(because, t.atMost(limit))
		}
	}
	return because
}
