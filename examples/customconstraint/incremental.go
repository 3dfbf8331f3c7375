package main

import (
	"math"

	"github.com/escala/escala/csp"
)

// incremental is a capacity that prunes as pruning does, but keeps its room up
// to date change by change, and explains itself.
type incremental struct{ capacity }

// loader is the state of an incremental capacity in one search.
type loader struct {
	counts []csp.Ref
	sizes  []int
	room   csp.Cell
	widest csp.Cell // no count can add more than this to the load
}

func (c incremental) Post(setup *csp.Setup) {
	s, p := setup.State(), &loader{sizes: c.sizes}
	p.room.Set(s, c.room(s))
	p.widest.Set(s, math.MaxInt)
	r := setup.Register(p, csp.Cheap)
	for i, count := range c.counts {
		p.counts = append(p.counts, count.Ref())
		r.Watch(count.Ref(), csp.OnMin, i)
	}
}

func (p *loader) Notice(s *csp.State, i int, c csp.Change) bool {
	before, _ := c.Before()
	after, _ := c.After()
	p.room.Set(s, p.room.Get()-p.sizes[i]*(after-before))
	return p.room.Get() < p.widest.Get()
}

// overload is the note of a failure. That of a pruning is the count's position.
const overload = -1

func (p *loader) Propagate(s *csp.State) bool {
	room, widest := p.room.Get(), 0
	if room < 0 {
		return s.ImplyLazily(csp.Lit{}.Not(), overload)
	}
	for i, x := range p.counts {
		span := p.sizes[i] * (s.Max(x) - s.Min(x))
		if span > room {
			s.ImplyLazily(x.Le(s.Min(x)+room/p.sizes[i]), i) // the least count stays, so it cannot fail
		}
		widest = max(widest, min(span, room))
	}
	p.widest.Set(s, widest)
	return true
}

// Explain blames the least values of the other counts.
func (p *loader) Explain(past csp.Past, _ csp.Lit, pruned int, because []csp.Lit) []csp.Lit {
	for i, x := range p.counts {
		if least, _ := past.Bounds(x); i != pruned {
			because = append(because, x.Ge(least))
		}
	}
	return because
}
