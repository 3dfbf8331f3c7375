package flow

import "math/bits"

// set holds numbers below setSize. Two named words stay in registers, as an array
// would not.
type set struct{ low, high uint64 }

const setSize = 128

func only(i int) set { return set{1 << uint(i), 1 << uint(i-64)} }

// below returns the numbers less than i, which is not negative.
func below(i int) set { return set{1<<uint(i) - 1, 1<<uint(max(i-64, 0)) - 1} }

func (a set) or(b set) set      { return set{a.low | b.low, a.high | b.high} }
func (a set) and(b set) set     { return set{a.low & b.low, a.high & b.high} }
func (a set) without(b set) set { return set{a.low &^ b.low, a.high &^ b.high} }
func (a set) empty() bool       { return a.low|a.high == 0 }
func (a set) meets(b set) bool  { return a.low&b.low|a.high&b.high != 0 }
func (a set) size() int         { return bits.OnesCount64(a.low) + bits.OnesCount64(a.high) }

func (a set) first() int {
	if a.low != 0 {
		return bits.TrailingZeros64(a.low)
	}
	return 64 + bits.TrailingZeros64(a.high)
}

func (a set) last() int {
	if a.high != 0 {
		return 63 + bits.Len64(a.high)
	}
	return bits.Len64(a.low) - 1
}

// rest returns a without its first number.
func (a set) rest() set {
	if a.low != 0 {
		return set{a.low & (a.low - 1), a.high}
	}
	return set{0, a.high & (a.high - 1)}
}
