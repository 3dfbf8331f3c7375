package csp

// auditRun shows WithAudit what the running propagator has just done.
func (s *State) auditRun() {
	for at := int32(len(s.entries)) - 1; at >= int32(s.dispatched); at-- {
		if e := &s.entries[at]; e.why.by == s.running && e.why.kind.given() {
			s.auditEntry(e, at)
		}
	}
	if s.failed && s.halted == nil && s.failure.kind.given() {
		s.auditLits(Lit{}.Not(), s.conflict, int32(len(s.entries)))
	}
}

// auditEntry also asks for the weakest bound that learning could ask for.
func (s *State) auditEntry(e *entry, at int32) {
	s.auditLits(e.lit, s.explain(nil, e.lit, e.why, at), at)
	if x := e.lit.Var(); e.why.kind == byExplainer && e.lit.Op() <= LE {
		weakest := [...]Lit{GE: x.Ge(e.lo + 1), LE: x.Le(e.hi - 1)}[e.lit.Op()]
		s.auditLits(weakest, s.explain(nil, weakest, e.why, at), at)
	}
}

func (s *State) auditLits(implied Lit, because []Lit, at int32) {
	for _, l := range because {
		if !(Past{s, at}).True(l) {
			s.rejectExplanation(l)
		}
	}
	s.audit(implied, because)
}

// given reports whether the propagator, not the engine, is the source of a reason.
func (k reasonKind) given() bool { return k == byLits || k == byExplainer }
