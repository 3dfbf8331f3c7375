package relax

import (
	"slices"

	"github.com/escala/escala/alloc/internal/optimise/grid"
	"github.com/escala/escala/alloc/internal/prim"
)

// A line is a total over several people that has a price: the staff of a shift,
// at the shift's own index, or after those a joint sum.
type line struct {
	low, high   float64
	under, over float64 // the most that the price can fall or rise
	load        float64
	anchor      float64 // the price when the load is at its bound
}

// price is the slope of the augmented Lagrangian at the line's load.
func (l *line) price(stiffness float64) float64 {
	if p := l.anchor + stiffness*(l.load-l.high); p > 0 {
		if p > l.over {
			return l.over
		}
		return p
	}
	if p := l.anchor + stiffness*(l.load-l.low); p < 0 {
		if p < -l.under {
			return -l.under
		}
		return p
	}
	return 0
}

// penalty is what the line costs at its load.
func (l *line) penalty() float64 {
	return l.under*max(0, l.low-l.load) + l.over*max(0, l.load-l.high)
}

// A link says that a shift counts towards the line of a joint sum.
type link struct {
	line int32
	who  []int32
}

func (r *Relaxation) addLines() {
	slope := func(weight int64, hard bool) float64 {
		if hard {
			return r.hardPrice
		}
		return float64(weight)
	}
	for _, s := range r.Shifts {
		need := float64(s.Need)
		r.lines = append(r.lines, line{low: need, high: need, under: slope(s.Under, s.Under == prim.Hard), over: slope(s.Over, s.Over == prim.Hard)})
	}
	r.links = make([][]link, len(r.Shifts))
	for _, sum := range r.Sums {
		if !sum.Joint || !headcount(r.Grid, &sum) {
			continue
		}
		for _, term := range sum.Terms {
			for _, s := range r.Sets[term.Set] {
				r.links[s] = append(r.links[s], link{int32(len(r.lines)), sum.Who})
			}
		}
		price := slope(sum.Weight, sum.Weight == 0)
		// No load comes near these limits, and a price times them cannot overflow.
		most := int64(len(sum.Terms)) * int64(len(sum.Who)) * int64(len(r.Layers))
		r.lines = append(r.lines, line{low: float64(min(max(sum.Min, 0), most)), high: float64(min(max(sum.Max, 0), most)), under: price, over: price})
	}
	r.prices = make([]float64, len(r.lines))
}

// headcount reports whether a sum simply counts assignments. Other joint sums
// are left out of the relaxation.
func headcount(g *grid.Grid, sum *prim.Sum) bool {
	return !sum.AllOrNone && sum.Step <= 1 && sum.Min <= sum.Max &&
		!slices.ContainsFunc(sum.Terms, func(t prim.Term) bool { return t.Weight != 1 || g.Repeats(t) })
}

func (l link) counts(person int32) bool {
	_, found := slices.BinarySearch(l.who, person)
	return found
}

// linesOf lists, ascending, the line of each shift and of each joint sum that it
// counts towards, as often as it does.
func (r *Relaxation) linesOf(person int32, shifts []int32) []int32 {
	lines := slices.Clone(shifts)
	for _, s := range shifts {
		for _, l := range r.links[s] {
			if l.counts(person) {
				lines = append(lines, l.line)
			}
		}
	}
	slices.Sort(lines[len(shifts):])
	return lines
}

// shift adds to the load of some lines.
func (r *Relaxation) shift(lines []int32, by float64) {
	for _, i := range lines {
		l := &r.lines[i]
		l.load += by
		r.prices[i] = l.price(r.stiffness)
	}
	r.work += 2 * len(lines)
}

// eachOpenLine visits the lines that the open part can change.
func (r *Relaxation) eachOpenLine(visit func(i int, l *line)) {
	first, end := r.shiftRange()
	for i := first; i < end; i++ {
		visit(i, &r.lines[i])
	}
	for i := len(r.Shifts); i < len(r.lines); i++ {
		visit(i, &r.lines[i])
	}
	r.work += 3 * (end - first + len(r.lines) - len(r.Shifts))
}

func (r *Relaxation) shiftRange() (first, end int) {
	return int(r.Layers[r.from].First), int(r.Layers[r.to-1].End)
}
