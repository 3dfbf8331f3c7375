package constraint

import (
	"slices"

	"github.com/escala/escala/csp"
)

// Balance requires the listed values to be used about equally often: the most
// used at most spread times more than the least used. A spread of 1 is as even
// as any total allows. Other values are free.
func Balance[T comparable](xs []csp.Var[T], values []T, spread int) csp.Constraint {
	if spread < 0 {
		return invalid("Balance", "the spread, %d, is negative", spread)
	}
	counted, _, err := newCounted("Balance", xs, values)
	if err != nil {
		return faulty{err}
	}
	return &balance{over(csp.Scope(xs...)...), counted, min(spread, len(xs))}
}

type balance struct {
	variables
	counted
	spread int
}

func (c *balance) Satisfied(a csp.Assignment) bool { return c.judge(a, c.allows) }
func (c *balance) Rejects(a csp.Assignment) bool   { return !c.judge(a, c.allows) }

// allows reports whether the open variables can bring every value within reach
// of the most used.
func (c *balance) allows(used []int, open int) bool {
	if len(used) == 0 {
		return true
	}
	least := slices.Max(used) - c.spread
	for _, n := range used {
		open -= max(0, least-n)
	}
	return open >= 0
}

func (c *balance) NewChecker(s *csp.State) csp.Checker {
	return newCountChecker(s, &c.counted, c.allows)
}

// Post keeps every count from an auxiliary least count to that plus the spread.
func (c *balance) Post(setup *csp.Setup) {
	k := len(c.index.Codes)
	if k == 0 {
		return
	}
	// At least one value has the least count, and the rest at most the spread more.
	lo, hi := max(0, c.confined(setup.State())-(k-1)*c.spread+k-1)/k, len(c.xs)/k
	if lo > hi {
		setup.AddClause()
		return
	}
	least := setup.NewVar(lo, hi)
	postCounter(setup, &c.counted, slices.Repeat([]limits{{bound{least, 0}, bound{least, c.spread}}}, k))
}
