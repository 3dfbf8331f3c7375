package csp

import "math/bits"

// network holds the propagators and what wakes them.
type network struct {
	propagators []registered
	links       []links  // by Ref
	auxiliaries [][2]Ref // by constraint: the range of variables that it added
	queues      [2]queue // Cheap, Costly
	running     int32    // the propagator that is running
	refuting    bool     // it is running as a Refuter
	followers   []func(Change)
	installed   bool // the constraints with several variables are posted
}

const (
	noPropagator = -1
	conditionTag = -1

	// longLevel is how far one propagation may extend the trail before it is condensed.
	longLevel = 1 << 12
)

type registered struct {
	Propagator
	noticer   Noticer // nil if it is not one
	condition Lit
	owner     int32
	priority  Priority

	queued, idempotent, refutes bool
}

// links is what depends on one variable.
type links struct {
	watchers       [eventKinds][]watcher
	bounds, equals []atomAt
	removals       []int32 // by code less base: the entry that last removed it
	base           int
}

func (l *links) removal(code int) *int32 { return &l.removals[code-l.base] }

type watcher struct{ id, tag int32 }

type queue struct {
	ids  []int32
	head int
}

func (q *queue) pop() int32 {
	id := q.ids[q.head]
	if q.head++; q.head == len(q.ids) || q.head > 1024 && q.head > len(q.ids)/2 {
		q.ids, q.head = q.ids[:copy(q.ids, q.ids[q.head:])], 0
	}
	return id
}

func (s *State) watch(x Ref, event Event, w watcher) {
	list := &s.links[x].watchers[bits.TrailingZeros8(uint8(event))]
	*list = append(*list, w)
	s.domains[x].watched |= event
}

func (s *State) enqueue(id int32, p *registered) {
	q := &s.queues[p.priority/Costly]
	p.queued, q.ids = true, append(q.ids, id)
}

func (s *State) clearQueues() {
	for i := range s.queues {
		q := &s.queues[i]
		for _, id := range q.ids[q.head:] {
			s.propagators[id].queued = false
		}
		q.ids, q.head = q.ids[:0], 0
	}
}

// propagate runs clauses and propagators until none has more to say. It reports
// false on a failure, and also when the search is halted.
func (s *State) propagate() bool {
	condenseAt := len(s.entries) + longLevel
	for !s.failed && s.Spend(1) {
		if len(s.entries) > condenseAt {
			s.condense()
			condenseAt = 2*len(s.entries) + longLevel
		}
		if s.dispatched < len(s.entries) {
			s.dispatched++
			s.dispatch(s.dispatched - 1)
			continue
		}
		q := &s.queues[0]
		if len(q.ids) == 0 {
			if q = &s.queues[1]; len(q.ids) == 0 {
				return true
			}
			s.stats.Work += pollEvery / 4
		}
		id := q.pop()
		s.propagators[id].queued = false
		s.run(id, &s.propagators[id])
	}
	return false
}

// dispatch tells everything that depends on a variable of one trail entry.
func (s *State) dispatch(at int) {
	e := &s.entries[at]
	x, events, by := e.lit.Var(), e.events, e.why.by
	if len(s.followers) > 0 && int(x) < len(s.model.vars) {
		for _, follow := range s.followers {
			follow(Change{s, e})
		}
	}
	d := &s.domains[x]
	if d.hasAtoms && !s.assignAtoms(int32(at)) {
		return
	}
	for events &= d.watched; events != 0; events &= events - 1 {
		list := s.links[x].watchers[bits.TrailingZeros8(uint8(events))]
		s.stats.Work += int64(len(list))
		for _, w := range list {
			p := &s.propagators[w.id]
			if p.priority == Immediate {
				if !s.run(w.id, p) {
					return
				}
				continue
			}
			if p.noticer != nil && w.tag != conditionTag && !p.noticer.Notice(s, int(w.tag), Change{s, &s.entries[at]}) {
				continue
			}
			if !p.queued && (w.id != by || !p.idempotent) {
				s.enqueue(w.id, p)
			}
		}
	}
}

func (s *State) run(id int32, p *registered) bool {
	if p.condition != (Lit{}) && !s.True(p.condition) {
		return !p.refutes || s.False(p.condition) || s.refute(id, p)
	}
	s.running = id
	if !p.Propagate(s) && !s.failed {
		s.Set(Lit{}.Not())
	}
	if s.audit != nil && s.explaining {
		s.auditRun()
	}
	s.running = noPropagator
	return !s.failed
}

// refute makes the open condition of a propagator false if it cannot hold.
func (s *State) refute(id int32, p *registered) bool {
	s.running, s.refuting = id, true
	if !p.Propagator.(Refuter).Possible(s) && !s.failed {
		s.Set(Lit{}.Not())
	}
	s.running, s.refuting = noPropagator, false
	if s.failed {
		s.failed = false
		s.Imply(p.condition.Not(), s.conflict...)
		if s.audit != nil && s.explaining && s.failure.kind.given() {
			s.audit(p.condition.Not(), s.conflict)
		}
	}
	return true
}
