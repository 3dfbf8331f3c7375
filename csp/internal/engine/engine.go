// Package engine joins the parts of one search: the trail with its domains, the
// clauses and conflict analysis. It takes single steps, such as a decision, a
// pruning or a jump back, and leaves their order to a search method. Propagators
// are declared in package csp, so they come in through a [Host].
package engine

import (
	"context"
	"math/rand/v2"

	"github.com/escala/escala/csp/internal/analysis"
	"github.com/escala/escala/csp/internal/budget"
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/sat"
	"github.com/escala/escala/csp/internal/trail"
)

// A Host runs the constraints of a search.
type Host interface {
	// Propagate runs clauses and propagators until none has more to say. It reports
	// false on a failure, and also when the search is halted.
	Propagate() bool
	// Verify checks the values of the model's variables, which are all fixed, against
	// the definition of every constraint, and records a failure if one is broken.
	Verify() bool
	// Explain is [Engine.Explain] for a reason that involves a propagator.
	Explain(because []domain.Lit, l domain.Lit, why trail.Reason, at int32) []domain.Lit
	// Reject halts the search over a literal in a reason that was not true.
	Reject(l domain.Lit)
	// Scope returns the variables of a propagator's constraint, valid until the next
	// call, or nil if there are more than most.
	Scope(propagator int32, most int) []domain.Var
	// Follow has f told of every later change to a variable of the model.
	Follow(f func(*trail.Entry))
	// Backtracked is told that levels have been undone.
	Backtracked()
}

// An Engine is the state of one search. It must not be copied after Init.
type Engine struct {
	Trail   trail.Trail
	Meter   budget.Meter
	Clauses sat.Clauses
	Weights Weights
	Failure Failure
	Counts  Counts
	Random  *rand.Rand
	Host    Host
	// Trace, if set, is told of each step.
	Trace func(Step, domain.Lit)
	// Variables is the number of the model's variables. Auxiliary ones come after.
	Variables int

	analyser analysis.Analyser
	accepted int // the deepest level that inference has let stand
}

// A Failure is why the present node has no solution.
type Failure struct {
	Failed bool
	// Conflict has true literals that cannot hold together, if the trail is explaining.
	Conflict []domain.Lit
	Why      trail.Reason
	emptied  domain.Var // the variable on which it showed
}

// Counts counts steps.
type Counts struct {
	Nodes, Failures, Backtracks, Restarts, Learnt, Solutions, Propagations int64
	PeakDepth                                                              int
	// Bounds and Values count the literals of each sort that conflicts have involved.
	Bounds, Values int64
}

// Step is a kind of step, for a trace.
type Step int

// The kinds of step.
const (
	Decided Step = iota
	Failed
	Restarted
	Solved
)

// Init prepares an engine for a model with that many variables, which the caller
// then adds, after the constant.
func (e *Engine) Init(ctx context.Context, host Host, variables int, workLimit int64, random *rand.Rand) {
	e.Host, e.Variables, e.Random, e.Meter = host, variables, random, budget.New(ctx, workLimit)
	e.Trail = trail.New(&e.Meter, variables+1)
	e.Clauses = sat.New(&e.Trail)
	e.Weights = Weights{of: make([]float64, 0, variables+1), step: 1}
	e.analyser = analysis.New(&e.Trail, &e.Meter, (*source)(e))
}

// AddVar adds a variable.
func (e *Engine) AddVar(codes *domain.Set) domain.Var {
	e.Weights.of = append(e.Weights.of, 0)
	return e.Trail.AddVar(codes)
}

// Halted reports whether the search has been stopped.
func (e *Engine) Halted() bool { return e.Meter.Halted() != nil }

// Report passes a step to the trace.
func (e *Engine) Report(step Step, l domain.Lit) {
	if e.Trace != nil {
		e.Trace(step, l)
	}
}

// Set makes l true, and reports false if it cannot be.
func (e *Engine) Set(l domain.Lit, why trail.Reason) bool {
	return e.Trail.Domains.True(l) || e.Enforce(l, why)
}

