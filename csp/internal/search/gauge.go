package search

// A Gauge measures how a search is getting on.
type Gauge struct {
	levels, blamed int64 // over all conflicts: the levels there were, and those in the clause
	closedAt       int64 // the work done when it last refuted a decision near the root
	improvedAt     int64 // the work done at its last solution
}

const (
	nearRoot   = 4
	longSearch = 5e6 // work
ordersTrial = 30e6 // likewise
)

// futile reports whether the clauses blame most decisions, and so say little more
// than backtracking knows already.
func (g *Gauge) futile() bool { return g.levels > 200 && g.blame() > 0.75 }

// blame returns the share of the decisions that the clauses blame.
func (g *Gauge) blame() float64 { return float64(g.blamed+1) / float64(g.levels+1) }

// closing reports whether the end of the tree is in sight: the search does not
// restart, and has lately finished a branch near the root.
func (t *Tree) closing() bool { return t.runs.length == nil && t.Gauge.closedAt > t.e.Meter.Work/4 }

// LearningShare returns the part of the work that a learning search should get
// beside a depth-first one. Learning makes a node several times dearer. On some
// problems it saves far more than that, and on others nothing.
func LearningShare(plain, learning *Tree) float64 {
	closing, futile := plain.closing(), learning.Gauge.futile()
	switch {
	case plain.e.Trail.Explaining:
		// Learning by the user's orders gives way as its last solution recedes.
		return 1 - max(0.15, 0.35*min(1, float64(2*plain.Gauge.improvedAt+ordersTrial)/float64(plain.e.Meter.Work+1)))
	case !closing && !futile:
		return 0.85 + 0.1*min(1, float64(learning.e.Meter.Work)/longSearch)
	case learning.Gauge.improvedAt > learning.e.Meter.Work/2 && !closing:
		return 0.5
	case closing && futile:
		return 0.08
	}
	return 0.15
}
