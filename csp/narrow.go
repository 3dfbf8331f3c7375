package csp

// Set makes l true by removing values, and reports false if none would be left.
// It gives no explanation, so learning blames every variable of the constraint.
func (s *State) Set(l Lit) bool {
	return s.True(l) || s.enforce(l, reason{kind: byScope, by: s.running})
}

// Imply is like [State.Set], with an explanation: literals that are true now
// and that, with the constraint, imply l.
func (s *State) Imply(l Lit, because ...Lit) bool {
	return s.True(l) || s.enforce(l, s.keep(because))
}

// ImplyLazily is like [State.Imply], but leaves the explanation until learning
// needs it. The running propagator must be an [Explainer]. It gets note back,
// which must fit in 32 bits. To fail in this way, imply Lit{}.Not().
func (s *State) ImplyLazily(l Lit, note int) bool {
	if s.True(l) {
		return true
	}
	why := s.keep([]Lit{l})
	why.kind, why.note = byExplainer, int32(note)
	return s.enforce(l, why)
}

// Fail records that the given literals, which are true now, break the
// constraint. It returns false, for Propagate to pass on.
func (s *State) Fail(because ...Lit) bool { return s.Imply(Lit{}.Not(), because...) }

// Explaining reports whether explanations are in use. When they are not, a
// propagator may save itself the work of making them.
func (s *State) Explaining() bool { return s.explaining }

func (s *State) keep(because []Lit) reason {
	why := reason{kind: byLits, by: s.running, at: int32(len(s.reasons))}
	if s.explaining {
		why.note = int32(len(because))
		s.reasons = append(s.reasons, because...)
	}
	return why
}

// enforce makes true a literal that is not true yet.
func (s *State) enforce(l Lit, why reason) bool {
	if s.False(l) {
		s.recordFailure(l, why)
		return false
	}
	const mostSteps = 3
	if len(s.entries)+mostSteps > cap(s.entries) && !s.growTrail() {
		return false
	}
	d := &s.domains[l.Var()]
	switch {
	case d.boolean:
		s.record(d, d.asBound(l), why)
	case s.explaining:
		s.recordInSteps(d, l, why)
	default:
		s.record(d, s.tighten(d, l), why)
	}
	return true
}

// asBound gives each open literal of a Boolean domain one spelling.
func (d *domain) asBound(l Lit) Lit {
	if l.Holds(d.hi) {
		return pack(l.Var(), GE, d.hi)
	}
	return pack(l.Var(), LE, d.hi)
}

// tighten returns the strongest literal that l amounts to in d, so that one
// trail entry does for the whole change.
func (s *State) tighten(d *domain, l Lit) Lit {
	x, op, code := l.Var(), l.Op(), l.stored()
	switch {
	case op == NE && code == d.lo:
		op, code = GE, code+1
	case op == NE && code == d.hi:
		op = LE
	}
	switch op {
	case GE:
		if code = s.firstFrom(d, code); code == d.hi {
			op = EQ
		}
	case LE:
		if code = s.lastUpTo(d, code-1) + 1; code-1 == d.lo {
			op, code = EQ, d.lo
		}
	}
	return pack(x, op, code)
}

// recordInSteps puts l on the trail as it is, and then what follows from the
// domain alone, so that each literal has an entry and a reason of its own.
func (s *State) recordInSteps(d *domain, l Lit, why reason) {
	s.record(d, l, why)
	x, op := l.Var(), l.Op()
	if op == EQ {
		return
	}
	if op != LE && !s.present(d, d.lo) {
		s.record(d, pack(x, GE, s.firstFrom(d, d.lo)), reason{kind: byHoles, by: noPropagator})
	} else if op != GE && !s.present(d, d.hi) {
		s.record(d, pack(x, LE, s.lastUpTo(d, d.hi)+1), reason{kind: byHoles, by: noPropagator})
	}
	if d.lo == d.hi {
		s.record(d, pack(x, EQ, d.lo), reason{kind: byBounds, by: noPropagator})
	}
}

// record applies exactly l to its domain, and adds the trail entry.
func (s *State) record(d *domain, l Lit, why reason) {
	if !s.explaining && why.kind != byChoice {
		why.kind = byDecisions
	}
	s.entries = s.entries[:len(s.entries)+1]
	e := &s.entries[len(s.entries)-1]
	e.lit, e.why, e.level = l, why, int32(len(s.levels))
	e.lo, e.hi, e.size, e.previous, e.previousBound = d.lo, d.hi, d.size, d.last, d.lastBound
	d.last = int32(len(s.entries) - 1)
	d.lastBound = d.last

	events, code := OnDomain, l.stored()
	switch l.Op() {
	case GE:
		d.size -= s.count(d, d.lo, code-1)
		d.lo, events = code, OnDomain|OnBounds|OnMin
	case LE:
		d.size -= s.count(d, code, d.hi)
		d.hi, events = code-1, OnDomain|OnBounds|OnMax
	case NE:
		s.toggle(d, code)
		d.size, d.lastBound = d.size-1, e.previousBound
		if d.indexed {
			*s.links[l.Var()].removal(code) = d.last
		}
	case EQ:
		events |= OnFix
		if code > d.lo {
			events |= OnBounds | OnMin
		}
		if code < d.hi {
			events |= OnBounds | OnMax
		}
		d.lo, d.hi, d.size = code, code, 1
	}
	if d.boolean {
		events |= OnFix
	}
	e.events = events
}
