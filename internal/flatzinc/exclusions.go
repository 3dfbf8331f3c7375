package flatzinc

import (
	"cmp"
	"slices"

	"github.com/escala/escala/csp"
)

// findExclusions lists each two conditions whose lags form a positive cycle on their own.
func (c *lags) findExclusions() {
	const mostPerPair = 16
	ends := func(l lag) [2]int32 { return [2]int32{min(l.from, l.to), max(l.from, l.to)} }
	list := slices.DeleteFunc(slices.Clone(c.list), func(l lag) bool { return l.extra != 0 || l.condition == csp.Lit{} })
	slices.SortStableFunc(list, func(a, b lag) int {
		return cmp.Or(cmp.Compare(ends(a)[0], ends(b)[0]), cmp.Compare(ends(a)[1], ends(b)[1]))
	})
	for i, a := range list {
		for _, b := range list[i+1 : min(i+mostPerPair, len(list))] {
			if ends(a) != ends(b) {
				break
			}
			if a.from == b.to && a.least+b.least > 0 && a.condition != b.condition.Not() {
				c.exclusions = append(c.exclusions, [2]csp.Lit{a.condition, b.condition})
			}
		}
	}
}
