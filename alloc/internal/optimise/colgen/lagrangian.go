package colgen

import (
	"math"
	"slices"

	"github.com/escala/escala/alloc/internal/optimise/pricing"
)

const (
	passes   = 8 // over the members in a round; the first also looks for rows
	patience = 6 // rounds for which a row without weight is kept
)

// A tempo suits the solving of the mix to the rounds that there are for it.
type tempo struct {
	pace   float64 // how far an anchor moves towards its price after a pass
	growth float64 // of the reward in a dive
	// The least and the greatest stiffness, in typical costs.
	softest, stiffest float64
}

// A brisk tempo gets near the optimum in a few rounds, and a steady one nearer in many.
var (
	brisk  = tempo{pace: 0.5, growth: 30, softest: 1.0 / 6, stiffest: 1}
	steady = tempo{pace: 0.15, growth: 12, softest: 0.4, stiffest: 1.2}
)

// round looks for a new row for each of the members, and then has them all
// adjust their mixes a few times. It reports whether the meter allows more.
func (ms *Master) round() bool {
	members := ms.members
	ms.random.Shuffle(len(members), func(i, j int) { members[i], members[j] = members[j], members[i] })
	for pass := range passes {
		for _, m := range members {
			if pass == 0 {
				ms.generate(m)
			}
			ms.remix(m)
			if ms.work > 10_000 && !ms.report() {
				return false
			}
		}
		ms.eachOpenLine(func(i int, l *line) {
			l.anchor += ms.tempo.pace * (ms.prices[i] - l.anchor)
			ms.prices[i] = l.price(ms.stiffness)
		})
	}
	return ms.report()
}

func (ms *Master) valueOf(c *column) float64 {
	value := c.cost - c.pull
	for _, i := range c.lines {
		value += ms.prices[i]
	}
	ms.work += 2 + len(c.lines)/3
	return value
}

// generate adds the member's cheapest row, if it beats those that they have.
func (ms *Master) generate(m *member) {
	for i := range m.columns {
		if c := &m.columns[i]; c.weight > 0 {
			c.idle = 0
		} else {
			c.idle++
		}
	}
	m.columns = slices.DeleteFunc(m.columns, func(c column) bool { return c.idle > patience })
	ms.quote(m.person, func(line int32) int64 { return int64(ms.prices[line] * float64(ms.scale)) })
	first, _ := ms.shiftRange()
	for i, pull := range m.pull {
		ms.shiftPrices[first+i] -= int64(float64(pull) * float64(ms.scale))
	}
	q := pricing.Query{Prices: ms.shiftPrices, Below: pricing.Never}
	least := math.Inf(1)
	for i := range m.columns {
		c := &m.columns[i]
		if v := ms.valueOf(c); v < least {
			least, q.Guide = v, c.row()
			// The margin covers the rounding of prices.
			q.Below = int64(least*float64(ms.scale)) - 2*int64(len(c.lines)) - 1
		}
	}
	if found := ms.pricer.Cheapest(m.task, q); found.Shifts != nil {
		m.columns = append(m.columns, ms.newColumn(m, found.Shifts))
	}
}

// quote sets what each open shift costs the person, from the lines' scaled prices.
func (ms *Master) quote(person int32, price func(line int32) int64) {
	first, end := ms.shiftRange()
	for s := int32(first); int(s) < end; s++ {
		ms.shiftPrices[s] = price(s)
		for _, l := range ms.links[s] {
			if l.counts(person) {
				ms.shiftPrices[s] += price(l.line)
			}
		}
	}
	if ms.Keep != nil {
		for _, s := range ms.inside(ms.Keep[person]) {
			ms.shiftPrices[s] -= ms.dropPrice * ms.scale
		}
	}
	ms.work += end - first
}

// remix moves weight from the member's dearer rows to the cheapest.
func (ms *Master) remix(m *member) {
	best := &m.columns[0]
	for i := range m.columns {
		c := &m.columns[i]
		if c.value = ms.valueOf(c); c.value < best.value {
			best = c
		}
	}
	for i := range m.columns {
		if c := &m.columns[i]; c.weight > 0 && c.value > best.value {
			ms.transfer(c, best)
		}
	}
}

// transfer moves as much weight between two rows as is sure to pay.
func (ms *Master) transfer(from, to *column) {
	ms.gained, ms.lost = ms.gained[:0], ms.lost[:0]
	i, j := 0, 0
	for i < len(from.lines) && j < len(to.lines) {
		switch a, b := from.lines[i], to.lines[j]; {
		case a < b:
			ms.lost, i = append(ms.lost, a), i+1
		case b < a:
			ms.gained, j = append(ms.gained, b), j+1
		default:
			i, j = i+1, j+1
		}
	}
	ms.lost, ms.gained = append(ms.lost, from.lines[i:]...), append(ms.gained, to.lines[j:]...)
	ms.work += 10 + len(from.lines) + len(to.lines)
	saving := from.cost - from.pull - to.cost + to.pull
	for _, i := range ms.lost {
		saving += ms.prices[i]
	}
	for _, i := range ms.gained {
		saving -= ms.prices[i]
	}
	if saving <= 0 {
		return
	}
	amount := min(from.weight, saving/(ms.stiffness*(squares(ms.lost)+squares(ms.gained))))
	if from.weight-amount < 1e-4 {
		amount = from.weight
	}
	from.weight, to.weight = from.weight-amount, to.weight+amount
	ms.shift(ms.lost, -amount)
	ms.shift(ms.gained, amount)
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
