package constraint

import (
	"slices"

	"github.com/escala/escala/csp"
)

// Occurrence says how many variables must have one value. Make it with [Between]
// or [CountedBy].
type Occurrence[T comparable] struct {
	value    T
	min, max int
	counter  csp.Variable
}

// Between says that from least to most variables have the value.
func Between[T comparable](value T, least, most int) Occurrence[T] {
	return Occurrence[T]{value: value, min: least, max: most}
}

// CountedBy says that n is the number of variables that have the value.
func CountedBy[T comparable](value T, n csp.Var[int]) Occurrence[T] {
	return Occurrence[T]{value: value, counter: n}
}

// Count requires from least to most of the variables to have the value.
func Count[T comparable](xs []csp.Var[T], value T, least, most int) csp.Constraint {
	return Cardinality(xs, Between(value, least, most))
}

// Cardinality limits how many of the variables have each listed value, and leaves
// other values free. It prunes for each value on its own; see [Strong] for more.
func Cardinality[T comparable](xs []csp.Var[T], occurrences ...Occurrence[T]) csp.Constraint {
	const name = "Cardinality"
	values, scope := make([]T, len(occurrences)), csp.Scope(xs...)
	for i, o := range occurrences {
		values[i] = o.value
		if o.counter != nil {
			scope = append(scope, o.counter)
		}
	}
	if err := checkNumbers(name, scope[len(xs):]...); err != nil {
		return faulty{err}
	}
	counted, places, err := newCounted(name, xs, values)
	if err != nil {
		return faulty{err}
	}
	c := &cardinality{variables: over(scope...), counted: counted, limits: make([]limits, len(values))}
	for i, o := range occurrences {
		l := limits{lower: bound{offset: min(max(o.min, 0), len(xs)+1)}, upper: bound{offset: min(max(o.max, -1), len(xs))}}
		if o.counter != nil {
			l = limits{bound{x: o.counter.Ref()}, bound{x: o.counter.Ref()}}
		}
		c.limits[places[i]] = l
	}
	return c
}

type cardinality struct {
	variables // the counted ones, then the counters
	counted
	limits []limits // by value
}

func (c *cardinality) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *cardinality) Rejects(a csp.Assignment) bool {
	return !c.judge(a, func(used []int, open int) bool { return c.allowsWith(a, used, open) })
}

func (c *cardinality) allowsWith(a csp.Assignment, used []int, open int) bool {
	for i, l := range c.limits {
		least, known := a.Code(l.lower.x)
		if !known && l.lower.x != 0 {
			continue
		}
		if max(used[i], least+l.lower.offset) > least+l.upper.offset {
			return false
		}
		open -= max(0, least+l.lower.offset-used[i])
	}
	return open >= 0
}

func (c *cardinality) Post(setup *csp.Setup) {
	postCounter(setup, &c.counted, c.limits)
	c.postTotal(setup)
}

// postTotal adds what the limits say together: they cannot ask for more variables
// than there are, nor admit fewer than have no other value.
func (c *cardinality) postTotal(setup *csp.Setup) {
	var counters []weighted
	var least, most int
	for _, l := range c.limits {
		least, most = least+l.lower.offset, most+l.upper.offset
		if l.lower.x == 0 {
			continue
		}
		if i := slices.IndexFunc(counters, func(t weighted) bool { return t.x == l.lower.x }); i >= 0 {
			counters[i].weight++
		} else {
			counters = append(counters, weighted{l.lower.x, 1})
		}
	}
	postAtMost(setup, counters, len(c.xs)-least)
	postAtMost(setup, negated(counters), most-c.confined(setup.State()))
}

func (c *cardinality) NewChecker(s *csp.State) csp.Checker {
	if len(c.refs) > len(c.xs) {
		return csp.NewChecker(s, struct {
			csp.Constraint
			csp.Rejecter
		}{c, c})
	}
	return newCountChecker(s, &c.counted, func(used []int, open int) bool {
		return c.allowsWith(csp.Assignment{}, used, open)
	})
}
