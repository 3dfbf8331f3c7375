package pricing

import (
	"github.com/escala/escala/alloc/internal/optimise/grid"
)

const (
	reportEvery = 20_000
	// A table of more than quickSize costs is narrowed to a band, unless the
	// search is to be thorough. None has more than mostSize.
	quickSize     = 120_000
	mostSize      = 4 << 20
	mostBackoff   = 256
	mostLabelWork = 2_000_000
	// The widths of the beam.
	quickWidth, thoroughWidth = 8, 128
)

// A Pricer finds cheap rows. It is for one goroutine.
type Pricer struct {
	*grid.Grid
	table
	beam
	labeller
	spend  grid.Meter
	work   int
	totals []int64
	row    []int32
}

// NewPricer returns a pricer for the graphs of one grid.
func NewPricer(g *grid.Grid, spend grid.Meter) *Pricer {
	return &Pricer{Grid: g, spend: spend, row: []int32{}}
}

// A Query asks for a row whose value, which is its cost plus the prices of its
// shifts, is as low as possible.
type Query struct {
	Prices []int64 // by shift
	Below  int64   // only a row of lower value is wanted; at most Never
	// Guide is nil, or a valid row near which to look if the task is too large.
	Guide []int32
	// Thorough spends more work, for a better chance of a tight bound.
	Thorough bool
}

// An Answer is the best row found.
type Answer struct {
	Shifts []int32 // in the task's layers; nil if there is none below the query's value
	Value  int64   // the query's if Shifts is nil
	Bound  int64   // no row has a lower value; -Never if nothing was proved
}

// Cheapest answers a query.
func (pr *Pricer) Cheapest(t *Task, q Query) Answer {
	defer pr.report()
	none := Answer{Value: q.Below, Bound: -Never}
	size := pr.layOut(t)
	pr.price(t, q.Prices)
	if q.Thorough && size > mostSize {
		most := mostLabelWork
		if t.backoff > mostBackoff/16 {
			most = 0 // the multipliers alone still give a bound
		}
		answer, _ := pr.label(t, q, most)
		return answer
	}
	if t.skips--; t.skips < 0 {
		answer, exact := pr.label(t, q, min(size, quickSize)*3/2+20*len(pr.stages)) // about the cost of a table
		if exact {
			t.backoff /= 2
			return answer
		}
		// The larger the table, the less hope there is for the next try.
		t.backoff = max(t.backoff, min(size/quickSize, mostBackoff))
		t.skips, t.backoff = t.backoff/2, min(2*t.backoff+1, mostBackoff)
		pr.price(t, q.Prices) // the multipliers have moved
	}
	if size <= quickSize || q.Thorough {
		if !pr.fill(t, size) {
			return none
		}
		return pr.search(t, q)
	}
	for band, whole := int32(1), size; ; band *= 2 {
		if size = pr.narrow(t, q.Guide, band); size > mostSize || !pr.fill(t, size) {
			return none
		}
		if q.Guide != nil || size == whole || pr.at(&pr.stages[0], point{node: t.start}) < unreachable {
			answer := pr.search(t, q)
			answer.Bound = -Never
			return answer
		}
	}
}

// search reads the best row off the table. If that ignores a carried resource to
// its cost, a beam looks for a better one, and the multipliers learn from it.
func (pr *Pricer) search(t *Task, q Query) Answer {
	answer := Answer{Value: q.Below, Bound: Never}
	rest := pr.at(&pr.stages[0], point{node: t.start})
	if rest >= unreachable {
		return answer
	}
	start := t.fixed
	for _, r := range t.carried {
		res := &t.resources[r]
		start += res.multiplier*t.outside[r] - res.allowance()
	}
	answer.Bound = start + rest
	shifts := pr.trace(t)
	if value := min(answer.Bound+t.correction(pr.totals, t.carried), Never); value < answer.Value {
		answer.Shifts, answer.Value = shifts, value
	}
	if answer.Bound < answer.Value {
		width := quickWidth
		if q.Thorough {
			width = thoroughWidth
		}
		pr.sweep(t, start, width, &answer)
	}
	t.learnFrom(pr.totals, t.carried)
	return answer
}

// trace follows the table from the start. It leaves the row's use of each
// resource in pr.totals.
func (pr *Pricer) trace(t *Task) []int32 {
	pr.totals = append(pr.totals[:0], t.outside...)
	shifts, at := make([]int32, 0, t.to-t.from), point{node: t.start}
	for l := t.from; l < t.to; l++ {
		s, next, layer := &pr.stages[l-t.from], &pr.stages[l-t.from+1], t.layers[l]
		rest := pr.at(s, at)
		pr.work += 2 * len(layer.nodes[at.node].arcs)
		for _, a := range layer.nodes[at.node].arcs {
			if m := &s.moves[a.move]; a.cost+m.cost+pr.at(next, at.after(a, m)) == rest {
				t.charge(l, &layer.moves[a.move], a, pr.totals)
				if at = at.after(a, m); m.shift != grid.None {
					shifts = append(shifts, m.shift)
				}
				break
			}
		}
	}
	return shifts
}

func (pr *Pricer) report() bool {
	work := pr.work
	pr.work = 0
	return pr.spend(work)
}
