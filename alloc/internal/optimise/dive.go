package optimise

import (
	"math"

	"github.com/escala/escala/alloc/internal/optimise/colgen"
)

const (
	hastyRounds = 12
	longDive    = 4_000_000_000 // in units of work
	// patience is how many tries in a row may fail before a worker starts afresh.
	patience = 20
)

// rebuildAll solves the whole relaxation, for its bound, and dives.
func (w *worker) rebuildAll() bool {
	if w.master == nil || !w.master.Suits(w.current) {
		w.master = colgen.New(w.grid, w.current, w.random, w.spend)
	}
	if w.master == nil {
		return false
	}
	if w.roundWork == 0 {
		// A hasty dive gives a large problem its first good roster.
		if w.dive(hastyRounds<<(w.id%2), 0); !w.divesMiss {
			w.dive(4*hastyRounds<<(w.id%2), 0)
		}
		return true
	}
	loyalty := 0.0
	if w.failures <= patience {
		loyalty = 0.2 * w.random.Float64()
	}
	w.dive(60+w.random.IntN(140), loyalty)
	return true
}

func (w *worker) dive(rounds int, loyalty float64) {
	// A dive shows nothing until it ends, so a long one waits until the search
	// has run for much longer.
	affordable := max(longDive, w.spent/4) / max(w.roundWork, 1)
	rounds = int(max(min(int64(rounds), affordable), hastyRounds))
	start, whole := w.spent, w.somePart(w.grid.People, w.grid.Days)
	if w.stopped || !w.hasShifts(whole) {
		return
	}
	// In a few rounds the root gets nowhere near its optimum, and the current roster is
	// the better start.
	hasty := rounds < 4*hastyRounds
	if hasty {
		w.master.Open(w.current, whole.people, whole.from, whole.to)
	} else {
		w.master.OpenAll(w.current)
	}
	if w.score.Broken > 0 && w.master.Solve(1) {
		w.takeRows(whole, (w.spent-start)/4)
		start = w.spent
	}
	if hasty {
		w.master.Solve(rounds / 3)
	} else if w.master.Converge(rounds/2) && w.score.Broken == 0 {
		bound := w.Bound()
		bound.Cost = w.master.Bound(bound.Dropped)
		w.publishBound(bound)
	}
	if !w.look() || !w.master.Dive(rounds, loyalty) {
		return
	}
	w.roundWork = (w.spent-start)/int64(rounds) + 1
	if w.failures > patience && w.score.Broken == 0 {
		// The current roster leads nowhere, so this one takes over at any cost.
		best, _ := w.Best()
		w.crossOver(best, w.current)
		w.score.Cost, w.failures = math.MaxInt64, 0
	}
	w.divesMiss = w.takeRows(whole, (w.spent-start)/16).Broken > 0
}
