package search

import (
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/engine"
	"github.com/escala/escala/internal/solver/portfolio"
)

// A Walk is large-neighbourhood search that leaves the best solution behind. Each run must
// change something, and may end up to an allowance above the best cost: record-to-record
// travel (Dueck, "New Optimization Heuristics", 1993). The other methods cannot, since all
// that they know holds only for better solutions. So it shares nothing but what it finds.
type Walk struct {
	member *Member
	tree   *Tree

	version   int     // of the best solution that it has seen
	record    int     // the cost of that
	allowance float64 // shrinks when a run finds a solution, and grows when not
	share     float64
	lastNews  int64 // the work done when the best solution last changed
	codes     []int
}

// WalkAppeal is the least share of the work that a walk has.
const WalkAppeal = 0.1

const (
	stuckShare = 1
	walkTrial  = 30e6 // work
)

// NewWalk starts a walk on an explaining engine at the root. Of the configuration it takes
// the orders, the neighbourhoods and the rows.
func NewWalk(e *engine.Engine, m *Member, c Config) *Walk {
	w := &Walk{member: m, share: WalkAppeal, allowance: 0.5}
	least, _ := m.Goal.Range(&e.Trail.Domains)
	c.Role, c.Shared, c.Free, c.Off[ClauseLearning] = Walking, NewShared(m.Goal, least, nil), true, true
	c.Member = c.Shared.Join(LargeNeighbourhood, e, unheard{})
	w.tree = NewTree(e, c)
	w.tree.walk = w
	return w
}

// unheard is a [Listener] that ignores all news.
type unheard struct{}

func (unheard) Improved(Standing, Kind) {}
func (unheard) Raised(Standing, Kind)   {}

// Share rises while nobody finds a better solution, and falls again once the walk has had
// its trial.
func (w *Walk) Share() float64 {
	hope := portfolio.Hope(walkTrial+w.lastNews, w.tree.e.Meter.Work)
	return max(WalkAppeal, w.share*hope*hope)
}

// Turn implements [portfolio.Method].
func (w *Walk) Turn(work int64) portfolio.Report {
	t, meter := w.tree, &w.tree.e.Meter
	began := meter.Work
	if t.lns == nil || t.lns.kinds.Len() == 0 || len(t.lns.candidates) == 0 {
		return portfolio.Report{Outcome: portfolio.Retired}
	}
	if best := w.member.Best(); best.Version != w.version {
		w.version, w.record, w.share, w.lastNews = best.Version, best.Cost, WalkAppeal, began
		t.guide.target, t.guide.version, t.atLeaf = best.Solution, 1, false
		t.restart()
	}
	for t.PauseAt = began + work; meter.Spend(1) && meter.Work < t.PauseAt && !w.member.Within(0); {
		switch t.Next() {
		case Found:
			w.arrive()
		case Refuted:
			t.restart()
		case Exhausted:
			return portfolio.Report{Outcome: portfolio.Retired}
		case Halted, Paused:
		}
	}
	w.share = min(1.3*w.share, max(w.share, stuckShare))
	return portfolio.Report{Work: meter.Work - began}
}

// arrive moves to a solution, and asks the rest of the run for a better one.
func (w *Walk) arrive() {
	t := w.tree
	w.codes = Codes(w.codes[:0], t.domains)
	t.guide.target = w.codes
	cost, _ := w.member.Goal.Range(t.domains)
	if cost < w.record {
		t.e.Counts.Solutions++
		t.e.Report(engine.Solved, domain.Always)
		if w.member.Offer(w.codes) {
			w.record, w.version, w.share, w.lastNews = cost, w.version+1, 2*stuckShare, t.e.Meter.Work
		}
	}
	t.assumptions.lits[0] = w.member.Goal.AtMost(cost - 1)
}

// startRun is for the root.
func (w *Walk) startRun(found bool) {
	if w.allowance *= 1.1; found {
		w.allowance *= 0.35
	}
	w.allowance = min(max(w.allowance, 0.5), domain.MaxCode/2)
	w.tree.Assume([]domain.Lit{w.member.Goal.AtMost(w.record + int(w.allowance))})
}
