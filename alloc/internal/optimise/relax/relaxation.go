// Package relax rebuilds whole rows of a roster together, by column generation.
//
// Each person works a mix of rows, and prices on cover tie the people together.
// The mix is the linear relaxation of the problem. It is solved by an augmented
// Lagrangian, one person at a time, which needs no matrix and so fits any size.
// Its prices give a lower bound, and a dive hardens the mix into a roster.
package relax

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/escala/escala/alloc/internal/optimise/grid"
	"github.com/escala/escala/alloc/internal/optimise/paths"
	"github.com/escala/escala/alloc/internal/prim"
)

// A Relaxation works on one part of a roster at a time. It is for one goroutine.
type Relaxation struct {
	*grid.Grid
	random *rand.Rand
	spend  grid.Meter
	work   int

	scale       int64 // of costs in the graphs
	graphs      []*paths.Graph
	finder      *paths.Finder
	shiftPrices []int64
	dropPrice   int64
	hardPrice   float64

	lines  []line
	links  [][]link  // by shift
	prices []float64 // by line
	// stiffness is how fast a price follows its load, and typical a cost between
	// the lightest weight and the heaviest.
	stiffness, typical float64

	from, to int32 // the open layers
	members  []*member
	roster   prim.Roster

	gained, lost []int32
}

// A member is a person whose row is open.
type member struct {
	person  int32
	task    *paths.Task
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
func New(g *grid.Grid, roster prim.Roster, random *rand.Rand, spend grid.Meter) *Relaxation {
	lightest, heaviest := max(g.Lightest, 1), max(g.Heaviest, 1)
	r := &Relaxation{Grid: g, random: random, spend: spend, scale: max(1, 1024/lightest)}
	if int(g.Frozen) == len(g.Layers) || float64(heaviest)*float64(r.scale)*float64(g.People)*float64(len(g.Shifts)) > 1<<46 {
		return nil
	}
	r.typical = math.Sqrt(float64(lightest) * float64(heaviest))
	r.dropPrice, r.hardPrice = 8*heaviest, 32*float64(heaviest)
	r.finder, r.shiftPrices = paths.NewFinder(g, spend), make([]int64, len(g.Shifts))
	r.addLines()
	builder, shares := paths.NewBuilder(g, r.scale, spend), fairShares(g, roster)
	for p := range int32(g.People) {
		graph := builder.Build(p, shares[p])
		if graph == nil {
			return nil
		}
		r.graphs = append(r.graphs, graph)
	}
	return r
}

// fairShares states the balances as sums, by person.
func fairShares(g *grid.Grid, roster prim.Roster) [][]prim.Sum {
	sums := make([][]prim.Sum, g.People)
	for _, b := range g.Balances {
		carried := make([]int64, len(b.Who))
		copy(carried, b.Carried)
		var total int64
		for i, p := range b.Who {
			total += carried[i] + g.Total(b.Terms, roster[p])
		}
		allShares := b.AllShares()
		for i, p := range b.Who {
			low, high := b.Fair(total, b.Share(i), allShares)
			sums[p] = append(sums[p], prim.Sum{Tag: b.Tag, Terms: b.Terms, Min: low - carried[i], Max: high - carried[i], Step: b.Step})
		}
	}
	return sums
}

// Open starts on a part of a roster: the given people in the layers from from to
// to-1. The prices carry over from the last part.
func (r *Relaxation) Open(roster prim.Roster, people []int32, from, to int32) {
	r.roster, r.from, r.to, r.members = roster, from, to, r.members[:0]
	// No one stiffness suits every problem, and a change leads to other rosters.
	r.stiffness = r.typical * math.Pow(6, -r.random.Float64())
	for i := range r.lines {
		r.lines[i].load = 0
	}
	for p, row := range roster {
		for _, i := range r.linesOf(int32(p), row) {
			r.lines[i].load++
		}
		r.work += 10 + 2*len(row)
	}
	r.eachOpenLine(func(i int, l *line) { r.prices[i] = l.price(r.stiffness) })
	for _, p := range people {
		m := &member{person: p, task: r.finder.NewTask(r.graphs[p], roster[p], from, to)}
		if m.task == nil {
			continue
		}
		c := r.newColumn(m, r.inside(roster[p]))
		c.weight = 1
		m.columns, r.members = append(m.columns, c), append(r.members, m)
		if r.work += 20 * int(to-from); !r.report() {
			return
		}
	}
}

// inside returns the shifts of a row that are in the open layers.
func (r *Relaxation) inside(row []int32) []int32 {
	first, end := r.shiftRange()
	i, _ := slices.BinarySearch(row, int32(first))
	j, _ := slices.BinarySearch(row, int32(end))
	return row[i:j]
}

// newColumn returns a column whose cost is infinite if its row is not valid.
func (r *Relaxation) newColumn(m *member, shifts []int32) column {
	c := column{lines: r.linesOf(m.person, shifts), shifts: len(shifts), cost: math.Inf(1)}
	if cost := m.task.Cost(shifts); cost < paths.Never {
		c.cost = float64(cost) / float64(r.scale)
	}
	c.pull = r.pullOn(m, shifts)
	for _, s := range shifts {
		if r.Kept(m.person, s) {
			c.cost -= float64(r.dropPrice)
		}
	}
	r.work += 10 * int(r.to-r.from)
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
func (r *Relaxation) Rows(visit func(person int32, shifts []int32)) {
	for _, m := range r.members {
		visit(m.person, m.heaviest().row())
	}
}

func (r *Relaxation) report() bool {
	work := r.work
	r.work = 0
	return r.spend(work)
}
