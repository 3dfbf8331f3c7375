package csp

import (
	"math"

	"github.com/escala/escala/internal/tactics"
)

// guide is the default search. It gives each run, from one restart to the next,
// to one tactic, and shares the work between the tactics.
type guide struct {
	mixed   bool // the tactics take turns; otherwise only the user's orders run
	tactic  tactic
	share   [tacticCount]float64
	spent   [tacticCount]float64
	turns   [tacticCount]int
	began   int64 // the work done before this run
	easyEnd int64 // the failure count up to which learning is not worth its cost

	target   []int // by Ref: the codes of the best solution or of the hint
	targeted int   // which of the board's solutions that is
	hinted   Cell  // the variables up to here have been tried at their hint
	stride   int   // how much better than the best the run first tries to be
	probed   bool
	improved bool // this run found a solution

	relaxation
}

type tactic int

const (
	byOrders        tactic = iota // the user's stages and orders
	byWeight                      // last conflict, then dom/wdeg
	byActivity                    // the literals of recent conflicts
	byNeighbourhood               // most of the best solution is kept
	tacticCount
)

const (
	easyFailures = 100 // a problem that needs fewer is solved faster without learning
	restartBase  = 100
	scanLimit    = 4096 // open variables compared for one decision
)

func (w *worker) startGuide() {
	c := w.config
	w.mixed = w.infer == nil && (!c.guided() || c.free || w.number > 0)
	w.easyEnd = easyFailures
	w.startNeighbourhoods()
	if c.restarts != nil {
		w.restarts = *c.restarts
	} else if w.mixed || len(w.relaxers) > 0 {
		w.restarts = func(run int) int { return restartBase * tactics.Luby(run) }
	}
	if c.guided() || !w.mixed {
		w.share[byOrders] = 0.5
	}
	if w.mixed {
		w.share[byWeight], w.share[byActivity] = 0.25, 1
		if w.number%2 == 1 {
			w.share[byWeight], w.share[byActivity] = 1, 0.5
		}
	}
	if c.learning != nil && !*c.learning {
		w.share[byActivity] = 0
	}
}

// startRun gives the next run to the tactic that is furthest behind its share.
func (w *worker) startRun() {
	if w.runs > 0 {
		w.spent[w.tactic] += float64(w.stats.Work-w.began) / w.share[w.tactic]
		w.endNeighbourhood()
	}
	w.began, w.probed = w.stats.Work, false
	if w.improved {
		w.stride = min(2*w.stride+1, MaxInt)
	} else {
		w.stride = 0
	}
	w.improved = false
	w.runs++
	w.refreshTarget()

	w.tactic = w.nextTactic()
	switch {
	case w.restarts == nil:
		w.runEnd = math.MaxInt64
	case w.tactic == byNeighbourhood:
		w.startNeighbourhood()
	default:
		w.endRunAfter(w.restarts(w.turns[w.tactic]))
	}
	w.turns[w.tactic]++
	w.reviewLearning()
}

func (w *worker) nextTactic() tactic {
	best := tacticCount
	for t := range tacticCount {
		usable := w.share[t] > 0 && (t != byNeighbourhood || w.targeted > 0)
		if usable && (best == tacticCount || w.spent[t] < w.spent[best]) {
			best = t
		}
	}
	if w.targeted == 0 {
		w.spent[byNeighbourhood] = w.spent[best] // it has no arrears to claim when it can start
	}
	return best
}

// reviewLearning turns explanations on when failures outrun solutions.
func (w *worker) reviewLearning() {
	if w.config.learning == nil && w.infer == nil {
		w.explaining = w.stats.Failures >= w.easyEnd || w.shared != nil && w.shared.goal.x != 0
	}
}

func (w *worker) noteSolution() {
	if w.shared == nil {
		w.easyEnd = w.stats.Failures + 10*easyFailures
		w.runEnd = max(w.runEnd, w.easyEnd)
		w.reviewLearning()
		return
	}
	w.improved = true
	w.target = w.target[:0]
	for _, d := range w.domains {
		if d.size == 1 {
			w.target = append(w.target, d.lo)
		} else {
			w.target = append(w.target, unassigned)
		}
	}
}

// refreshTarget takes over the best solution, which another worker may have found.
func (w *worker) refreshTarget() {
	if w.shared != nil {
		w.target, w.targeted = w.shared.copyTarget(w.target, w.targeted)
	}
}

func (w *worker) targetOf(x Ref) (code int, ok bool) {
	if int(x) >= len(w.target) || w.target[x] == unassigned {
		return 0, false
	}
	return w.target[x], true
}
