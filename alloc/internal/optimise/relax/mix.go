package relax

import (
	"math"
	"slices"

	"github.com/escala/escala/alloc/internal/optimise/paths"
)

const (
	passes   = 8   // over the members in a round; the first also looks for rows
	pace     = 0.5 // how far an anchor moves towards its price after a pass
	patience = 6   // rounds for which a row without weight is kept
)

// round looks for a new row for each of the members, and then has them all
// adjust their mixes a few times. It reports whether the meter allows more.
func (r *Relaxation) round() bool {
	members := r.members
	r.random.Shuffle(len(members), func(i, j int) { members[i], members[j] = members[j], members[i] })
	for pass := range passes {
		for _, m := range members {
			if pass == 0 {
				r.generate(m)
			}
			r.remix(m)
			if r.work > 10_000 && !r.report() {
				return false
			}
		}
		r.eachOpenLine(func(i int, l *line) {
			l.anchor += pace * (r.prices[i] - l.anchor)
			r.prices[i] = l.price(r.stiffness)
		})
	}
	return r.report()
}

func (r *Relaxation) valueOf(c *column) float64 {
	value := c.cost - c.pull
	for _, i := range c.lines {
		value += r.prices[i]
	}
	r.work += 2 + len(c.lines)/3
	return value
}

// generate adds the member's cheapest row, if it beats those that they have.
func (r *Relaxation) generate(m *member) {
	for i := range m.columns {
		if c := &m.columns[i]; c.weight > 0 {
			c.idle = 0
		} else {
			c.idle++
		}
	}
	m.columns = slices.DeleteFunc(m.columns, func(c column) bool { return c.idle > patience })
	r.quote(m.person, func(line int32) int64 { return int64(r.prices[line] * float64(r.scale)) })
	first, _ := r.shiftRange()
	for i, pull := range m.pull {
		r.shiftPrices[first+i] -= int64(float64(pull) * float64(r.scale))
	}
	q := paths.Query{Prices: r.shiftPrices, Below: paths.Never}
	least := math.Inf(1)
	for i := range m.columns {
		c := &m.columns[i]
		if v := r.valueOf(c); v < least {
			least, q.Guide = v, c.row()
			// The margin covers the rounding of prices.
			q.Below = int64(least*float64(r.scale)) - 2*int64(len(c.lines)) - 1
		}
	}
	if found := r.finder.Cheapest(m.task, q); found.Shifts != nil {
		m.columns = append(m.columns, r.newColumn(m, found.Shifts))
	}
}

// quote sets what each open shift costs the person, from the lines' scaled prices.
func (r *Relaxation) quote(person int32, price func(line int32) int64) {
	first, end := r.shiftRange()
	for s := int32(first); int(s) < end; s++ {
		r.shiftPrices[s] = price(s)
		for _, l := range r.links[s] {
			if l.counts(person) {
				r.shiftPrices[s] += price(l.line)
			}
		}
	}
	if r.Keep != nil {
		for _, s := range r.inside(r.Keep[person]) {
			r.shiftPrices[s] -= r.dropPrice * r.scale
		}
	}
	r.work += end - first
}

// remix moves weight from the member's dearer rows to the cheapest.
func (r *Relaxation) remix(m *member) {
	best := &m.columns[0]
	for i := range m.columns {
		c := &m.columns[i]
		if c.value = r.valueOf(c); c.value < best.value {
			best = c
		}
	}
	for i := range m.columns {
		if c := &m.columns[i]; c.weight > 0 && c.value > best.value {
			r.transfer(c, best)
		}
	}
}

// transfer moves as much weight between two rows as is sure to pay.
func (r *Relaxation) transfer(from, to *column) {
	r.gained, r.lost = r.gained[:0], r.lost[:0]
	i, j := 0, 0
	for i < len(from.lines) && j < len(to.lines) {
		switch a, b := from.lines[i], to.lines[j]; {
		case a < b:
			r.lost, i = append(r.lost, a), i+1
		case b < a:
			r.gained, j = append(r.gained, b), j+1
		default:
			i, j = i+1, j+1
		}
	}
	r.lost, r.gained = append(r.lost, from.lines[i:]...), append(r.gained, to.lines[j:]...)
	r.work += 10 + len(from.lines) + len(to.lines)
	saving := from.cost - from.pull - to.cost + to.pull
	for _, i := range r.lost {
		saving += r.prices[i]
	}
	for _, i := range r.gained {
		saving -= r.prices[i]
	}
	if saving <= 0 {
		return
	}
	amount := min(from.weight, saving/(r.stiffness*(squares(r.lost)+squares(r.gained))))
	if from.weight-amount < 1e-4 {
		amount = from.weight
	}
	from.weight, to.weight = from.weight-amount, to.weight+amount
	r.shift(r.lost, -amount)
	r.shift(r.gained, amount)
}

// squares adds up the square of how often each line is in an ascending list.
func squares(lines []int32) float64 {
	sum, run := 0, 0
	for i, line := range lines {
		if i == 0 || line != lines[i-1] {
			run = 0
		}
		sum, run = sum+2*run+1, run+1
	}
	return float64(sum)
}
