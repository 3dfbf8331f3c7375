package csp

import (
	"math/bits"
	"slices"
)

// domain is what a variable has left: the codes from lo to hi that are present.
// Moving a bound leaves the record of presence alone, so only the removal of an
// inner value touches it. That record is a bitset for a narrow domain and a
// list of holes for a wide one.
type domain struct {
	lo, hi, size int
	offset       int   // a code plus offset is its place in State.bits
	wide         int32 // index in State.wides plus one; 0 for a narrow domain
	last         int32 // its newest trail entry
	lastBound    int32 // its newest entry that is not the removal of an inner value
	watched      Event // all the events that propagators wait for
	boolean      bool  // it started as two adjacent codes
	indexed      bool  // links.removals is kept
	hasAtoms     bool
}

type wide struct {
	codes *codeSet
	holes []int // sorted
}

func (s *State) addDomain(codes *codeSet) Ref {
	d := domain{lo: codes.lo, hi: codes.hi, size: codes.len(), last: atRoot, lastBound: atRoot, boolean: codes.hi == codes.lo+1}
	if span := d.hi - d.lo + 1; span > SmallDomain {
		s.wides = append(s.wides, wide{codes: codes})
		d.wide = int32(len(s.wides))
	} else {
		d.offset = 64*len(s.bits) - d.lo
		var fill uint64
		if codes.sorted == nil {
			fill = ^fill
		}
		for range (span + 63) / 64 {
			s.bits = append(s.bits, fill)
		}
		for _, code := range codes.sorted {
			s.toggle(&d, code)
		}
	}
	s.domains = append(s.domains, d)
	s.links = append(s.links, links{})
	s.history = append(s.history, history{saved: unassigned})
	return Ref(len(s.domains) - 1)
}

// present ignores the bounds. The code is within those that d started with.
func (s *State) present(d *domain, code int) bool {
	if d.wide != 0 {
		return s.wides[d.wide-1].has(code)
	}
	return s.bit(d, code)
}

// bit is present for a narrow domain. It is small enough to be inlined.
func (s *State) bit(d *domain, code int) bool {
	at := uint(code + d.offset)
	return s.bits[at/64]>>(at%64)&1 != 0
}

func (w *wide) has(code int) bool {
	_, listed := w.codes.rank(code)
	_, removed := slices.BinarySearch(w.holes, code)
	return listed && !removed
}

// toggle removes a code that is present, or restores one that was removed.
func (s *State) toggle(d *domain, code int) {
	if d.wide == 0 {
		at := uint(code + d.offset)
		s.bits[at/64] ^= 1 << (at % 64)
		return
	}
	w := &s.wides[d.wide-1]
	if i, removed := slices.BinarySearch(w.holes, code); removed {
		w.holes = slices.Delete(w.holes, i, i+1)
	} else {
		w.holes = slices.Insert(w.holes, i, code)
	}
}

// firstFrom returns the least present code that is at least from. One exists.
func (s *State) firstFrom(d *domain, from int) int {
	if d.wide != 0 {
		return s.wides[d.wide-1].nearest(from, 1)
	}
	at := uint(from + d.offset)
	word := s.bits[at/64] >> (at % 64)
	for word == 0 {
		at = at | 63 + 1
		word = s.bits[at/64]
	}
	return int(at) + bits.TrailingZeros64(word) - d.offset
}

// lastUpTo returns the greatest present code that is at most to. One exists.
func (s *State) lastUpTo(d *domain, to int) int {
	if d.wide != 0 {
		return s.wides[d.wide-1].nearest(to, -1)
	}
	at := uint(to + d.offset)
	word := s.bits[at/64] << (63 - at%64)
	for word == 0 {
		at = at&^63 - 1
		word = s.bits[at/64]
	}
	return int(at) - bits.LeadingZeros64(word) - d.offset
}

func (w *wide) nearest(code, step int) int {
	for ; ; code += step {
		if rank, listed := w.codes.rank(code); !listed {
			code = w.codes.sorted[rank+min(step, 0)]
		}
		if _, removed := slices.BinarySearch(w.holes, code); !removed {
			return code
		}
	}
}

// count returns how many codes from lo to hi, inside the bounds, are present.
func (s *State) count(d *domain, lo, hi int) int {
	if d.size == d.hi-d.lo+1 {
		return hi - lo + 1
	}
	if d.wide != 0 {
		w := &s.wides[d.wide-1]
		if w.codes.sorted == nil {
			return hi - lo + 1 - countBetween(w.holes, lo, hi)
		}
		return countBetween(w.codes.sorted, lo, hi) - countBetween(w.holes, lo, hi)
	}
	from, to := uint(lo+d.offset), uint(hi+d.offset)
	n := -bits.OnesCount64(s.bits[from/64]&(1<<(from%64)-1)) - bits.OnesCount64(s.bits[to/64]>>(to%64)>>1)
	for _, word := range s.bits[from/64 : to/64+1] {
		n += bits.OnesCount64(word)
	}
	return n
}

func countBetween(sorted []int, lo, hi int) int {
	from, _ := slices.BinarySearch(sorted, lo)
	to, _ := slices.BinarySearch(sorted, hi+1)
	return to - from
}
