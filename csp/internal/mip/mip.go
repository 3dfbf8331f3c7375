// Package mip is branch-and-cut on the linear rows of a model, as one method of the
// portfolio.
//
// The engine holds the domains and propagates every constraint, linear or not. The
// simplex only advises: a node is pruned, or a domain narrowed, by a sum of rows that
// has been added up in integers, and that sum is the reason from which clauses are
// learnt. Every solution is checked against the constraints' definitions.
package mip

import (
	"iter"

	"github.com/escala/escala/csp/internal/cuts"
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/engine"
	"github.com/escala/escala/csp/internal/search"
	"github.com/escala/escala/internal/solver/portfolio"
)

// A method runs its search as a coroutine, so that a turn can end anywhere, even
// within a solve.
type method struct {
	e       *engine.Engine
	domains *domain.Store
	member  *search.Member
	goal    search.Goal
	cutter  cuts.Separator
	gauge   gauge

	resume  func() (struct{}, bool)
	stop    func()
	pause   func(struct{}) bool
	pauseAt int64
	stopped bool
	carried int // work that is less than a unit of the meter
}

// workRatio is the coefficients read in a unit of the engine's work.
const workRatio = 16

// New returns the method. It must be closed.
func New(kit search.Kit) search.Method {
	m := &method{e: kit.Engine, domains: &kit.Engine.Trail.Domains, member: kit.Member, goal: kit.Goal}
	m.gauge.appeal = Appeal(kit.Problem)
	m.gauge.trivial, _ = m.goal.Range(m.domains)
	m.gauge.relaxed = m.gauge.trivial
	m.resume, m.stop = iter.Pull(func(pause func(struct{}) bool) {
		defer func() {
			if m.stopped {
				_ = recover()
			}
		}()
		if m.pause = pause; m.adopt(kit.Root) {
			m.optimise(translate(kit.Model, m.goal, m.domains, m.spend))
		}
	})
	return m
}

// optimise first bounds a large program by the rows nearest to its objective. Those often
// give the whole bound, while the rest only make the simplex slow.
func (m *method) optimise(p *program) {
	for _, part := range p.nearObjective(m.spend) {
		s := m.newSolver(part.restrict(m.domains, m.spend), true)
		if s.boundRoot(&node{bound: -domain.MaxCode}); !s.going() {
			return
		}
		m.gauge.solved = m.gauge.relaxed > m.gauge.trivial // or the other rows may yet help
	}
	m.newSolver(p, true).run()
}

// adopt narrows the engine to the domains for which the rows were written.
func (m *method) adopt(root *domain.Store) bool {
	for x := range domain.Var(min(root.Len(), m.domains.Len())) {
		if m.spend(10); !m.e.Imply(x.Ge(root.Min(x))) || !m.e.Imply(x.Le(root.Max(x))) {
			return false
		}
	}
	return m.propagate()
}

// Turn reports Finished when the search has returned, which it does only when it is
// halted or has left no better solution.
func (m *method) Turn(work int64) portfolio.Report {
	began, progress := m.e.Meter.Work, m.gauge.progressAt
	m.pauseAt = began + work
	_, more := m.resume()
	report := portfolio.Report{Work: m.e.Meter.Work - began}
	if !more {
		report.Outcome = portfolio.Finished
	} else if m.gauge.progressAt > progress {
		report.Outcome = portfolio.Fruitful
	}
	return report
}

// Close ends the coroutine.
func (m *method) Close() {
	m.stop()
}

// spend counts coefficients read, and ends the turn if it is used up. Once the search
// must stop, it does not return: it unwinds the coroutine. So no loop overruns a
// deadline, and no failure that a halt caused is ever taken for a proof.
func (m *method) spend(work int) {
	work += m.carried
	m.carried = work % workRatio
	if m.stopped = !m.e.Meter.Spend(work/workRatio) || m.e.Meter.Work >= m.pauseAt && !m.pause(struct{}{}); m.stopped {
		panic("mip: stopped")
	}
}

func (m *method) propagate() bool {
	ok := m.e.Host.Propagate()
	m.spend(0)
	return ok
}

// wanted returns the greatest cost that would improve on the incumbent.
func (m *method) wanted() int {
	if best := m.member.Best(); best.Version > 0 {
		return best.Cost - 1
	}
	return domain.MaxCode
}

func (m *method) raise(bound int) {
	const slight = 100 // parts of the gap
	g := &m.gauge
	if m.spend(0); m.member.Raise(bound) && (g.progressAt == 0 || m.member.Best().Version == 0 || bound-g.raised > (m.wanted()-bound)/slight) {
		g.raised, g.progressAt = bound, m.e.Meter.Work
	}
}
