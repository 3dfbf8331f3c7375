// Package search holds the methods that drive an engine under full propagation.
// A [Tree] is conflict-driven clause learning (Marques-Silva and Sakallah, 1999), or
// depth-first search where it does not learn. It gives each run, from one restart to
// the next, to a [Brancher].
package search

import (
	"math"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/engine"
	"github.com/escala/escala/csp/internal/trail"
)

// Outcome is why a search returned.
type Outcome int

// The outcomes.
const (
	Found Outcome = iota
	Exhausted
	Halted
	Paused
	Refuted // an assumption is false
)

// Role is a search's part in the portfolio of its worker.
type Role int

// The roles.
const (
	Alone    Role = iota // learns once the problem has shown itself to be hard
	Plain                // does not learn, unless it follows the user's orders
	Learning             // always learns
	Assuming             // likewise, for another method
	Walking              // likewise, for a [Walk]
)

// Config is what the user's options make of a [Tree].
type Config struct {
	Worker int
	Role   Role
	// Shared and Member are nil when listing every solution.
	Shared *Shared
	Member *Member
	// Orders returns the next decision by the user's orders.
	Orders func() domain.Lit
	// Guided says that the user has given orders, and Free that they are only advice.
	Guided, Free bool
	// Learning and Restarts are nil unless the user has set them.
	Learning *bool
	Restarts *func(run int) int
	// Hint has the code to try first for each variable, or domain.NoCode.
	Hint           []int
	Neighbourhoods Neighbourhoods
	// Study returns the rows, which take a while to make, and gives the engine what
	// presolve draws from them. It is for the root.
	Study func() *Problem
	// Off has the kinds of method that the user has switched off.
	Off [Kinds]bool
}

// A Tree is one search, and its place in the tree of decisions.
type Tree struct {
	Config
	// PauseAt is the work at which Next returns Paused, unless the search has no
	// objective and has met hardly a failure yet.
	PauseAt int64
	Gauge   Gauge

	e             *engine.Engine
	domains       *domain.Store
	runs          runs
	guide         guide
	walk          *Walk
	lns           *lns
	assumptions   assumptions
	pace          pace
	phases        phases
	justification justification
	settled       trail.Cell // the variables up to here are fixed
	atLeaf        bool       // the state is the solution last returned
	// backjumpLimit is the deepest level that holds a refuted decision, which is all
	// that records what has been searched.
	backjumpLimit int
}

// NewTree starts a search on an engine at the root.
func NewTree(e *engine.Engine, c Config) *Tree {
	t := &Tree{Config: c, PauseAt: math.MaxInt64, e: e, domains: &e.Trail.Domains}
	t.startBranchers()
	t.startRun()
	return t
}

// Next searches on, to the next solution or the next better one: it propagates, and
// then either decides something more or recovers from a failure.
func (t *Tree) Next() Outcome {
	e := t.e
	if t.atLeaf && !t.leaveSolution() {
		return Exhausted
	}
	for t.atLeaf = false; ; {
		if t.Shared.DemandBetter(e) && e.Host.Propagate() {
			if e.Accept(); t.restartIfDue() {
				continue
			}
			if e.Meter.Work >= t.PauseAt && t.mayPause() {
				return Paused
			}
			if e.Trail.Depth() == 0 && t.Shared != nil && t.Member.Exchange(e) {
				continue
			}
			switch l, assumed := t.nextAssumption(); {
			case assumed && t.domains.False(l):
				return Refuted
			case assumed:
				e.Decide(l)
				continue
			case t.assumptions.only:
				return Paused
			case t.firstOpen() != 0:
				e.Decide(t.nextDecision())
				continue
			}
			if t.atLeaf = e.Host.Verify(); t.atLeaf {
				t.noteSolution()
				return Found
			}
		}
		if e.Halted() {
			return Halted
		}
		if !t.recover() {
			return Exhausted
		}
	}
}

