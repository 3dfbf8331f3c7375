package optimise

import (
	"github.com/escala/escala/alloc/internal/optimise/grid"
	"github.com/escala/escala/alloc/internal/optimise/local"
	"github.com/escala/escala/alloc/internal/prim"
	"github.com/escala/escala/internal/solver/portfolio"
)

// A method is a way to improve the current roster. It reports whether it is of
// any use for the problem.
type method func() (usable bool)

const (
	greatestShare = 8
	// During the opening work, annealing keeps the turn while each run closes one part
	// in goodPace of the gap.
	openingWork, goodPace = 30_000_000, 6
)

// plan is all that a worker does. It returns only when the worker is stopped.
func (w *worker) plan() {
	if w.id == 0 && !w.prepare() {
		return
	}
	w.construct()
	var methods portfolio.Scheduler[method]
	add := func(m method, share, least, wait float64) *portfolio.Entry[method] {
		return methods.Add(portfolio.Entry[method]{Method: m, Share: share, Clock: wait,
			Adapt: portfolio.Adaptation{Least: least, Most: greatestShare, Decay: 0.8}})
	}
	// Annealing has a head start, since it settles easy problems soonest.
	wait := 500 * float64(w.size())
	annealing := add(w.anneal, 1, 0.2, 0)
	diving := add(w.rebuildAll, greatestShare, 2, wait)
	add(w.rebuilder(16, float64(w.openDays()*2/3), w.everyoneAWhile), 1, 1, wait)
	add(w.rebuilder(14, float64(w.grid.People*2/3), w.somePeopleAlways), 1, 1, wait)
	add(w.resolvePart, 0.25, 0.1, wait)
	var recent pace
	for w.look() {
		w.catchUp()
		next, before, start := methods.Next(), w.score, w.spent
		if !next.Method() {
			methods.Remove(next)
			continue
		}
		w.spend(1000)
		next.Reward(false) // every try wears the share down, and success more than restores it
		if w.failures++; w.score.Compare(before) < 0 {
			w.failures = 0
		}
		if recent.keptUp(before, w.score, w.spent-start) {
			next.Reward(true)
		}
		if w.divesMiss {
			annealing.Share = greatestShare
		} else if next == diving {
			annealing.Share = min(annealing.Share, 1)
		}
		if next != annealing || w.spent > openingWork || !w.gainedWellOn(before) {
			next.Charge(w.spent - start)
		}
	}
}

// A pace is the cost that the last few tries saved, and their work.
type pace struct{ saved, work float64 }

// keptUp records a try, and reports whether it improved the roster at no less than half
// the pace. On a large problem every method improves it, but some far too slowly.
func (p *pace) keptUp(before, after prim.Score, work int64) bool {
	const memory = 0.7
	if before.Broken > 0 || before.Dropped != after.Dropped || after.Cost > before.Cost {
		return after.Compare(before) < 0
	}
	saved := float64(before.Cost - after.Cost)
	p.saved, p.work = memory*p.saved+saved, memory*p.work+float64(work)
	return 2*saved*p.work > p.saved*float64(work)
}

// gainedWellOn reports whether the current roster is well ahead of an earlier score,
// on the way to the bound.
func (w *worker) gainedWellOn(before prim.Score) bool {
	if before.Broken > 0 {
		return before.Broken-w.score.Broken > before.Broken/goodPace
	}
	return before.Cost-w.score.Cost > max(before.Cost-w.Bound().Cost, 0)/goodPace
}

// prepare builds what the workers share, and pauses so that they can start.
func (w *worker) prepare() bool {
	g := grid.New(w.problem, w.opts.Keep, w.opts.Frozen, w.spend)
	if g == nil {
		return false
	}
	if g.Keep != nil {
		w.publishBound(prim.Score{Dropped: fewestDropped(g, w.spend)})
	}
	w.index = local.NewIndex(g, w.spend)
	return w.index != nil && w.pause()
}

// construct makes a first roster, from the one to keep if there is one.
func (w *worker) construct() {
	w.grid, w.scratch = w.index.Grid, local.NewIncremental(w.index)
	w.scratch.Load(w.grid.Keep)
	w.scratch.Fill(w.random, w.spend)
	w.annealer = local.NewAnnealer(w.scratch, w.random.Uint64(), w.spend)
	w.annealer.Repair(200*w.size() + 100_000)
	w.adoptAnnealed()
	if !w.stopped && w.score.Broken == 0 && (w.grid.People == 0 || int(w.grid.Frozen) == len(w.grid.Layers)) {
		w.publishBound(w.score) // there is no other roster
	}
}

// catchUp takes over the incumbent's roster if it is new, and better than the
// current one.
func (w *worker) catchUp() {
	best, score := w.Best()
	if score != w.seen && score.Compare(w.score) < 0 {
		own := w.current
		w.current, w.score, w.failures = best, score, 0
		w.crossOver(best, own)
	}
	w.seen = score
}

// adopt makes a roster the current one, unless it is worse.
func (w *worker) adopt(score prim.Score, roster func() prim.Roster) {
	if !w.stopped && (w.current == nil || score.Compare(w.score) <= 0) {
		w.current, w.score = roster(), score
		w.publish(score, func() prim.Roster { return w.current })
	}
}

func (w *worker) adoptAnnealed() { w.adopt(w.annealer.BestScore(), w.annealer.Best) }

// anneal runs longer each time, up to a limit. It first descends, which mends
// small faults that heat would bury, and then starts from a random heat.
func (w *worker) anneal() bool {
	w.annealWork = min(w.annealWork+w.annealWork/2+100*w.size(), 100_000*w.size()) + 20_000
	w.scratch.Load(w.current)
	w.polish(min(w.annealWork/4, 1000*w.size()+5000), 0)
	w.polish(w.annealWork, 0.2+0.8*w.random.Float64())
	return true
}

// polish anneals the scratch roster, repairs it if it is still invalid, and
// adopts the best.
func (w *worker) polish(work int64, heat float64) {
	w.annealer.Cool(work, heat)
	w.adoptAnnealed()
	if w.annealer.BestScore().Broken > 0 && w.look() {
		w.annealer.Repair(work)
		w.adoptAnnealed()
	}
}
