// Package colgen rebuilds whole rows of a roster together, by column generation.
//
// Each person works a mix of rows, and prices on cover tie the people together.
// The mix is the linear relaxation of the problem. It is solved by an augmented
// Lagrangian (Hestenes, "Multiplier and Gradient Methods", 1969), one person at a
// time, which needs no matrix and so fits any size.
// Its prices give a lower bound, and a dive hardens the mix into a roster.
package colgen

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/escala/escala/alloc/internal/optimise/grid"
	"github.com/escala/escala/alloc/internal/optimise/pricing"
	"github.com/escala/escala/alloc/internal/prim"
)

// A Master is the restricted master problem, for one part of a roster at a time.
// It is for one goroutine.
type Master struct {
	*grid.Grid
	random *rand.Rand
	spend  grid.Meter
	work   int

	scale       int64 // of costs in the graphs
	graphs      []*pricing.Graph
	shares      [][]prim.Sum // by person: the balances, as the graphs have them
	pricer      *pricing.Pricer
	shiftPrices []int64
	dropPrice   int64
	hardPrice   int64

	lines  []line
	links  [][]link  // by shift
	prices []float64 // by line
	// stiffness is how fast a price follows its load, and typical a cost between
	// the lightest weight and the heaviest.
	stiffness, typical float64
	tempo              tempo

	from, to int32 // the open layers
	members  []*member
	roster   prim.Roster

	root root

	gained, lost []int32
}

// A member is a person whose row is open.
type member struct {
	person  int32
	task    *pricing.Task
	columns []column
	// pull is a reward for each open shift, by which a dive hardens the mix, and
	// whim is the part of it that is random.
	pull, whim []float32
}

// A column is one row in a person's mix.
type column struct {
	lines  []int32 // its shifts come first
	shifts int
	cost   float64
	pull   float64
	weight float64
	value  float64 // cost and prices, when last computed
	idle   int     // rounds of pricing without weight
}

func (c *column) row() []int32 { return c.lines[:c.shifts] }

// New builds everyone's graph. A balance is taken to have the total that it has
// in the given roster. It returns nil if someone can have no graph.
func New(g *grid.Grid, roster prim.Roster, random *rand.Rand, spend grid.Meter) *Master {
	if g = g.Coarse(spend); g == nil {
		return nil
	}
	lightest, heaviest := max(g.Lightest, 1), max(g.Heaviest, 1)
	ms := &Master{Grid: g, random: random, spend: spend, scale: max(1, 1024/lightest)}
	if int(g.Frozen) == len(g.Layers) || float64(heaviest)*float64(ms.scale)*float64(g.People)*float64(len(g.Shifts)) > 1<<46 {
		return nil
	}
	if slices.ContainsFunc(g.Links, func(link prim.Link) bool { return link.Weight == 0 }) {
		return nil
	}
	ms.typical = math.Sqrt(float64(lightest) * float64(heaviest))
	ms.dropPrice, ms.hardPrice = 8*heaviest, 32*heaviest
	ms.pricer, ms.shiftPrices = pricing.NewPricer(g, spend), make([]int64, len(g.Shifts))
	ms.addLines()
	builder := pricing.NewBuilder(g, ms.scale, spend)
	ms.shares = fairShares(g, roster)
	for p := range int32(g.People) {
		graph := builder.Build(p, ms.shares[p])
		if graph == nil {
			return nil
		}
		ms.graphs = append(ms.graphs, graph)
	}
	return ms
}

// Suits reports whether the balances allow everyone the same loads in a roster as in
// the one that the master was built for.
func (ms *Master) Suits(roster prim.Roster) bool {
	same := func(a, b prim.Sum) bool { return a.Min == b.Min && a.Max == b.Max }
	return slices.EqualFunc(ms.shares, fairShares(ms.Grid, roster), func(a, b []prim.Sum) bool { return slices.EqualFunc(a, b, same) })
}

