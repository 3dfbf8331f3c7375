package heuristics

import (
	"cmp"

	"github.com/escala/escala/csp"
)

type valueOrder func(s *csp.State) csp.ValuePicker

func (f valueOrder) Start(s *csp.State) csp.ValuePicker { return f(s) }

func middle(s *csp.State, x csp.Ref) int { return s.Min(x) + (s.Max(x)-s.Min(x))/2 }

// whenSmall halves a large domain, and assigns the code that pick gives for a
// small one.
func whenSmall(s *csp.State, pick func(x csp.Ref) int) csp.ValuePicker {
	return func(x csp.Ref) csp.Lit {
		if s.Size(x) > csp.SmallDomain {
			return x.Le(middle(s, x))
		}
		return x.Eq(pick(x))
	}
}

// InputValue tries values in the order of their domain.
func InputValue() csp.ValueOrder { return valueOrder(startInputValue) }

func startInputValue(s *csp.State) csp.ValuePicker {
	return whenSmall(s, func(x csp.Ref) int {
		v := s.Variable(x)
		if lo, hi := v.Bounds(); v.Len() > csp.SmallDomain && v.CodeAt(0) == lo && v.CodeAt(v.Len()-1) == hi {
			return s.Min(x) // a range, too wide to go through
		}
		i := 0
		for !s.Has(x, v.CodeAt(i)) {
			i++
		}
		return v.CodeAt(i)
	})
}

// MinValue tries the least value first.
func MinValue() csp.ValueOrder {
	return valueOrder(func(s *csp.State) csp.ValuePicker { return whenSmall(s, s.Min) })
}

// MaxValue tries the greatest value first.
func MaxValue() csp.ValueOrder { return valueOrder(startMaxValue) }

func startMaxValue(s *csp.State) csp.ValuePicker {
	return func(x csp.Ref) csp.Lit {
		if s.Size(x) > csp.SmallDomain {
			return x.Ge(middle(s, x) + 1)
		}
		return x.Eq(s.Max(x))
	}
}

// LeastValue tries the value with the lowest score first, and so makes a value
// order from one function. Variables of other types follow [InputValue], and so
// do all if score is nil.
func LeastValue[T comparable, S cmp.Ordered](score func(s *csp.State, x csp.Var[T], value T) S) csp.ValueOrder {
	return valueOrder(func(s *csp.State) csp.ValuePicker {
		otherwise := startInputValue(s)
		return func(x csp.Ref) csp.Lit {
			v, ok := csp.VarOf[T](s, x)
			if !ok || score == nil || s.Size(x) > csp.SmallDomain {
				return otherwise(x)
			}
			best := s.Min(x)
			lowest := score(s, v, v.Decode(best))
			for code := s.Next(x, best); code <= s.Max(x); code = s.Next(x, code) {
				if value := score(s, v, v.Decode(code)); value < lowest {
					best, lowest = code, value
				}
			}
			s.Spend(s.Size(x))
			return x.Eq(best)
		}
	})
}

// RandomValue tries values in random order.
func RandomValue() csp.ValueOrder { return valueOrder(startRandomValue) }

func startRandomValue(s *csp.State) csp.ValuePicker {
	return func(x csp.Ref) csp.Lit {
		if s.Size(x) > csp.SmallDomain {
			return [2]csp.Lit{x.Le(middle(s, x)), x.Ge(middle(s, x) + 1)}[s.Rand().IntN(2)]
		}
		code := s.Min(x)
		for range s.Rand().IntN(s.Size(x)) {
			code = s.Next(x, code)
		}
		return x.Eq(code)
	}
}

// Split tries the lower half of the domain, and then the upper half.
func Split() csp.ValueOrder { return valueOrder(startSplit) }

func startSplit(s *csp.State) csp.ValuePicker {
	return func(x csp.Ref) csp.Lit { return x.Le(middle(s, x)) }
}

// PhaseSaving tries the value that the variable had before the search last undid
// it, so that a restart does not lose solved parts. When there is none it follows
// otherwise, or [InputValue] if that is nil.
func PhaseSaving(otherwise csp.ValueOrder) csp.ValueOrder {
	if otherwise == nil {
		otherwise = InputValue()
	}
	return valueOrder(func(s *csp.State) csp.ValuePicker {
		pick := otherwise.Start(s)
		return func(x csp.Ref) csp.Lit {
			if code, ok := s.Saved(x); ok && s.Has(x, code) {
				return x.Eq(code)
			}
			return pick(x)
		}
	})
}

// LCV (least-constraining value) tries each value and takes the one that removes
// the fewest from the other variables. It measures with the search's inference,
// so under [CheckOnly] it can only put rejected values last.
func LCV() csp.ValueOrder { return valueOrder(startLCV) }

func startLCV(s *csp.State) csp.ValuePicker {
	return whenSmall(s, func(x csp.Ref) int {
		best, fewest := s.Min(x), -1
		for code := range s.Codes(x) {
			if removed, ok := s.Probe(x.Eq(code)); ok && (fewest < 0 || removed < fewest) {
				best, fewest = code, removed
			}
		}
		return best
	})
}
