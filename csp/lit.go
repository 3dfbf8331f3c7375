package csp

import (
	"fmt"
	"math"
)

// Ref is the handle by which a [State] knows a variable. A model numbers its
// variables from 1, so a Ref can index a slice. The zero Ref is no variable.
type Ref int32

// Op is a comparison.
type Op uint8

// The comparisons.
const (
	GE Op = iota // at least
	LE           // at most
	EQ           // equal
	NE           // not equal
)

// String returns the comparison as Go writes it, but "=" for [EQ].
func (op Op) String() string {
	if op > NE {
		return fmt.Sprintf("Op(%d)", uint8(op))
	}
	return [...]string{">=", "<=", "=", "!="}[op]
}

// Lit is a literal: it compares one variable with a code. Decisions, prunings and
// explanations are all made of literals. A Lit is a comparable value. The zero
// Lit is always true, and so its Not is always false.
type Lit struct {
	// From the top: 38 bits of code, 24 of Ref, 2 of Op. "At most v" is stored
	// as "below v+1", so that negation flips the last bit and nothing else.
	bits int64
}

const (
	codeShift = 26
	maxRefs   = 1 << (codeShift - 2)
	maxCode   = min(1<<37-2, math.MaxInt-2) // beyond every domain, so clamping to it keeps a literal's meaning
)

func pack(x Ref, op Op, stored int) Lit {
	return Lit{int64(stored)<<codeShift | int64(x)<<2 | int64(op)}
}

func clampCode(code int) int { return max(-maxCode, min(code, maxCode)) }

// Eq returns the literal x = code.
func (x Ref) Eq(code int) Lit { return pack(x, EQ, clampCode(code)) }

// Ne returns the literal x ≠ code.
func (x Ref) Ne(code int) Lit { return pack(x, NE, clampCode(code)) }

// Ge returns the literal x ≥ code.
func (x Ref) Ge(code int) Lit { return pack(x, GE, clampCode(code)) }

// Le returns the literal x ≤ code.
func (x Ref) Le(code int) Lit { return pack(x, LE, clampCode(code)+1) }

// Not returns the literal that is true exactly when l is false.
func (l Lit) Not() Lit { return Lit{l.bits ^ 1} }

// Var returns the variable that l is about.
func (l Lit) Var() Ref { return Ref(l.bits >> 2 & (maxRefs - 1)) }

// Op returns the comparison.
func (l Lit) Op() Op { return Op(l.bits & 3) }

// Code returns the code that the variable is compared with.
func (l Lit) Code() int {
	if l.Op() == LE {
		return l.stored() - 1
	}
	return l.stored()
}

func (l Lit) stored() int { return int(l.bits >> codeShift) }

// Holds reports whether l is true when its variable has the given code.
func (l Lit) Holds(code int) bool {
	if l.Op() <= LE {
		return (code >= l.stored()) == (l.Op() == GE)
	}
	return (code == l.stored()) == (l.Op() == EQ)
}

// String shows the Ref and the code. [Model.Describe] shows names and values.
func (l Lit) String() string {
	if l.Var() == 0 {
		return fmt.Sprint(l.Holds(0))
	}
	return fmt.Sprintf("#%d %v %d", l.Var(), l.Op(), l.Code())
}

// implies reports whether l makes k, a literal of the same variable, true.
func (l Lit) implies(k Lit) bool {
	switch l.Op() {
	case EQ:
		return k.Holds(l.stored())
	case GE:
		return k.Op() == GE && k.stored() <= l.stored() || k.Op() == NE && k.stored() < l.stored()
	case LE:
		return (k.Op() == LE || k.Op() == NE) && k.stored() >= l.stored()
	}
	return l == k
}
