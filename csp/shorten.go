package csp

import "slices"

// status says whether a trail entry follows from the clause being learnt.
type status uint8

const (
	unexamined status = iota
	follows
	independent
)

// frame is an entry whose reasons, in State.buffer from start, are being examined.
type frame struct {
	at    int32
	start int
}

// deepestReason bounds the search for a literal's redundancy.
const deepestReason = 24

// shorten drops from the nogood the literals that the others imply, and sorts
// the rest from newest to oldest. last is the entry of the last level.
func (s *State) shorten(last int32) {
	s.levelSeen = append(s.levelSeen[:0], make([]bool, len(s.levels)+1)...)
	for _, at := range s.nogood {
		s.levelSeen[s.entries[at].level] = true
	}
	slices.Sort(s.nogood)
	s.nogood = slices.DeleteFunc(s.nogood, s.redundant)
	slices.Reverse(s.nogood)

	// Only now, when no more are dropped for older ones, may a literal go
	// because a newer one on its variable is stronger.
	for _, at := range s.marked {
		s.marks[at].status = unexamined
	}
	s.subsume(last)
	s.nogood = slices.DeleteFunc(s.nogood, func(at int32) bool {
		if s.marks[at].status == follows {
			return true
		}
		s.subsume(at)
		return false
	})
}

func (s *State) subsume(newer int32) {
	need := s.marks[newer].need
	if need.Op() == NE {
		return
	}
	for at := s.entries[newer].previous; at != atRoot; at = s.entries[at].previous {
		if m := &s.marks[at]; m.need != (Lit{}) && need.implies(m.need) {
			m.status = follows
		}
	}
}

// redundant reports whether older literals of the nogood imply what it needs
// from an entry. It walks the reasons depth first.
func (s *State) redundant(root int32) bool {
	s.buffer, s.frames = s.buffer[:0], s.frames[:0]
	ok := s.openFrame(root, s.entries[root].reach(s.marks[root].need))
	for ok {
		top := s.frames[len(s.frames)-1]
		if len(s.buffer) == top.start {
			if s.frames = s.frames[:len(s.frames)-1]; len(s.frames) == 0 {
				return true
			}
			s.settle(top.at, follows)
			continue
		}
		l := s.buffer[len(s.buffer)-1]
		s.buffer = s.buffer[:len(s.buffer)-1]
		ok = s.examine(l, top.at)
	}
	for _, f := range s.frames[min(1, len(s.frames)):] {
		s.settle(f.at, independent)
	}
	return false
}

// examine reports whether l, a reason for the entry before, may follow.
func (s *State) examine(l Lit, before int32) bool {
	at := s.origin(l)
	if at == atRoot || s.entries[at].level == 0 {
		return true
	}
	if at >= before {
		return false
	}
	e, m := &s.entries[at], s.marks[at]
	if m.status == follows || m.need == e.lit || m.need != (Lit{}) && m.need.implies(l) {
		return true
	}
	return m.status == unexamined && s.levelSeen[e.level] && len(s.frames) < deepestReason && s.openFrame(at, e.lit)
}

func (s *State) openFrame(at int32, l Lit) bool {
	why := s.entries[at].why
	if why.kind == byChoice || why.kind == byDecisions || why.kind == byScope {
		return false
	}
	start := len(s.buffer)
	s.frames = append(s.frames, frame{at, start})
	s.buffer = s.explain(s.buffer, l, why, at)
	return s.Spend(len(s.buffer) - start)
}

func (s *State) settle(at int32, result status) {
	if s.marks[at] == (mark{}) {
		s.marked = append(s.marked, at)
	}
	s.marks[at].status = result
}
