package main

import "github.com/escala/escala/csp"

// pruning is a capacity that removes the counts for which no room is left.
type pruning struct{ capacity }

func (c pruning) Post(setup *csp.Setup) {
	r := setup.Register(c, csp.Cheap)
	for i, count := range c.counts {
		r.Watch(count.Ref(), csp.OnMin, i)
	}
}

func (c pruning) Propagate(s *csp.State) bool {
	room := c.room(s)
	if room < 0 {
		return false
	}
	for i, count := range c.counts {
		x := count.Ref()
		if !s.Set(x.Le(s.Min(x) + room/c.sizes[i])) {
			return false
		}
	}
	return true
}

// room is what is left when every count is at its least.
func (c capacity) room(s *csp.State) int {
	room := c.limit
	for i, count := range c.counts {
		room -= c.sizes[i] * s.Min(count.Ref())
	}
	return room
}
