package csp

import (
	"github.com/escala/escala/csp/internal/search"
	"github.com/escala/escala/internal/solver/portfolio"
)

// startTrees sets up the worker's first search, and books the turns of the rest. By
// default the first worker interleaves a depth-first search and one that learns.
func (w *worker) startTrees() {
	c, role := w.config, search.Alone
	own := w.number == 0 && c.dictated()
	learner := !c.off[ClauseLearning] || !c.off[LargeNeighbourhood]
	switch {
	case own || c.learning != nil:
	case w.number == 0 && !c.off[DepthFirst] || !learner:
		role = search.Plain
	case c.off[DepthFirst] || c.off[ClauseLearning]:
		role = search.Learning
	}
	first := w.add(&slot{favour: 1}, 0)
	w.first = first.startTree(role)
	if own || w.first.tree == nil {
		return
	}
	w.setupWork = w.first.setupWork()
	if role == search.Plain && learner {
		w.add(&slot{favour: 1, advance: (*slot).startLearner}, 1)
	}
	wait := 2*w.setupWork + 16*shortestTurn
	if c.off[DepthFirst] && !learner {
		w.scheduler.Remove(first.entry)
		wait = 0
	}
	w.addSpecialists(wait)
	// A walk proves nothing, so it waits for a second worker.
	if w.number == 1 && w.shared.Goal.X != 0 && !c.off[LargeNeighbourhood] && c.learning == nil && c.neighbourhoods == nil {
		w.add(&slot{favour: 1, advance: (*slot).startWalk}, wait).entry.Share = search.WalkAppeal
	}
}

// setupWork weighs what was allocated, which the meter does not count.
func (s *State) setupWork() int64 {
	const perPart = 4
	n := &s.network
	return s.engine.Meter.Work + int64(perPart*(len(n.watchers)+len(n.propagators)+len(n.postings.list))+len(n.postings.clauses))
}

func (s *slot) startTree(role search.Role) *searcher {
	t := s.task
	t.workLimit = s.allowance()
	w := newSearcher(s.ctx, t, s.config, s.number, role, s.worker)
	s.state, s.meter, s.member, s.method = w.State, &w.engine.Meter, w.member, treeMethod{w, s.worker}
	return w
}

func (s *slot) startLearner() portfolio.Report {
	s.learner = s.startTree(search.Learning)
	return portfolio.Report{Work: s.spent()}
}

// startWalk waits for a solution to start from. Its setting up is charged in advance.
func (s *slot) startWalk() portfolio.Report {
	if s.shared.Best().Version == 0 || s.entry.Turns == 0 {
		return portfolio.Report{Work: s.setupWork + shortestTurn}
	}
	if !s.startEngine(uint64(search.Walking)) {
		return portfolio.Report{Outcome: portfolio.Retired}
	}
	e, orders := &s.state.engine, startOrders(s.state, s.config, s.shared.Goal)
	s.member = s.shared.Join(search.LargeNeighbourhood, e, s.worker)
	s.method = search.NewWalk(e, s.member, search.Config{
		Orders: orders.next, Neighbourhoods: orders.neighbourhoods(s.config, s.shared),
		Study: func() *search.Problem { return s.rows(s.first.State, s.meter) },
	})
	return portfolio.Report{}
}

// treeMethod is a searcher as a method of the portfolio.
type treeMethod struct {
	*searcher
	worker *worker
}

// Turn offers each solution to the other methods.
func (m treeMethod) Turn(work int64) portfolio.Report {
	meter := &m.engine.Meter
	began := meter.Work
	if m.tree != nil {
		m.tree.PauseAt = began + work
	}
	for {
		switch m.next() {
		case search.Found:
			m.member.Offer(search.Codes(nil, &m.engine.Trail.Domains))
			if !m.member.Within(m.worker.config.gap) {
				continue
			}
		case search.Paused:
			return portfolio.Report{Work: meter.Work - began}
		}
		return portfolio.Report{Outcome: portfolio.Finished}
	}
}

func (m treeMethod) Share() float64 {
	plain, learner := m.worker.first, m.worker.learner
	if learner == nil || learner.tree == nil {
		return 1
	}
	share := search.LearningShare(plain.tree, learner.tree, m.worker.config.workers)
	if m.searcher == plain {
		return 1 - share
	}
	return share
}
