package csp

import (
	"context"
	"math"
)

// worker is one search: a state, the strategies started on it, and its place in
// the tree.
type worker struct {
	*State
	config  *config
	number  int
	role    role
	pauseAt int64  // the work at which to let the other search of the crew run
	shared  *board // nil when listing every solution

	stages   []startedStage  // the user's, then one for all the variables
	stageOf  []*startedStage // by Ref, in plain backtracking: the stage that picked it
	open     []Ref
	restarts Restarts
	runs     int
	runEnd   int64 // the failure count at which this run is over
	atLeaf   bool  // the state is the solution last returned

	floor int // the deepest level that holds a refuted decision
	guide
}

type outcome int

const (
	found outcome = iota
	exhausted
	halted
	paused
)

// task is what differs between the searches that one call makes.
type task struct {
	model     description
	facts     []Lit // true from the start
	workLimit int64
	shared    *board
}

// newWorker sets up a search. A failure at the root shows on the first next.
func newWorker(ctx context.Context, t task, c *config, number int, r role) *worker {
	s := newState(t.model, c.seed, uint64(number)<<8|uint64(r))
	w := &worker{State: s, config: c, number: number, role: r, shared: t.shared, pauseAt: math.MaxInt64}
	s.start(ctx, t.workLimit)
	w.observe()
	for _, v := range t.model.vars {
		if s.addDomain(v.codes); !s.Spend(1) {
			return w
		}
	}
	for _, l := range t.facts {
		s.Imply(l)
	}
	s.explaining = c.learning != nil && *c.learning
	if !s.install(true) || !w.startInference() {
		return w
	}
	s.startWeights(r == learning || number > 0)
	w.startStages()
	w.startGuide()
	w.startRun()
	return w
}

func (w *worker) observe() {
	c := w.config
	if c.trace != nil {
		w.trace = func(step Step) {
			c.calling.Lock()
			defer c.calling.Unlock()
			step.Worker = w.number
			c.trace(step)
		}
	}
	if c.audit != nil {
		w.audit = func(implied Lit, because []Lit) {
			c.calling.Lock()
			defer c.calling.Unlock()
			c.audit(implied, because)
		}
	}
}

func (w *worker) startInference() bool {
	c := w.config
	if c.inference != nil {
		w.chosen = make([]Cell, len(w.model.vars))
		w.infer = c.inference.Start(w.State)
	}
	switch {
	case w.infer == nil:
		w.chosen = nil
		return w.Propagate()
	case w.explaining:
		w.misuse("WithLearning", "learning needs full propagation")
	case c.neighbourhoods != nil && len(*c.neighbourhoods) > 0:
		w.misuse("WithNeighbourhoods", "large-neighbourhood search needs full propagation")
	}
	return w.propagate()
}

// next searches on, to the next solution or the next better one.
func (w *worker) next() outcome {
	result := exhausted
	switch {
	case w.failed || w.halted != nil:
	case w.infer != nil:
		result = w.backtrackToSolution()
	default:
		result = w.propagateToSolution()
	}
	if w.halted != nil {
		return halted
	}
	if w.atLeaf = result == found; w.atLeaf {
		w.stats.Solutions++
		w.report(Solution, Lit{})
	}
	return result
}

// demandBetter excludes what is no better than the best solution of any worker.
func (w *worker) demandBetter() bool {
	if w.shared == nil {
		return true
	}
	cost := w.shared.cost.Load()
	return cost == noCost || w.Imply(w.shared.goal.atMost(int(cost)-1))
}

func (w *worker) countFailure() {
	w.stats.Failures++
	w.report(Failure, Lit{})
	if depth := len(w.levels); depth > w.accepted {
		w.culprit = w.levels[depth-1].decision.Var()
	}
}

// accept records that inference found nothing wrong with the current node.
func (w *worker) accept() {
	if depth := len(w.levels); depth > w.accepted {
		if w.accepted = depth; w.levels[depth-1].decision.Var() == w.culprit {
			w.culprit = 0
		}
	}
}

// listing reports whether solutions have been listed, which a restart from the
// root would list again.
func (w *worker) listing() bool { return w.shared == nil && w.stats.Solutions > 0 }

func (w *worker) restart() {
	if !w.listing() {
		w.floor = 0
	}
	w.backtrack(w.floor)
	w.stats.Restarts++
	w.report(Restart, Lit{})
	w.startRun()
}

func (w *worker) endRunAfter(failures int) {
	w.runEnd = w.stats.Failures + min(max(int64(failures), 1), math.MaxInt64/2)
}
