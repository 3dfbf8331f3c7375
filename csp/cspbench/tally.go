package cspbench

import (
	"fmt"
	"math"

	"github.com/escala/escala/csp"
)

// solved reports whether the search ended by itself. Only a model with
// objectives has bounds, and there Feasible means that the proof was cut short.
func solved(r csp.Result) bool {
	return r.Status != csp.Unknown && (r.Status != csp.Feasible || len(r.Bounds) == 0)
}

// tally sums the runs of one strategy. It keeps the units by Welford's method.
type tally struct {
	runs, solved, work float64
	mean, squares      float64
}

func (t *tally) add(r csp.Result, variables int) {
	t.runs++
	t.work += float64(r.Stats.Work)
	if !solved(r) {
		return
	}
	t.solved++
	units := float64(variables) + float64(r.Stats.Backtracks)
	step := units - t.mean
	t.mean += step / t.solved
	t.squares += step * (units - t.mean)
}

func (t *tally) metrics() map[string]float64 {
	metrics := map[string]float64{"solved/op": t.solved / t.runs, "work/op": t.work / t.runs}
	if t.solved > 0 {
		metrics["units/op"] = t.mean
		metrics["sd-units/op"] = math.Sqrt(t.squares / max(t.solved-1, 1))
	}
	return metrics
}

// answers holds, by seed, what the first strategy to solve it found.
type answers map[uint64]answer

type answer struct{ strategy, finding string }

func (known answers) add(seed uint64, strategy string, r csp.Result) error {
	if !solved(r) {
		return nil
	}
	finding := r.Status.String()
	if r.Status == csp.Optimal {
		finding = fmt.Sprint(finding, " at ", r.Bounds)
	}
	first, ok := known[seed]
	if !ok {
		known[seed] = answer{strategy, finding}
	} else if first.finding != finding {
		return fmt.Errorf("strategy %q says %s, but %q said %s", strategy, finding, first.strategy, first.finding)
	}
	return nil
}
