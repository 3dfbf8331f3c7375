package mip

import (
	"math"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/search"
	"github.com/escala/escala/csp/internal/trail"
)

// quietly turns explanations off, for levels that are undone without analysis, and
// returns what turns them back on.
func (m *method) quietly() (restore func()) {
	was := m.e.Trail.Explaining
	m.e.Trail.Explaining = false
	return func() { m.e.Trail.Explaining = was }
}

// firstOpen returns the first open variable of the model from x on, or 0.
func (m *method) firstOpen(x domain.Var) domain.Var {
	from := x
	for int(x) <= m.e.Variables && m.domains.Fixed(x) {
		x++
	}
	if m.spend(int(x - from)); int(x) > m.e.Variables {
		return 0
	}
	return x
}

// offer checks the model's variables, which are all fixed, and shares them if they
// are a solution.
func (m *method) offer() bool {
	verified := m.e.Host.Verify()
	if m.spend(0); !verified {
		return false
	}
	if m.member.Offer(search.Codes(nil, m.domains)) {
		m.gauge.found, m.gauge.foundAt = m.gauge.found+1, m.e.Meter.Work
		m.gauge.progressAt = m.e.Meter.Work
	}
	return true
}

// complete tries to make a solution of the rounded point, and leaves the engine as it was.
func (s *solver) complete(point []float64) (cost int, ok bool) {
	e := s.e
	defer s.quietly()()
	defer e.Backtrack(e.Trail.Depth())
	e.Suppose(domain.Always)
	for j, x := range point {
		c, value := &s.r.columns[j], int64(math.Round(x))
		if s.spend(20); !e.Set(c.atLeast(value), trail.Own(trail.ByChoice)) || !e.Set(c.atMost(value), trail.Own(trail.ByChoice)) {
			break
		}
	}
	if !s.propagate() {
		e.Blame()
		return 0, false
	}
	return s.label()
}

// label gives values to the variables that are still open, by a short depth-first search.
func (m *method) label() (cost int, ok bool) {
	const mostFailures = 20
	e, floor, best := m.e, m.e.Trail.Depth(), m.member.Best().Solution
	for x, failures := domain.Var(1), 0; ; {
		if !m.propagate() {
			if failures++; failures > mostFailures || e.Trail.Depth() == floor {
				return 0, false
			}
			e.Refute()
			x = 1
			continue
		}
		if x = m.firstOpen(x); x == 0 {
			cost, _ = m.goal.Range(m.domains)
			if m.offer() {
				return cost, true
			}
			continue
		}
		switch lo, hi := m.domains.Min(x), m.domains.Max(x); {
		case x == m.goal.X:
			e.Suppose(m.goal.AtMost(m.goal.Least(lo, hi)))
		case int(x) < len(best) && m.domains.Has(x, best[x]):
			e.Suppose(x.Eq(best[x]))
		default:
			e.Suppose(x.Eq(lo))
		}
	}
}
