package csptest

import (
	"cmp"
	"errors"
	"slices"

	"github.com/escala/escala/csp"
)

// shrink replays a failing case with fewer and smaller choices for as long as it
// still fails.
func shrink(build func(*Case) csp.Constraint, c *Case, failure error) (*Case, error) {
	const mostAttempts = 3000
	attempts := 0
	try := func(choices []int) bool {
		if attempts++; attempts > mostAttempts {
			return false
		}
		smaller := &Case{choices: choices}
		err := smaller.run(build)
		smaller.choices = smaller.choices[:smaller.next]
		order := cmp.Or(len(smaller.choices)-len(c.choices), slices.Compare(smaller.choices, c.choices))
		if err == nil || errors.Is(err, errTooLarge) || order >= 0 {
			return false
		}
		c, failure = smaller, err
		return true
	}
	for progress := true; progress; {
		progress = false
		for i := 0; i < len(c.choices); i++ { //nolint:intrange // try shortens the choices
			progress = slices.ContainsFunc(simpler(c.choices, i), try) || progress
		}
	}
	return c, failure
}

// simpler returns variants of the choices that differ from place i on.
func simpler(choices []int, i int) (variants [][]int) {
	for _, lower := range slices.Compact([]int{0, choices[i] / 2, choices[i] - 1}) {
		if 0 <= lower && lower < choices[i] {
			variants = append(variants, slices.Concat(choices[:i], []int{lower}, choices[i+1:]))
		}
	}
	for _, n := range []int{8, 4, 2, 1} {
		if i+n <= len(choices) {
			variants = append(variants, slices.Concat(choices[:i], choices[i+n:]))
		}
	}
	return variants
}
