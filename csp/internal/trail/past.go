package trail

import "github.com/escala/escala/csp/internal/domain"

// BoundsBefore returns the bounds that x had before an entry.
func (t *Trail) BoundsBefore(x domain.Var, before int32) (lo, hi int) {
	d := t.Domains.Of(x)
	lo, hi = d.Lo, d.Hi
	t.Reads++
	for at := t.chains[x].lastBound; at >= before; {
		e := &t.entries[at]
		lo, hi, at = e.Lo, e.Hi, e.older.lastBound
	}
	return lo, hi
}

// Root returns a copy of the domains as they are before any decision.
func (t *Trail) Root() *domain.Store {
	root := t.Domains.Clone()
	for i := len(t.entries) - 1; i >= 0 && t.entries[i].Level > 0; i-- {
		e := &t.entries[i]
		d := root.Of(e.Lit.Var())
		if d.Lo, d.Hi, d.Size = e.Lo, e.Hi, e.Size; e.Lit.Op() == domain.NE {
			root.Toggle(d, e.Lit.Stored())
		}
	}
	return root
}

// TrueBefore reports whether l was true before an entry.
func (t *Trail) TrueBefore(l domain.Lit, before int32) bool {
	return t.Domains.True(l) && t.Origin(l) < before
}

// Origin returns the entry that made l true, or [AtRoot]. l is true.
func (t *Trail) Origin(l domain.Lit) int32 {
	x, op, code := l.Var(), l.Op(), l.Stored()
	if op == domain.EQ {
		return t.chains[x].last
	}
	if op == domain.NE && t.indexed(x) {
		if at := t.indexedRemoval(l); at != AtRoot {
			return at
		}
	}
	at := t.chains[x].lastBound
	for at != AtRoot {
		e := &t.entries[at]
		if op == domain.GE && e.Lo < code || op == domain.LE && e.Hi >= code || op == domain.NE && e.Lo <= code && code <= e.Hi {
			break
		}
		at = e.older.lastBound
		t.meter.Work++
	}
	// A value that was within the bounds may have been removed on its own.
	if op == domain.NE {
		if d := t.Domains.Of(x); (at != AtRoot || d.Lo <= code && code <= d.Hi) && !t.Domains.Present(d, code) {
			return t.removalOf(l)
		}
	}
	return at
}

// removals has, for each code of one variable, the entry that last removed it.
type removals struct {
	entries []int32
	base    int
}

func (r *removals) of(code int) *int32 { return &r.entries[code-r.base] }

func (t *Trail) indexed(x domain.Var) bool {
	return int(x) < len(t.removals) && t.removals[x].entries != nil
}

// removalOf returns the entry that removed an inner value, or AtRoot.
func (t *Trail) removalOf(l domain.Lit) int32 {
	x := l.Var()
	if !t.indexed(x) {
		if t.Domains.Of(x).Wide() {
			at := t.chains[x].last
			for ; at != AtRoot && t.entries[at].Lit != l; at = t.entries[at].Previous() {
				t.meter.Work++
			}
			return at
		}
		t.indexRemovals(x)
	}
	return t.indexedRemoval(l)
}

// indexedRemoval is removalOf for a variable with an index, and any code.
func (t *Trail) indexedRemoval(l domain.Lit) int32 {
	r := &t.removals[l.Var()]
	if i := uint(l.Stored() - r.base); i < uint(len(r.entries)) {
		if at := r.entries[i]; int(at) < len(t.entries) && t.entries[at].Lit == l {
			return at
		}
	}
	return AtRoot
}

// indexRemovals waits for the first need, since many variables never have one.
func (t *Trail) indexRemovals(x domain.Var) {
	t.removals = append(t.removals, make([]removals, len(t.chains)-len(t.removals))...)
	lo, hi := t.BoundsBefore(x, 0)
	r := &t.removals[x]
	r.base, r.entries = lo, make([]int32, hi-lo+1)
	for at := t.chains[x].last; at != AtRoot; at = t.entries[at].Previous() {
		if l := t.entries[at].Lit; l.Op() == domain.NE {
			*r.of(l.Stored()) = at
		}
	}
}