// Enforce is like Set, for a literal that is not true yet.
func (e *Engine) Enforce(l domain.Lit, why trail.Reason) bool {
	if e.Trail.Domains.False(l) {
		e.fail(l, why)
		return false
	}
	return e.Trail.Narrow(l, why)
}

// Imply is like Set, for a literal that follows from the model and the true
// literals given.
func (e *Engine) Imply(l domain.Lit, because ...domain.Lit) bool {
	if e.Trail.Domains.True(l) {
		return true
	}
	why := e.Trail.NewReason(trail.NoPropagator, len(because))
	if e.Trail.Explaining {
		for _, k := range because {
			e.Trail.Keep(k)
		}
	}
	return e.Enforce(l, why)
}

// Decide opens a level with a literal that is not false.
func (e *Engine) Decide(l domain.Lit) {
	e.Suppose(l)
	e.Counts.Nodes++
	e.Counts.PeakDepth = max(e.Counts.PeakDepth, e.Trail.Depth())
	e.Report(Decided, l)
}

// Suppose is like Decide, but does not count as a node.
func (e *Engine) Suppose(l domain.Lit) {
	if e.Trail.Depth() == 0 && e.Trail.ForgetRoot() {
		e.Clauses.ForgetRoot()
	}
	e.Trail.Push(l)
	e.Meter.Spend(1)
	e.Set(l, trail.Own(trail.ByChoice))
}

// StopLearning turns explanations off, and at a propagated root also drops what was learnt.
func (e *Engine) StopLearning() {
	if e.Trail.Explaining = false; e.Trail.Depth() == 0 && e.Trail.ForgetRoot() {
		e.Clauses.ForgetRoot()
		e.Clauses.ForgetLearnt()
	}
}

// Accept records that inference found nothing wrong with the present node.
func (e *Engine) Accept() {
	if depth := e.Trail.Depth(); depth > e.accepted {
		if e.accepted = depth; e.Trail.Decision(depth).Var() == e.Weights.Culprit {
			e.Weights.Culprit = 0
		}
	}
}

// CountFailure records that the present node is a dead end.
func (e *Engine) CountFailure() {
	e.Counts.Failures++
	e.Report(Failed, domain.Always)
	if depth := e.Trail.Depth(); depth > e.accepted {
		e.Weights.Culprit = e.Trail.Decision(depth).Var()
	}
}

// Backtrack undoes every level deeper than depth.
func (e *Engine) Backtrack(depth int) {
	if depth >= e.Trail.Depth() {
		return
	}
	e.Clauses.Undo(e.Trail.Start(depth + 1))
	e.Trail.PopTo(depth)
	e.Weights.heap.backtracked(&e.Trail)
	e.Counts.Backtracks += int64(max(0, e.accepted-depth))
	e.accepted = min(e.accepted, depth)
	e.Failure.Failed = false
	e.Host.Backtracked()
}

// Restart goes back to a depth, and counts that as a restart.
func (e *Engine) Restart(depth int) {
	e.Backtrack(depth)
	e.Counts.Restarts++
	e.Report(Restarted, domain.Always)
}

// Refute undoes the last decision and sets its negation in the level above. It
// reports false when the variable has no other value.
func (e *Engine) Refute() (domain.Var, bool) {
	last := e.Trail.Decision(e.Trail.Depth())
	e.Backtrack(e.Trail.Depth() - 1)
	return last.Var(), e.Set(last.Not(), trail.Own(trail.ByChoice))
}

// PropagateClauses passes a trail entry on to the clauses, and sets what they force.
func (e *Engine) PropagateClauses(at int32) bool {
	forced, work := e.Clauses.Propagate(at)
	e.Meter.Work += int64(work)
	for _, u := range forced {
		if l := e.Clauses.Meaning(u.Lit); !e.Trail.Domains.True(l) && !e.Enforce(l, u.Reason()) {
			return false
		}
	}
	return true
}

// Condense is [trail.Trail.Condense], with the clauses kept in step.
func (e *Engine) Condense() bool {
	if !e.Trail.Condense() {
		return false
	}
	e.Clauses.Reread(e.Trail.Start(e.Trail.Depth()))
	return true
}
