package optimise

import (
	"github.com/escala/escala/alloc/internal/optimise/local"
	"github.com/escala/escala/alloc/internal/prim"
)

// plan is all that a worker does.
func (w *worker) plan() {
	w.construct()
	for work := 200*w.size() + 10000; w.look(); work += work / 2 {
		w.anneal(work)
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
	w.annealer.Repair(200*w.size() + 1_000_000)
	w.publishAnnealed()
}

func (w *worker) anneal(work int64) {
	best, score := w.record.best()
	w.ledger.Load(best)
	if score.Broken > 0 {
		w.annealer.Repair(work)
	} else {
		w.annealer.Cool(work, w.random.Float64())
	}
	w.publishAnnealed()
	w.spend(1000)
}
