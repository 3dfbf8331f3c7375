package optimise

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/escala/escala/alloc/internal/optimise/local"
	"github.com/escala/escala/alloc/internal/optimise/relax"
	"github.com/escala/escala/alloc/internal/prim"
)

// A method is a way to improve the current roster. Its share of the work grows
// when it succeeds and shrinks when it fails.
type method struct {
	try          func() (usable bool)
	share, least float64
	clock        float64 // its work, each time divided by its share
	name         string
}

const greatestShare = 8

// plan is all that a worker does.
func (w *worker) plan() {
	w.construct()
	w.annealWork, w.diveRounds = 100*w.size()+20_000, 12<<(w.id%2)
	w.resolveWork, w.resolveSize = 200_000, 40
	methods := []method{
		{try: w.anneal, least: 1, name: "anneal"},
		{try: w.rebuildAll, least: relax.Param("all", 2), name: "all"},
		{try: w.rebuildDays, least: relax.Param("days", 1), name: "days"},
		{try: w.rebuildPeople, least: relax.Param("people", 1), name: "people"},
		{try: w.resolvePart, least: 0.25, name: "resolve"},
	}
	for w.look() {
		next := slices.MinFunc(methods, func(a, b method) int { return cmp.Compare(a.clock, b.clock) })
		i := slices.IndexFunc(methods, func(m method) bool { return m.clock == next.clock })
		w.catchUp()
		m, before, start := &methods[i], w.score, w.spent
		if !m.try() {
			methods = slices.Delete(methods, i, i+1)
			continue
		}
		w.spend(1000)
		if relax.Param("v", 0) > 0 && w.score.Compare(before) < 0 || relax.Param("v", 0) > 1 && m.name == "all" {
			fmt.Printf("\n %dM %s (%dM) %v", w.spent/1e6, m.name, (w.spent-start)/1e6, w.score)
		}
		m.share = max(m.share*0.8, m.least)
		if w.score.Compare(before) < 0 {
			m.share = min(m.share*2, greatestShare)
		}
		m.clock += float64(w.spent-start) / m.share
	}
}

// construct makes a first roster, from the one to keep if there is one.
func (w *worker) construct() {
	index := w.index()
	w.grid, w.ledger = index.Grid, local.NewLedger(index)
	if w.grid.Keep != nil {
		w.record.raise(prim.Score{Dropped: fewestDropped(w.grid)}, true)
		w.ledger.Load(w.grid.Keep)
	}
	w.ledger.Fill(w.random, w.spend)
	w.annealer = local.NewAnnealer(w.ledger, w.random.Uint64(), w.spend)
	w.annealer.Enough = w.record.lowerBound()
	w.annealer.Repair(200*w.size() + 100_000)
	w.adopt(w.annealer.BestScore(), w.annealer.Best)
}

// catchUp takes over the record's roster if it is better than the current one.
func (w *worker) catchUp() {
	if best, score := w.record.best(); best != nil && score.Compare(w.score) < 0 {
		w.current, w.score = best, score
	}
}

// adopt makes a roster the current one, unless it is worse.
func (w *worker) adopt(score prim.Score, roster func() prim.Roster) {
	if !w.stopped && (w.current == nil || score.Compare(w.score) <= 0) {
		w.current, w.score = roster(), score
		w.record.offer(score, func() prim.Roster { return w.current }, true)
	}
}

// anneal runs longer each time, up to a limit, and from a random heat.
func (w *worker) anneal() bool {
	w.ledger.Load(w.current)
	w.polish(w.annealWork, 0.3+0.7*w.random.Float64())
	w.annealWork = min(w.annealWork+w.annealWork/2, 300_000*w.size()+20_000)
	return true
}

// polish repairs the ledger's roster if it must, anneals it, and adopts the best.
func (w *worker) polish(work int64, heat float64) {
	start := w.spent
	w.annealer.Repair(work)
	w.adopt(w.annealer.BestScore(), w.annealer.Best)
	if w.annealer.BestScore().Broken == 0 && w.look() {
		w.annealer.Cool(work-(w.spent-start), heat)
		w.adopt(w.annealer.BestScore(), w.annealer.Best)
	}
}
