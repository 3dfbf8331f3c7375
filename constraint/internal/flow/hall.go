package flow

import "github.com/escala/escala/csp"

// hall is some members and the only values that they have.
type hall struct{ members, values set }

// cause is a Hall set, which stays one when the fixed members are added.
type cause struct{ hall, fixed hall }

// record logs a Hall set. The literals are made only if learning asks for them.
func (p *dense) record(s *csp.State, h hall) (note int) {
	if s.Explaining() {
		note = p.logged.Get()
		p.log = append(p.log[:note], cause{h, p.fixed})
		p.logged.Set(s, note+1)
	}
	return note
}

// Explain says what the members of a Hall set have lost, with or without the
// fixed members, whichever is shorter.
func (p *dense) Explain(past csp.Past, _ csp.Lit, note int, because []csp.Lit) []csp.Lit {
	h, fixed := p.log[note].hall, p.log[note].fixed
	if fixed.members.without(h.members).size() > 0 {
		if wider := (hall{h.members.or(fixed.members), h.values.or(fixed.values)}); p.losses(wider) < p.losses(h) {
			h = wider
		}
	}
	for left := h.members; !left.empty(); left = left.rest() {
		m := &p.members[left.first()]
		because = m.appendLosses(because, past, m.root.without(h.values))
	}
	return because
}

func (p *dense) losses(h hall) (n int) {
	for left := h.members; !left.empty(); left = left.rest() {
		n += p.members[left.first()].root.without(h.values).size()
	}
	return n
}

// appendLosses gives a bound only for a long stretch of values. Where values are
// mere names, as in a Latin square, clauses about bounds are of little use.
func (m *member) appendLosses(because []csp.Lit, past csp.Past, lost set) []csp.Lit {
	const longStretch = 32
	if lost.size() > longStretch {
		lo, hi := past.Bounds(m.x)
		if under := lost.and(below(lo - m.zero)); under.size() > longStretch {
			because, lost = append(because, m.x.Ge(m.zero+under.last()+1)), lost.without(under)
		}
		if over := lost.without(below(hi - m.zero + 1)); over.size() > longStretch {
			because, lost = append(because, m.x.Le(m.zero+over.first()-1)), lost.without(over)
		}
	}
	for ; !lost.empty(); lost = lost.rest() {
		because = append(because, m.x.Ne(m.zero+lost.first()))
	}
	return because
}
