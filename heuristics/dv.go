package heuristics

import (
	"cmp"
	"maps"

	"github.com/escala/escala/csp"
)

// DV (domain verification) tries the value that has been assigned least so far.
// Of those it takes the one in the fewest open domains, and of those any one at
// random. It spreads values evenly, which suits rosters with equal loads.
func DV() csp.ValueOrder { return valueOrder(startDV) }

func startDV(s *csp.State) csp.ValuePicker {
	tallies := followValues(s)
	return whenSmall(s, func(x csp.Ref) int { return tallies[x].best(s, x, leastUsed) })
}

// QuotaDV is [DV] for values that must each be used a given number of times. It
// tries the value with the highest ratio of uses still owed to open variables
// that can take it. A value with no quota is owed nothing, and variables of other
// types follow DV. It needs at least [FC], which keeps the open domains true.
func QuotaDV[T comparable](quotas map[T]int) csp.ValueOrder {
	return quotaDV[T](maps.Clone(quotas))
}

type quotaDV[T comparable] map[T]int

func (quotas quotaDV[T]) Start(s *csp.State) csp.ValuePicker {
	tallies := followValues(s)
	var own *tally
	for x, t := range tallies {
		if v, ok := csp.VarOf[T](s, csp.Ref(x)); ok {
			own = t
			t.setQuotas(s, v.Ref(), func(code int) int { return quotas[v.Decode(code)] })
		}
	}
	return whenSmall(s, func(x csp.Ref) int {
		if tallies[x] == own {
			return own.best(s, x, mostOwed)
		}
		return tallies[x].best(s, x, leastUsed)
	})
}

func leastUsed(a, b *usage) int {
	return cmp.Or(a.used.Get()-b.used.Get(), a.open.Get()-b.open.Get())
}

func mostOwed(a, b *usage) int {
	owedA, owedB := float64(a.quota-a.used.Get()), float64(b.quota-b.used.Get())
	return cmp.Compare(owedB*float64(max(a.open.Get(), 1)), owedA*float64(max(b.open.Get(), 1)))
}