// fairShares states the balances as sums, by person.
func fairShares(g *grid.Grid, roster prim.Roster) [][]prim.Sum {
	sums := make([][]prim.Sum, g.People)
	for _, b := range g.Balances {
		carried := make([]int64, len(b.Who))
		copy(carried, b.Carried)
		var total int64
		for i, p := range b.Who {
			total += carried[i] + g.Total(b.TermsOf(i), roster[p])
		}
		allShares := b.AllShares()
		for i, p := range b.Who {
			low, high := b.Fair(total, b.Share(i), allShares)
			sums[p] = append(sums[p], prim.Sum{Tag: b.Tag, Terms: b.TermsOf(i), Min: low - carried[i], Max: high - carried[i], Step: b.Step})
		}
	}
	return sums
}

// Open starts on a part of a roster: the given people on the days from first to
// end-1, which must have a shift. The prices carry over from the last part.
func (ms *Master) Open(roster prim.Roster, people []int32, first, end int) {
	from, to := ms.DayStart[first], ms.DayStart[end]
	ms.roster, ms.from, ms.to, ms.members = roster, from, to, ms.members[:0]
	for i := range ms.lines {
		ms.lines[i].load = 0
	}
	for p, row := range roster {
		for _, i := range ms.linesOf(int32(p), row) {
			ms.lines[i].load++
		}
		ms.work += 10 + 2*len(row)
	}
	ms.tempo = brisk
	ms.stiffenAtRandom()
	for _, p := range people {
		m := &member{person: p, task: ms.pricer.NewTask(ms.graphs[p], roster[p], from, to)}
		if m.task == nil {
			continue
		}
		c := ms.newColumn(m, ms.inside(roster[p]))
		c.weight = 1
		m.columns, ms.members = append(m.columns, c), append(ms.members, m)
		if ms.work += 20 * int(to-from); !ms.report() {
			return
		}
	}
}

// stiffen sets the stiffness to some multiple of the typical cost.
func (ms *Master) stiffen(times float64) {
	ms.stiffness = times * ms.typical
	ms.eachOpenLine(func(i int, l *line) { ms.prices[i] = l.price(ms.stiffness) })
}

// No one stiffness suits every dive, and a change leads to other rosters.
func (ms *Master) stiffenAtRandom() {
	ms.stiffen(ms.tempo.stiffest * math.Pow(ms.tempo.softest/ms.tempo.stiffest, ms.random.Float64()))
}

// inside returns the shifts of a row that are in the open layers.
func (ms *Master) inside(row []int32) []int32 {
	first, end := ms.shiftRange()
	i, _ := slices.BinarySearch(row, int32(first))
	j, _ := slices.BinarySearch(row, int32(end))
	return row[i:j]
}

// newColumn returns a column whose cost is infinite if its row is not valid.
func (ms *Master) newColumn(m *member, shifts []int32) column {
	c := column{lines: ms.linesOf(m.person, shifts), shifts: len(shifts), cost: math.Inf(1)}
	if cost := m.task.Cost(shifts); cost < pricing.Never {
		c.cost = float64(cost) / float64(ms.scale)
	}
	c.pull = ms.pullOn(m, shifts)
	for _, s := range shifts {
		if ms.Kept(m.person, s) {
			c.cost -= float64(ms.dropPrice)
		}
	}
	ms.work += 10 * int(ms.to-ms.from)
	return c
}

func (m *member) heaviest() *column {
	best := &m.columns[0]
	for i := range m.columns {
		if m.columns[i].weight > best.weight {
			best = &m.columns[i]
		}
	}
	return best
}

// Rows calls visit with each open person's heaviest row, in the open layers.
func (ms *Master) Rows(visit func(person int32, shifts []int32)) {
	for _, m := range ms.members {
		visit(m.person, m.heaviest().row())
	}
}

func (ms *Master) report() bool {
	work := ms.work
	ms.work = 0
	return ms.spend(work)
}
