package flow

import (
	"math"

	"github.com/escala/escala/csp"
)

// dense prunes as [matching] does, where all the values fit in one [set]. A run
// costs a few steps for each variable, whatever the sizes of the domains.
type dense struct {
	members []member // the variables that were open at the root
	values  set      // all that they could take
	tight   bool     // every value must be taken

	open   []int // members
	fixed  hall
	taken  set            // the values matched with open members
	owners [setSize]uint8 // by value in taken
	queue  []int

	log    []cause
	logged csp.Cell
}

type member struct {
	x           csp.Ref
	zero        int // the code of value 0
	root, now   set
	value, from int // its match; and the member that wants that, in an augmenting path
}

// newDense returns nil if the values are too far apart.
func newDense(s *csp.State, xs []csp.Ref, offsets []int) *dense {
	lo, hi, open := math.MaxInt, math.MinInt, 0
	for i, x := range xs {
		if !s.Fixed(x) {
			lo, hi, open = min(lo, s.Min(x)+offsets[i]), max(hi, s.Max(x)+offsets[i]), open+1
		}
	}
	if open == 0 || open > setSize || hi >= lo+setSize {
		return nil
	}
	var used set
	for i, x := range xs {
		if value := s.Min(x) + offsets[i]; s.Fixed(x) && lo <= value && value <= hi {
			used = used.or(only(value - lo))
		}
	}
	p := &dense{members: make([]member, 0, open)}
	for i, x := range xs {
		if zero := lo - offsets[i]; !s.Fixed(x) {
			root := set{s.Mask(x, zero), s.Mask(x, zero+64)}.without(used)
			p.members, p.values = append(p.members, member{x: x, zero: zero, root: root}), p.values.or(root)
		}
	}
	p.tight = p.values.size() == open
	return p
}

func (p *dense) Propagate(s *csp.State) bool {
	p.read(s)
	return s.Spend(len(p.members)/4) && (!p.tight || p.placeRare(s)) && p.match(s) && p.prune(s)
}

func (p *dense) read(s *csp.State) {
	open, fixed := p.open[:0], hall{}
	for i := range p.members {
		m := &p.members[i]
		if s.Fixed(m.x) {
			fixed = hall{fixed.members.or(only(i)), fixed.values.or(only(s.Min(m.x) - m.zero))}
			continue
		}
		if m.now, open = (set{low: s.Mask(m.x, m.zero)}), append(open, i); s.Max(m.x) >= m.zero+64 {
			m.now.high = s.Mask(m.x, m.zero+64)
		}
	}
	p.open, p.fixed = open, fixed
}

// placeRare gives a value that only one member has to that member. The matching
// would too, but value by value and with a longer explanation.
func (p *dense) placeRare(s *csp.State) bool {
	everyone := below(len(p.members))
	for {
		var once, twice set
		for _, i := range p.open {
			once, twice = once.or(p.members[i].now), twice.or(once.and(p.members[i].now))
		}
		if lost := p.values.without(once).without(p.fixed.values); !lost.empty() {
			return s.ImplyLazily(csp.Lit{}.Not(), p.record(s, hall{everyone, p.values.without(only(lost.first()))}))
		}
		rare := once.without(twice)
		if rare.empty() {
			return true
		}
		open := p.open[:0]
		for _, i := range p.open {
			m := &p.members[i]
			if !m.now.meets(rare) {
				open = append(open, i)
				continue
			}
			value := m.now.and(rare).first()
			others := hall{everyone.without(only(i)), p.values.without(only(value))}
			if !s.ImplyLazily(m.x.Eq(m.zero+value), p.record(s, others)) {
				return false
			}
			p.fixed = hall{p.fixed.members.or(only(i)), p.fixed.values.or(only(value))}
		}
		p.open = open
	}
}

// match repairs the matching.
func (p *dense) match(s *csp.State) bool {
	var taken, unmatched set
	for _, i := range p.open {
		if m := &p.members[i]; m.now.without(taken).meets(only(m.value)) {
			taken, p.owners[m.value] = taken.or(only(m.value)), uint8(i)
		} else {
			unmatched = unmatched.or(only(i))
		}
	}
	for p.taken = taken; !unmatched.empty(); unmatched = unmatched.rest() {
		if !p.augment(s, unmatched.first()) {
			return false
		}
	}
	return true
}

// augment looks, breadth first, for a way to give a member a value.
func (p *dense) augment(s *csp.State, root int) bool {
	var seen hall
	p.queue = append(p.queue[:0], root)
	for k := 0; k < len(p.queue); k++ {
		i := p.queue[k]
		fresh := p.members[i].now.without(seen.values)
		if free := fresh.without(p.taken); !free.empty() {
			p.shift(i, root, free.last())
			return true
		}
		seen = hall{seen.members.or(only(i)), seen.values.or(fresh)}
		for ; !fresh.empty(); fresh = fresh.rest() {
			owner := int(p.owners[fresh.first()])
			p.queue, p.members[owner].from = append(p.queue, owner), i
		}
	}
	return s.ImplyLazily(csp.Lit{}.Not(), p.record(s, seen))
}

// shift gives a member a free value, and each member above it the one let go.
func (p *dense) shift(i, root, value int) {
	p.taken = p.taken.or(only(value))
	for ; ; i = p.members[i].from {
		p.owners[value] = uint8(i)
		if value, p.members[i].value = p.members[i].value, value; i == root {
			return
		}
	}
}

// prune keeps the values of each strong component that cannot reach a free value
// for the members of that component.
func (p *dense) prune(s *csp.State) bool {
	for left := p.avoiding(p.taken); !left.empty(); {
		reached := p.reach(left.first())
		component := reached.values.without(p.avoiding(reached.values.without(only(left.first()))))
		if component == p.taken {
			return true
		}
		left = left.without(component)
		note := p.record(s, reached)
		for _, i := range p.open {
			m := &p.members[i]
			if !m.now.meets(component) || component.meets(only(m.value)) {
				continue
			}
			for lost := m.now.and(component); !lost.empty(); lost = lost.rest() {
				if !s.ImplyLazily(m.x.Ne(m.zero+lost.first()), note) {
					return false
				}
			}
		}
		s.Spend(len(p.open) / 4)
	}
	return true
}

// avoiding returns those of some taken values from which no path leads outside them.
func (p *dense) avoiding(values set) set {
	for {
		before := values
		for left := values; !left.empty(); left = left.rest() {
			if value := left.first(); !p.members[p.owners[value]].now.without(values).empty() {
				values = values.without(only(value))
			}
		}
		if values == before {
			return values
		}
	}
}

// reach returns the least Hall set with a value that leads to no free one.
func (p *dense) reach(value int) (h hall) {
	for next := only(value); !next.empty(); next = next.without(h.values) {
		value = next.first()
		owner := int(p.owners[value])
		h, next = hall{h.members.or(only(owner)), h.values.or(only(value))}, next.or(p.members[owner].now)
	}
	return h
}
