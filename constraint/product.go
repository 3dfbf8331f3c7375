package constraint

import (
	"math"
	"math/bits"

	"github.com/escala/escala/csp"
)

// Product requires result = x × y. The product never wraps round: one that is
// too large for result is no solution.
func Product[T Number](result, x, y csp.Var[T]) csp.Constraint {
	return numeric("Product", &product{over(result, x, y)})
}

type product struct{ variables }

func (c *product) Satisfied(a csp.Assignment) bool {
	return codeIn(a, c.refs[0]) == times(codeIn(a, c.refs[1]), codeIn(a, c.refs[2]))
}

// beyond is greater than every number in a domain.
const beyond = csp.MaxInt + 1

// times multiplies, and stops at ±beyond.
func times(a, b int) int {
	high, low := bits.Mul(uint(abs(a)), uint(abs(b)))
	if high != 0 || low > beyond {
		low = beyond
	}
	if (a < 0) != (b < 0) {
		return -int(low)
	}
	return int(low)
}

func (c *product) Post(setup *csp.Setup) {
	z, x, y := c.refs[0], c.refs[1], c.refs[2]
	if x == y {
		x = magnitudeOf(setup, x)
		y = x
	}
	postProduct(setup, z, x, y)
}

// magnitudeOf returns a variable that equals |x|.
func magnitudeOf(setup *csp.Setup, x csp.Ref) csp.Ref {
	s := setup.State()
	if s.Min(x) >= 0 {
		return x
	}
	result := setup.NewVar(0, max(-s.Min(x), s.Max(x)))
	postMagnitude(setup, result, x)
	return result
}

func postProduct(setup *csp.Setup, z, x, y csp.Ref) {
	watchAll(setup.Register(&multiplier{z, x, y}, csp.Cheap), []csp.Ref{z, x, y}, csp.OnBounds)
}

// multiplier narrows the bounds of z = x × y in constant time, as if the numbers
// were real. Of the inner values it removes only 0.
type multiplier struct{ z, x, y csp.Ref }

// signed returns x or -x, whichever is not negative, and whether either is.
func signed(s *csp.State, x csp.Ref) (weighted, bool) {
	if s.Min(x) >= 0 {
		return weighted{x, 1}, true
	}
	return weighted{x, -1}, s.Max(x) <= 0
}

func (p *multiplier) Propagate(s *csp.State) bool {
	x, knownX := signed(s, p.x)
	y, knownY := signed(s, p.y)
	if !knownX || !knownY {
		return p.multiplyMixed(s) && p.divideMixed(s, p.x, p.y) && p.divideMixed(s, p.y, p.x)
	}
	z := weighted{p.z, x.weight * y.weight}
	if !s.Imply(z.atLeast(times(x.min(s), y.min(s))), x.atLeast(x.min(s)), y.atLeast(y.min(s))) ||
		!s.Imply(z.atMost(times(x.max(s), y.max(s))), x.atMost(x.max(s)), y.atMost(y.max(s)), x.atLeast(0), y.atLeast(0)) {
		return false
	}
	if p.x == p.y {
		return s.Imply(x.atMost(squareRoot(z.max(s))), z.atMost(z.max(s))) &&
			(z.min(s) == 0 || s.Imply(x.atLeast(squareRoot(z.min(s)-1)+1), z.atLeast(z.min(s)), x.atLeast(0)))
	}
	return divide(s, z, x, y) && divide(s, z, y, x)
}

// squareRoot rounds down. It is exact for all that a domain holds.
func squareRoot(n int) int { return int(math.Sqrt(float64(n))) }

// divide narrows x, where no term is negative.
func divide(s *csp.State, z, x, y weighted) bool {
	if least, by := z.min(s), y.max(s); least > 0 && by > 0 &&
		!s.Imply(x.atLeast((least-1)/by+1), z.atLeast(least), y.atMost(by), y.atLeast(0)) {
		return false
	}
	most, by := z.max(s), y.min(s)
	return by == 0 || s.Imply(x.atMost(most/by), z.atMost(most), y.atLeast(by))
}

func (p *multiplier) multiplyMixed(s *csp.State) bool {
	a, b, c, d := s.Min(p.x), s.Max(p.x), s.Min(p.y), s.Max(p.y)
	ac, ad, bc, bd := times(a, c), times(a, d), times(b, c), times(b, d)
	because := [...]csp.Lit{p.x.Ge(a), p.x.Le(b), p.y.Ge(c), p.y.Le(d)}
	return s.Imply(p.z.Ge(min(ac, ad, bc, bd)), because[:]...) && s.Imply(p.z.Le(max(ac, ad, bc, bd)), because[:]...)
}

// divideMixed narrows x by the negative and the positive part of y.
func (p *multiplier) divideMixed(s *csp.State, x, y csp.Ref) bool {
	if !s.Has(p.z, 0) && !s.Imply(y.Ne(0), p.z.Ne(0)) {
		return false
	}
	if s.Has(y, 0) {
		return true
	}
	a, b, c, d := s.Min(p.z), s.Max(p.z), s.Min(y), s.Max(y)
	lo, hi := beyond, -beyond
	cover := func(a, b, c, d int) {
		if c <= d {
			lo, hi = min(lo, -floorDiv(-a, c), -floorDiv(-a, d)), max(hi, floorDiv(b, c), floorDiv(b, d))
		}
	}
	cover(a, b, max(c, 1), d)
	cover(-b, -a, max(-d, 1), -c)
	because := [...]csp.Lit{p.z.Ge(a), p.z.Le(b), y.Ge(c), y.Le(d), y.Ne(0)}
	return s.Imply(x.Ge(lo), because[:]...) && s.Imply(x.Le(hi), because[:]...)
}
