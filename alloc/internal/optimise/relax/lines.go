package relax

import (
	"slices"

	"github.com/escala/escala/alloc/internal/optimise/grid"
	"github.com/escala/escala/alloc/internal/prim"
)

// A line is a total over several people that has a price: the staff of a shift,
// at the shift's own index, or after those a joint sum or an escort.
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

// A link says that a shift counts towards a further line, for some people.
type link struct {
	line int32
	who  []int32
}

func (r *Relaxation) addLines() {
	r.links = make([][]link, len(r.Shifts))
	for _, s := range r.Shifts {
		need := float64(s.Need)
		r.lines = append(r.lines, line{low: need, high: need, under: r.slope(s.Under, prim.Hard), over: r.slope(s.Over, prim.Hard)})
	}
	for i := range r.Sums {
		if sum := &r.Sums[i]; sum.Joint && headcount(r.Grid, sum) {
			r.addJoint(sum)
		}
	}
	for i := range r.Escorts {
		r.addEscort(&r.Escorts[i])
	}
	r.prices = make([]float64, len(r.lines))
}

// slope turns a weight into a price, given the weight that stands for hard.
func (r *Relaxation) slope(weight, hard int64) float64 {
	if weight == hard {
		return r.hardPrice
	}
	return float64(weight)
}

func (r *Relaxation) addJoint(sum *prim.Sum) {
	for _, term := range sum.Terms {
		for _, s := range r.Sets[term.Set] {
			r.links[s] = append(r.links[s], link{int32(len(r.lines)), sum.Who})
		}
	}
	// No load passes this, and a price times it cannot overflow.
	most := int64(len(sum.Terms)) * int64(len(sum.Who)) * int64(len(r.Layers))
	low, high, price := min(max(sum.Min, 0), most), min(max(sum.Max, 0), most), r.slope(sum.Weight, 0)
	r.lines = append(r.lines, line{low: float64(low), high: float64(high), under: price, over: price})
}

// addEscort keeps a place on each shift from those who cannot escort each other.
// That is all of the rule when everybody else can.
func (r *Relaxation) addEscort(e *prim.Escort) {
	escorted := slices.DeleteFunc(slices.Clone(e.Who), link{who: e.With}.counts)
	for _, s := range r.Sets[e.Set] {
		if shift := &r.Shifts[s]; shift.Over == prim.Hard && shift.Need > 0 {
			r.links[s] = append(r.links[s], link{int32(len(r.lines)), escorted})
			r.lines = append(r.lines, line{high: float64(shift.Need - 1), over: r.slope(e.Weight, 0)})
		}
	}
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

// linesOf lists, ascending, the line of each shift and each further line that it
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
