package csp

import (
	"math/bits"

	"github.com/escala/escala/csp/internal/budget"
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
)

// host is a State as its engine sees it, so that these methods are not exported.
type host State

// longLevel is how far one propagation may extend the trail before it is condensed.
const longLevel = 1 << 12

func (h *host) Propagate() bool { return (*State)(h).propagate() }
func (h *host) Verify() bool    { return (*State)(h).verify() }
func (h *host) Backtracked()    { h.network.clearQueues() }

func (h *host) Follow(f func(*trail.Entry)) { (*State)(h).Follow(func(c Change) { f(c.e) }) }

func (h *host) Scope(propagator int32, most int) []domain.Var {
	n := &h.network
	scope := h.model.constraints[n.owner(&n.propagators[propagator])].scope
	if len(scope) > most {
		return nil
	}
	n.scope = appendRefs(n.scope[:0], scope)
	return n.scope
}

// propagate runs clauses and propagators until none has more to say. It reports
// false on a failure, and also when the search is halted.
func (s *State) propagate() bool {
	t, n := &s.engine.Trail, &s.network
	condenseAt := t.Len() + longLevel
	for !s.engine.Failure.Failed && s.Spend(1) {
		if t.Len() > condenseAt {
			if s.breakCycle() {
				return false
			}
			s.engine.Condense()
			condenseAt = 2*t.Len() + longLevel
		}
		if t.Dispatched < t.Len() {
			t.Dispatched++
			s.dispatch(int32(t.Dispatched - 1))
			continue
		}
		q := &n.queues[0]
		if len(q.ids) == 0 {
			if q = &n.queues[1]; len(q.ids) == 0 {
				return true
			}
			s.engine.Meter.Work += budget.PollEvery / 4
		}
		id := q.pop()
		n.propagators[id].queued = false
		s.run(id, &n.propagators[id])
	}
	return false
}

// dispatch tells everything that depends on a variable of one trail entry.
func (s *State) dispatch(at int32) {
	t, n := &s.engine.Trail, &s.network
	e := t.At(at)
	x, events, by := e.Lit.Var(), e.Events, e.Why.By
	if len(n.followers) > 0 && int(x) < len(s.model.vars) {
		for _, follow := range n.followers {
			follow(Change{s, e})
		}
	}
	if s.engine.Clauses.Mentions(x) && !s.engine.PropagateClauses(at) {
		return
	}
	for events &= n.watched[x]; events != 0; events &= events - 1 {
		list := n.watchers[x][bits.TrailingZeros8(uint8(events))]
		s.engine.Meter.Work += int64(len(list))
		for _, w := range list {
			p := &n.propagators[w.id]
			if p.condition != (Lit{}) && s.False(p.condition) {
				continue // nor need it notice: the change is of the same level as that, or a deeper one
			}
			if p.priority == Immediate {
				if !s.run(w.id, p) {
					return
				}
				continue
			}
			if p.noticer != nil && w.tag != conditionTag && !p.noticer.Notice(s, int(w.tag), Change{s, t.At(at)}) {
				continue
			}
			if !p.queued && (w.id != by || !p.idempotent) {
				n.enqueue(w.id, p)
			}
		}
	}
}

func (s *State) run(id int32, p *registered) bool {
	if p.condition != (Lit{}) && !s.True(p.condition) {
		return !p.refutes || s.False(p.condition) || s.refute(id, p)
	}
	s.network.running = id
	s.engine.Counts.Propagations++
	if !p.Propagate(s) && !s.engine.Failure.Failed {
		s.Set(Lit{}.Not())
	}
	if s.audit != nil && s.Explaining() {
		s.auditRun()
	}
	s.network.running = noPropagator
	return !s.engine.Failure.Failed
}

// refute makes the open condition of a propagator false if it cannot hold.
func (s *State) refute(id int32, p *registered) bool {
	n, failure := &s.network, &s.engine.Failure
	n.running, n.refuting = id, true
	if !p.Propagator.(Refuter).Possible(s) && !failure.Failed {
		s.Set(Lit{}.Not())
	}
	n.running, n.refuting = noPropagator, false
	if failure.Failed {
		failure.Failed = false
		s.engine.Imply(p.condition.Not().packed, failure.Conflict...)
		if s.audit != nil && s.Explaining() && failure.Why.Kind.Given() {
			s.auditLits(p.condition.Not().packed, failure.Conflict, int32(s.engine.Trail.Len()))
		}
	}
	return true
}
