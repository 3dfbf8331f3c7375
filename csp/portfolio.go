package csp

import (
	"context"
	"math"

	"github.com/escala/escala/csp/internal/budget"
	"github.com/escala/escala/csp/internal/engine"
	"github.com/escala/escala/csp/internal/search"
	"github.com/escala/escala/internal/solver/portfolio"
)

// A worker interleaves methods on one goroutine. The first is a tree search. The
// others are set up only when their turn comes, so an easy problem never pays for them.
type worker struct {
	*round
	ctx       context.Context
	number    int
	scheduler portfolio.Scheduler[*slot]
	slots     []*slot

	first, learner *searcher
	setupWork      int64 // about what it takes to set up one more search
	problem        *search.Problem
	solutions      int64 // found by methods other than the tree searches

	exhaustedBy search.Kind
	halted      error
}

// A slot is a method's place on a worker.
type slot struct {
	*worker
	entry *portfolio.Entry[*slot]
	// advance takes the slot a step nearer to having a method, and reports the step
	// as a turn.
	advance func(*slot) portfolio.Report
	method  search.Method
	member  *search.Member
	state   *State // nil if the method has no engine
	meter   *budget.Meter
	favour  float64 // multiplies the method's share
}

const shortestTurn = 50_000

// work runs one worker, and reports whether the others have nothing left to do.
func (r *round) work(ctx context.Context, number int) (over bool) {
	w := &worker{round: r, ctx: ctx, number: number}
	defer w.close()
	w.startTrees()
	portfolio.Interleave(&w.scheduler, w.turnLength)
	return r.leave(w)
}

func (w *worker) close() {
	for _, s := range w.slots {
		if closer, ok := s.method.(interface{ Close() }); ok {
			closer.Close()
		}
	}
}

// add gives a slot its first turn once the tree searches have done some work.
func (w *worker) add(s *slot, after int64) *slot {
	s.worker, w.slots = w, append(w.slots, s)
	s.entry = w.scheduler.Add(portfolio.Entry[*slot]{Method: s, Share: 1, Clock: float64(after)})
	return s
}

// turnLength grows with the work done, so that changing methods costs ever less.
func (w *worker) turnLength(e *portfolio.Entry[*slot]) int64 {
	const longest = 200 * shortestTurn
	if e.Turns == 0 && e.Method.method != nil {
		return w.setupWork + shortestTurn
	}
	return int64(min(1, e.Share) * float64(min(max(2*shortestTurn, w.spent()/16), longest)))
}

func (w *worker) spent() (work int64) {
	for _, s := range w.slots {
		work += s.spent()
	}
	return work
}

func (s *slot) spent() int64 {
	if s.meter == nil {
		return 0
	}
	return s.meter.Work
}

// allowance returns the work limit of the slot's own meter.
func (s *slot) allowance() int64 {
	if s.workLimit == 0 {
		return math.MaxInt64
	}
	return max(1, s.workLimit-(s.worker.spent()-s.spent()))
}

// startEngine gives the slot an explaining engine of its own, and reports false if that
// fails at the root or is halted.
func (s *slot) startEngine(stream uint64) (ok bool) {
	t, spent := s.task, s.spent()
	t.workLimit = max(1, s.allowance()-spent)
	s.state, ok = newState(s.ctx, t, s.config, s.number, stream, true)
	s.meter = &s.state.engine.Meter
	if s.meter.Work += spent; ok {
		s.meter.SetLimit(s.allowance())
		s.state.startWeights(true)
	}
	return ok
}

// Turn runs the method, and works out what its end means for the worker.
func (s *slot) Turn(work int64) (report portfolio.Report) {
	if s.meter != nil {
		s.meter.SetLimit(s.allowance())
	}
	if s.method == nil {
		report = s.advance(s)
	} else {
		report = s.method.Turn(work)
	}
	switch {
	case s.meter != nil && s.meter.Halted() != nil:
		s.halted, report.Outcome = s.meter.Halted(), portfolio.Finished
	case s.shared.Within(s.config.gap):
		report.Outcome = portfolio.Finished
	case report.Outcome == portfolio.Finished && s.member == nil:
		s.exhaustedBy = search.Presolve
	case report.Outcome == portfolio.Finished:
		s.exhaustedBy = s.member.Kind
	case s.method != nil:
		s.entry.Share = s.favour * s.method.Share()
	}
	return report
}

// Improved implements [search.Listener].
func (w *worker) Improved(best search.Standing, by search.Kind) {
	if by > search.LargeNeighbourhood {
		w.solutions++
		w.first.engine.Report(engine.Solved, 0)
	}
	w.announce(w, best, &w.solutionBy, by, w.config.progress)
}

// Raised implements [search.Listener].
func (w *worker) Raised(best search.Standing, by search.Kind) {
	w.announce(w, best, &w.boundBy, by, w.config.boundProgress)
}

func (w *worker) stats() (total Stats) {
	for _, s := range w.slots {
		if s.state == nil {
			total.Work += s.spent()
		} else {
			total.add(s.state.stats())
		}
	}
	total.Solutions += w.solutions
	return total
}
