package optimise

import (
	"math"
	"slices"

	"github.com/escala/escala/alloc/internal/optimise/relax"
	"github.com/escala/escala/alloc/internal/prim"
)

// A part is some people on the days from from to to-1.
type part struct {
	people   []int32
	from, to int
}

// somePart draws a part of at most that many people and days, none of them frozen.
func (w *worker) somePart(people, days int) part {
	var p part
	for _, person := range w.random.Perm(w.grid.People)[:min(people, w.grid.People)] {
		p.people = append(p.people, int32(person))
	}
	slices.Sort(p.people)
	days = min(days, w.openDays())
	// Drawing past both ends gives the first and last days their turn.
	p.from = w.random.IntN(w.openDays()-days+days/2+1) - days/4
	p.from = w.grid.Days - w.openDays() + min(max(p.from, 0), w.openDays()-days)
	p.to = p.from + days
	return p
}

func (w *worker) openDays() int { return w.grid.Days - min(max(w.opts.Frozen, 0), w.grid.Days) }

// rebuildAll solves the whole relaxation, for its bound, and dives. Each time it
// takes more care, up to a limit.
func (w *worker) rebuildAll() bool {
	if w.relaxation == nil || len(w.grid.Balances) > 0 {
		w.relaxation = relax.New(w.grid, w.current, w.random, w.spend)
	}
	if w.relaxation == nil {
		return false
	}
	rounds := w.diveRounds
	if w.diveRounds *= 4; w.diveRounds > 400 {
		w.diveRounds = 100 + w.random.IntN(int(relax.Param("maxr", 300)))
	}
	start, whole := w.spent, w.somePart(w.grid.People, w.grid.Days)
	if w.open(whole) && w.score.Broken > 0 && w.relaxation.Solve(2) {
		w.takeRows(whole, 0)
	}
	if w.relaxation.Solve(rounds/3) && rounds > 30 && w.score.Broken == 0 {
		bound := w.record.lowerBound()
		bound.Cost = w.relaxation.Bound(bound.Dropped)
		w.record.raise(bound, true)
	}
	if w.look() && w.relaxation.Dive(rounds) {
		w.takeRows(whole, (w.spent-start)/16)
	}
	return true
}

func (w *worker) rebuildDays() bool {
	days := min(7<<w.random.IntN(3)+w.random.IntN(7), w.openDays()*2/3)
	return days > 1 && w.rebuild(w.somePart(w.grid.People, days))
}

func (w *worker) rebuildPeople() bool {
	people := min(4+w.random.IntN(int(relax.Param("np", 16))), w.grid.People*2/3)
	return people > 0 && w.rebuild(w.somePart(people, w.grid.Days))
}

func (w *worker) rebuild(p part) bool {
	if w.relaxation == nil {
		return false
	}
	start, rounds := w.spent, int(relax.Param("pr", 40))
	if w.open(p) && w.relaxation.Solve(rounds/4) && w.relaxation.Dive(rounds) {
		w.takeRows(p, (w.spent-start)/16)
	}
	return true
}

// open starts the relaxation on a part, and reports whether that has any shifts.
func (w *worker) open(p part) bool {
	from, to := w.grid.DayStart[p.from], w.grid.DayStart[p.to]
	if from < to {
		w.relaxation.Open(w.current, p.people, from, to)
	}
	return from < to
}

// takeRows puts the relaxation's rows into the best roster, which another worker
// may have improved meanwhile, and polishes the result.
func (w *worker) takeRows(p part, work int64) {
	w.catchUp()
	w.ledger.Load(w.current)
	w.relaxation.Rows(func(person int32, shifts []int32) {
		w.ledger.SetRow(person, shifts, w.grid.DayStart[p.from], w.grid.DayStart[p.to])
	})
	w.polish(work, 0.1)
}

// resolvePart hands a part to Options.Resolve. Parts grow while it finishes
// them within its work, and shrink when it does not.
func (w *worker) resolvePart() bool {
	if w.opts.Resolve == nil || w.openDays() == 0 || w.grid.People == 0 {
		return false
	}
	people := 2 + w.random.IntN(int(math.Sqrt(w.resolveSize))*2)
	p := w.somePart(people, 1+int(w.resolveSize)/min(people, w.grid.People))
	budget := w.resolveWork + 100*w.size()
	better, work := w.opts.Resolve(w.ctx, Part{w.current, w.score, p.people, p.from, p.to, w.random.Uint64(), budget})
	if work < budget {
		w.resolveSize = min(w.resolveSize*1.1, float64(w.grid.People)*float64(w.grid.Days))
	} else {
		w.resolveSize = max(w.resolveSize/1.1, 4)
	}
	if better != nil {
		w.ledger.Load(better)
		w.adopt(w.ledger.Score(), func() prim.Roster { return w.ledger.Roster() })
	}
	w.spend(int(min(max(work, budget/8), math.MaxInt32)))
	return true
}
