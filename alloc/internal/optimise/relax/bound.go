package relax

import (
	"math"

	"github.com/escala/escala/alloc/internal/optimise/paths"
)

// Bound returns a cost that no valid roster which drops the given number of
// assignments can beat, or 0. Everyone must be open in all but the frozen days.
//
// Whatever the prices are, a roster costs at least each person's cheapest row
// under them, less what the lines are worth. That is worked out in integers.
func (r *Relaxation) Bound(dropped int) int64 {
	// The graphs hold only a guess at the balances, which proves nothing.
	if len(r.Balances) > 0 || len(r.members) < r.People || r.from != r.Frozen || int(r.to) != len(r.Layers) {
		return 0
	}
	prices := make([]int64, len(r.lines))
	var sum int64
	r.eachOpenLine(func(i int, l *line) {
		prices[i] = int64(math.Round(l.anchor * float64(r.scale)))
		if prices[i] > 0 {
			sum -= prices[i] * int64(l.high)
		} else {
			sum -= prices[i] * int64(l.low)
		}
	})
	first, _ := r.shiftRange()
	for _, l := range r.lines[:first] {
		l.load = math.Round(l.load)
		sum += int64(l.penalty()) * r.scale
	}
	for _, m := range r.members {
		r.quote(m.person, func(line int32) int64 { return prices[line] })
		least := r.leastValue(m)
		if least == -paths.Never || least == paths.Never || !r.report() {
			return 0
		}
		sum += least
		row := r.roster[m.person]
		for _, i := range r.linesOf(m.person, row[:len(row)-len(r.inside(row))]) {
			sum += prices[i]
		}
		if r.Keep != nil {
			sum += int64(len(r.inside(r.Keep[m.person]))) * r.dropPrice * r.scale
		}
	}
	sum -= int64(dropped) * r.dropPrice * r.scale
	return max(0, (sum+r.scale-1)/r.scale)
}

// leastValue bounds the value of the member's rows under the quoted prices. Each
// try improves the finder's multipliers, and so the next one's bound.
func (r *Relaxation) leastValue(m *member) int64 {
	q, least := paths.Query{Prices: r.shiftPrices, Below: paths.Never, Thorough: true}, int64(-paths.Never)
	for range 8 {
		answer := r.finder.Cheapest(m.task, q)
		q.Below, least = answer.Value, max(least, answer.Bound)
		if least >= q.Below || least == -paths.Never {
			break
		}
	}
	return least
}
