package csp

import (
	"math/bits"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
)

// network holds the propagators of one search, and what wakes them.
type network struct {
	propagators []registered
	watchers    [][eventKinds][]watcher // by Ref
	watched     []trail.Event           // by Ref: the events that have any
	postings    postings
	followers   []func(Change)
	auxiliaries [][2]domain.Var // by constraint: the range of variables that it added
	strays      []Ref           // by constraint; nil until checkBlame needs them
	orders      [][3]domain.Var // auxiliary Booleans, each with the variables that it puts in order
	queues      [2]queue        // Cheap, Costly
	running     int32           // the propagator that is running
	refuting    bool            // it is running as a Refuter
	installed   bool            // the constraints with several variables are posted

	explained []Lit
	scope     []domain.Var
}

const (
	noPropagator = trail.NoPropagator
	conditionTag = -1
)

type registered struct {
	Propagator
	noticer   Noticer   // nil if it is not one
	explainer Explainer // likewise
	condition Lit
	posting   int32
	priority  Priority

	queued, idempotent, refutes bool
}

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

// owner returns the place in the model of the constraint that registered p.
func (n *network) owner(p *registered) int32 { return n.postings.list[p.posting].owner }

func (n *network) addVar() {
	n.watchers, n.watched = append(n.watchers, [eventKinds][]watcher{}), append(n.watched, 0)
}

func (n *network) watch(x Ref, event Event, w watcher) {
	list := &n.watchers[x][bits.TrailingZeros8(uint8(event))]
	*list = append(*list, w)
	n.watched[x] |= trail.Event(event)
}

func (n *network) enqueue(id int32, p *registered) {
	q := &n.queues[p.priority/Costly]
	p.queued, q.ids = true, append(q.ids, id)
}

func (n *network) clearQueues() {
	for i := range n.queues {
		q := &n.queues[i]
		for _, id := range q.ids[q.head:] {
			n.propagators[id].queued = false
		}
		q.ids, q.head = q.ids[:0], 0
	}
}
