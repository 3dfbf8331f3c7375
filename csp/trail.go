package csp

import "slices"

// trail records the changes since the root, so that they can be undone and
// explained.
type trail struct {
	entries    []entry
	dispatched int // entries before this one have woken their watchers
	cells      []savedCell
	reasons    []Lit   // the explanations that entries point into
	survivors  []entry // scratch space for condense
	levels     []level
	accepted   int // the deepest level that inference has let stand
	epoch      int // changes with each level entered or left
}

// entry is one change to one domain, with the domain as it was before.
type entry struct {
	lit           Lit
	lo, hi, size  int
	why           reason
	previous      int32 // the entry before it on the same variable
	previousBound int32
	level         int32
	events        Event
}

// atRoot stands for the entry of a literal that needs no decision.
const atRoot = -1

// after returns the bounds that the entry left.
func (e *entry) after() (lo, hi int) {
	switch code := e.lit.stored(); e.lit.Op() {
	case GE:
		return code, e.hi
	case LE:
		return e.lo, code - 1
	case EQ:
		return code, code
	}
	return e.lo, e.hi
}

type level struct {
	decision                Lit
	entries, cells, reasons int
}

// Cell is an int that goes back to its earlier value when the search
// backtracks. The zero value holds 0. A Cell belongs to one search, and must
// not be moved once it has been set during it.
type Cell struct{ value, epoch int }

type savedCell struct {
	cell  *Cell
	value int
}

// Get returns the value.
func (c *Cell) Get() int { return c.value }

// Set changes the value until the search leaves the current node. At the root,
// as during Post and Start, the change is for good.
func (c *Cell) Set(s *State, value int) {
	if c.epoch != s.epoch && len(s.levels) > 0 {
		s.cells = append(s.cells, savedCell{c, c.value})
		c.epoch = s.epoch
	}
	c.value = value
}

// growTrail doubles the trail. Copying a long one takes a while, so it goes in
// pieces, and gives up if the search is halted.
func (s *State) growTrail() bool {
	const piece = 1 << 15
	grown := make([]entry, 0, 2*cap(s.entries)+64)
	for part := range slices.Chunk(s.entries, piece) {
		if len(part) == piece && !s.poll() {
			return false
		}
		grown = append(grown, part...)
	}
	s.entries = grown
	return true
}

// decide opens a level with a literal that is not false.
func (s *State) decide(l Lit) {
	s.openLevel(l)
	s.stats.Nodes++
	s.report(Decision, l)
}

func (s *State) openLevel(l Lit) {
	if len(s.levels) == 0 {
		s.forgetRoot()
	}
	s.levels = append(s.levels, level{l, len(s.entries), len(s.cells), len(s.reasons)})
	s.epoch++
	s.Spend(1)
	s.choose(l)
}

// choose sets a literal that nothing implies.
func (s *State) choose(l Lit) bool {
	return s.True(l) || s.enforce(l, reason{kind: byChoice, by: noPropagator})
}

// backtrack undoes every level deeper than depth.
func (s *State) backtrack(depth int) {
	if depth >= len(s.levels) {
		return
	}
	to := s.levels[depth]
	s.undoEntries(to.entries)
	for i := len(s.cells) - 1; i >= to.cells; i-- {
		s.cells[i].cell.value = s.cells[i].value
	}
	s.cells, s.reasons, s.levels = s.cells[:to.cells], s.reasons[:to.reasons], s.levels[:depth]
	s.stats.Backtracks += int64(max(0, s.accepted-depth))
	s.accepted = min(s.accepted, depth)
	s.epoch++
	s.failed = false
	s.clearQueues()
}

func (s *State) undoEntries(keep int) {
	s.reopenAtoms(int32(keep))
	for i := len(s.entries) - 1; i >= keep; i-- {
		e := &s.entries[i]
		x := e.lit.Var()
		d := &s.domains[x]
		if e.events&OnFix != 0 {
			s.history[x].saved = d.lo
		}
		if e.lit.Op() == NE {
			s.toggle(d, e.lit.stored())
		}
		d.lo, d.hi, d.size, d.last, d.lastBound = e.lo, e.hi, e.size, e.previous, e.previousBound
	}
	s.entries = s.entries[:keep]
	s.dispatched = min(s.dispatched, keep)
}

// forgetRoot drops the entries of the root, which are never undone, once they
// have woken their watchers.
func (s *State) forgetRoot() {
	if s.dispatched < len(s.entries) {
		return
	}
	for i := range s.entries {
		d := &s.domains[s.entries[i].lit.Var()]
		d.last, d.lastBound = atRoot, atRoot
	}
	s.entries, s.reasons, s.dispatched = s.entries[:0], s.reasons[:0], 0
	s.decided, s.late = s.decided[:0], s.late[:0]
}

// condense rewrites the current level without its superseded bounds, if it is
// nearly all those. Two constraints can push a bound back and forth a billion
// times, and the trail must not grow with that.
func (s *State) condense() {
	const supersededPerKept = 32
	var top level
	if len(s.levels) > 0 {
		top = s.levels[len(s.levels)-1]
	}
	waiting := len(s.entries) - s.dispatched
	s.survivors = s.survivors[:0]
	for at := top.entries; at < len(s.entries); at++ {
		if e := s.entries[at]; at >= s.dispatched || !s.superseded(&e) {
			s.survivors = append(s.survivors, e)
		}
		if len(s.survivors)*supersededPerKept > len(s.entries)-top.entries {
			return
		}
	}
	s.undoEntries(top.entries)
	s.reasons = s.reasons[:top.reasons]
	for i, e := range s.survivors {
		if e.why.kind != byChoice {
			e.why = reason{kind: byDecisions, by: noPropagator}
		}
		if s.record(&s.domains[e.lit.Var()], e.lit, e.why); i < len(s.survivors)-waiting {
			s.markAtoms(int32(len(s.entries) - 1))
		}
	}
	s.dispatched = len(s.entries) - waiting
}

// superseded reports whether a dispatched entry has a stronger bound than e.
func (s *State) superseded(e *entry) bool {
	if e.why.kind == byChoice || e.lit.Op() >= EQ {
		return false
	}
	x := e.lit.Var()
	lo, hi := Past{s, int32(s.dispatched)}.Bounds(x)
	return e.lit != x.Ge(lo) && e.lit != x.Le(hi)
}
