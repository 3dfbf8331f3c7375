package search

import (
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
	"github.com/escala/escala/internal/solver/portfolio"
)

// A Gauge measures how a search is getting on.
type Gauge struct {
	levels, blamed int64   // over all conflicts: the levels there were, and those in the clause
	closed         float64 // the share of the tree that refutations at the root have closed
	improvedAt     int64   // the work done at its last solution
	outlook        portfolio.Outlook
}

const (
	longSearch  = 5e6  // work
	ordersTrial = 30e6 // likewise
)

// futile reports whether the clauses blame most decisions, and so say little more
// than backtracking knows already.
func (g *Gauge) futile() bool { return g.levels > 200 && g.blame() > 0.75 }

// blame returns the share of the decisions that the clauses blame.
func (g *Gauge) blame() float64 { return float64(g.blamed+1) / float64(g.levels+1) }

// closing reports whether the end of the tree is in sight.
func (t *Tree) closing() bool {
	return t.runs.length == nil && t.Gauge.outlook.Near(t.e.Meter.Work, t.searched(), 1)
}

// improving reports whether the search has found a solution in the last eighth of its work.
func (t *Tree) improving() bool { return t.Gauge.improvedAt > t.e.Meter.Work-t.e.Meter.Work/8 }

// searched estimates the share of the tree that lies behind, as if each value of a variable
// led to as many nodes (Knuth, "Estimating the Efficiency of Backtrack Programs", 1975).
func (t *Tree) searched() float64 {
	tr, behind, here := &t.e.Trail, t.Gauge.closed, 1-t.Gauge.closed
	for at := int32(0); int(at) < tr.Len() && here > 0.001; at++ {
		if e := tr.At(at); e.Why.Kind == trail.ByChoice && e.Level > 0 {
			if at != tr.Start(int(e.Level)) {
				behind += here * (1 - shareKept(e))
			}
			here *= shareKept(e)
		}
	}
	return behind
}

// shareKept returns about what share of its variable's values an entry leaves.
func shareKept(e *trail.Entry) float64 {
	switch lo, hi := e.After(); {
	case e.Lit.Op() == domain.NE:
		return 1 - 1/float64(e.Size)
	case lo == hi:
		return 1 / float64(e.Size)
	default:
		return float64(hi-lo+1) / float64(e.Hi-e.Lo+1)
	}
}

// LearningShare returns the part of the work that a learning search should get
// beside a depth-first one. Learning makes a node several times dearer. On some
// problems it saves far more than that, and on others nothing.
func LearningShare(plain, learning *Tree, workers int) float64 {
	closing, futile := plain.closing(), learning.Gauge.futile()
	switch {
	case learning.improving() && !plain.improving() && learning.e.Meter.Work > longSearch:
		return 0.95
	case plain.e.Trail.Explaining:
		// Learning by the user's orders gives way as its last solution recedes.
		return 1 - max(0.15, 0.35*portfolio.Hope(2*plain.Gauge.improvedAt+ordersTrial, plain.e.Meter.Work))
	case plain.Guided && plain.Gauge.futile() && !closing && plain.Shared.Aim().X == 0:
		return 0.4 / float64(workers) // the orders may know a way to a first solution that learning does not
	case plain.Guided && futile && !closing:
		return 0.75 // it has the restarts and the neighbourhoods
	case !closing && !futile:
		return 0.85 + 0.1*min(1, float64(learning.e.Meter.Work)/longSearch)
	case learning.Gauge.improvedAt > learning.e.Meter.Work/2 && !closing:
		return 0.5
	case closing && futile:
		return 0.08
	}
	return 0.15
}
