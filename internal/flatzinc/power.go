package flatzinc

import "github.com/escala/escala/csp"

// power is result = base to the exponent. It prunes once both of those are fixed.
type power struct{ base, exponent, result csp.Var[int] }

// raise reports false when the result is undefined or beyond any variable. A
// negative exponent divides 1 by the power, rounding towards 0.
func raise(base, exponent int) (result int, ok bool) {
	switch {
	case exponent == 0 || base == 1 || base == -1 && exponent%2 == 0:
		return 1, true
	case base == -1:
		return -1, true
	case exponent < 0 || base == 0:
		return 0, exponent > 0 || base != 0
	}
	result = 1
	for range exponent {
		if max(result, -result) > csp.MaxInt/max(base, -base) {
			return 0, false
		}
		result *= base
	}
	return result, true
}

func (c power) Scope() []csp.Variable { return csp.Scope(c.base, c.exponent, c.result) }

func (c power) Satisfied(a csp.Assignment) bool {
	result, ok := raise(c.base.Value(a), c.exponent.Value(a))
	return ok && result == c.result.Value(a)
}

func (c power) Post(setup *csp.Setup) {
	r := setup.Register(c, csp.Cheap)
	r.Watch(c.base.Ref(), csp.OnFix, 0)
	r.Watch(c.exponent.Ref(), csp.OnFix, 0)
}

func (c power) Propagate(s *csp.State) bool {
	x, y := c.base.Ref(), c.exponent.Ref()
	if !s.Fixed(x) || !s.Fixed(y) {
		return true
	}
	result, ok := raise(s.Min(x), s.Min(y))
	if !ok {
		return s.Fail(x.Eq(s.Min(x)), y.Eq(s.Min(y)))
	}
	return s.Imply(c.result.Ref().Eq(result), x.Eq(s.Min(x)), y.Eq(s.Min(y)))
}