func (t *Tree) restartIfDue() bool {
	switch {
	case t.e.Counts.Failures >= t.runs.end:
		t.restart()
	case t.runs.current == t.runs.byPace && t.pace.due(t.e.Meter.Work):
		t.backToRoot()
	default:
		return t.Role == Plain && t.Guided && t.reviewOrders()
	}
	return true
}

// mayPause lets a first dive that is going well run to its end, if that is all there is to do.
func (t *Tree) mayPause() bool {
	return t.e.Counts.Failures >= easyFailures || t.Shared.Aim().X != 0 || t.Role >= Learning
}

// firstOpen returns the first of the model's variables that is not fixed, or 0.
func (t *Tree) firstOpen() domain.Var {
	x := t.settled.Get() + 1
	for x <= t.e.Variables && t.domains.Fixed(domain.Var(x)) {
		x++
	}
	if x-1 != t.settled.Get() {
		t.settled.Set(&t.e.Trail, x-1)
	}
	if x > t.e.Variables {
		return 0
	}
	return domain.Var(x)
}

// leaveSolution moves off the solution last returned.
func (t *Tree) leaveSolution() bool {
	if t.runs.current == t.runs.byLNS && t.lns.resume() {
		t.reviewGuide()
		t.assumptions.placed.Set(&t.e.Trail, 0) // a walk has changed its own
		t.runs.failures, t.backjumpLimit = t.e.Counts.Failures, min(t.backjumpLimit, t.e.Trail.Depth())
		t.endRunAfter(t.lns.failures())
		return true
	}
	if t.Shared != nil && (t.runs.length != nil || t.runs.mixed) && t.Role != Plain {
		t.restart()
		return true
	}
	// An optimisation needs no move: demanding better makes this node fail.
	return t.Shared != nil || t.refuteDecision()
}

// recover gets out of a failure, and reports false if there is no way out.
func (t *Tree) recover() bool {
	e := t.e
	e.CountFailure()
	if t.lns != nil {
		t.lns.noteFailure()
	}
	if !e.Trail.Explaining {
		e.Blame()
		t.reviewLearning()
		return t.refuteDecision()
	}
	level := e.ConflictLevel()
	if level <= t.backjumpLimit {
		e.Backtrack(level)
		return t.refuteDecision()
	}
	if t.runs.current == t.runs.byActivity {
		t.noteTrail(level)
	}
	clause := e.Analyse(level)
	t.pace.learn(clause.LBD, e.Meter.Work)
	t.Gauge.levels += int64(level)
	t.Gauge.blamed += int64(clause.LBD)
	if e.Halted() {
		return true
	}
	e.Backtrack(max(clause.Depth, t.backjumpLimit))
	e.Learn(clause)
	if t.Shared != nil {
		t.Member.Export(clause.Lits, clause.LBD)
	}
	return true
}

// refuteDecision moves to the other branch of the last decision.
func (t *Tree) refuteDecision() bool {
	if t.e.Trail.Depth() == 0 {
		return false
	}
	if tr := &t.e.Trail; tr.Depth() == 1 && int(tr.Start(1)) < tr.Len() {
		t.Gauge.closed += (1 - t.Gauge.closed) * shareKept(tr.At(tr.Start(1)))
	}
	t.e.Refute()
	t.backjumpLimit = t.e.Trail.Depth()
	return true
}

func (t *Tree) restart() {
	t.backToRoot()
	t.startRun()
}

// backToRoot keeps what records the solutions listed.
func (t *Tree) backToRoot() {
	if !t.listing() {
		t.backjumpLimit = 0
	}
	t.e.Restart(t.backjumpLimit)
	t.pace.restart(t.e.Meter.Work)
}

// listing reports whether solutions have been listed, which a restart from the root
// would list again.
func (t *Tree) listing() bool { return t.Shared == nil && t.e.Counts.Solutions > 0 }

func (t *Tree) noteSolution() {
	if t.Shared == nil {
		t.runs.easyEnd = t.e.Counts.Failures + 10*easyFailures
		t.runs.end = max(t.runs.end, t.runs.easyEnd)
		t.reviewLearning()
		return
	}
	t.runs.improved, t.Gauge.improvedAt = true, t.e.Meter.Work
}
