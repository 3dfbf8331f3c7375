package encode

import (
	"math"
	"slices"
	"sort"

	"github.com/escala/escala/alloc/internal/prim"
	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
)

// A sum is a linear expression: base plus its terms. The terms alone lie
// between low and high.
type sum struct {
	terms           []addend
	base, low, high int64
}

type addend struct {
	factor int64
	x      csp.Variable
}

func (s sum) least() int64 { return s.base + s.low }
func (s sum) most() int64  { return s.base + s.high }

func (s *sum) addVar(factor int64, x csp.Variable) {
	if factor == 0 {
		return
	}
	lo, hi := x.Bounds()
	a, b := factor*int64(lo), factor*int64(hi)
	s.terms, s.low, s.high = append(s.terms, addend{factor, x}), s.low+min(a, b), s.high+max(a, b)
}

func (s *sum) add(factor int64, t sum) {
	s.base += factor * t.base
	for _, term := range t.terms {
		s.addVar(factor*term.factor, term.x)
	}
}

func (s sum) times(factor int64) (product sum) {
	product.add(factor, s)
	return product
}

func (s sum) plus(n int64) sum {
	s.base, s.terms = s.base+n, slices.Clip(s.terms)
	return s
}

// addLit adds factor when l, a constant or a literal of a Boolean, is true.
func (m *Model) addLit(s *sum, factor int64, l csp.Lit) {
	if l.Holds(0) {
		s.base, factor = s.base+factor, -factor
	}
	if l.Var() != 0 {
		s.addVar(factor, m.vars[l.Var()])
	}
}

func (m *Model) newInt(name string, low, high int64) csp.Var[int] {
	if low < -csp.MaxInt || high > csp.MaxInt {
		m.err, low, high = ErrTooLarge, 0, 0
	}
	x := csp.NewVar(m.CSP, name, csp.Range(int(low), int(high)))
	m.register(x)
	return x
}

// linear holds s between low and high.
func (m *Model) linear(name string, s sum, low, high int64) {
	if max(-s.low, s.high, s.base, -s.base) > math.MaxInt/8 {
		m.err = ErrTooLarge
	}
	if !m.step(variableSize + 2*len(s.terms)) {
		return
	}
	var bools []csp.Var[bool]
	var ints []csp.Var[int]
	var boolFactors, intFactors []int
	for _, t := range s.terms {
		switch x := t.x.(type) {
		case csp.Var[bool]:
			bools, boolFactors = append(bools, x), append(boolFactors, int(t.factor))
		case csp.Var[int]:
			ints, intFactors = append(ints, x), append(intFactors, int(t.factor))
		}
	}
	e := constraint.Weighted(boolFactors, bools).Plus(constraint.Weighted(intFactors, ints))
	if low == high {
		m.CSP.AddNamed(name, constraint.Linear(e, csp.EQ, int(low-s.base)))
		return
	}
	if low > s.least() {
		m.CSP.AddNamed(name, constraint.Linear(e, csp.GE, int(low-s.base)))
	}
	if high < s.most() {
		m.CSP.AddNamed(name, constraint.Linear(e, csp.LE, int(high-s.base)))
	}
}

// variableFor returns a new variable that equals s.
func (m *Model) variableFor(name string, s sum) csp.Var[int] {
	return m.variableUpTo(name, s, s.most())
}

// variableUpTo is like variableFor, and requires s to be at most limit.
func (m *Model) variableUpTo(name string, s sum, limit int64) csp.Var[int] {
	if limit < s.least() {
		m.require()
	}
	x := m.newInt(name, s.least(), max(s.least(), min(s.most(), limit)))
	if len(s.terms) > 0 {
		difference := s.plus(0)
		difference.addVar(-1, x)
		m.linear("", difference, 0, 0)
	}
	return x
}

// apply returns f of s, where f never falls.
func (m *Model) apply(f func(int64) int64, s sum) (image sum) {
	low, high := f(s.least()), f(s.most())
	if low == high {
		return sum{base: low}
	}
	if len(s.terms) == 1 && s.terms[0].x.Len() == 2 {
		x := s.terms[0].x
		lo, hi := x.Bounds()
		atLo, atHi := f(s.base+s.terms[0].factor*int64(lo)), f(s.base+s.terms[0].factor*int64(hi))
		image.base = atLo - (atHi-atLo)*int64(lo)
		image.addVar(atHi-atLo, x)
		return image
	}
	y := m.newInt(m.ruleName(), low, high)
	m.CSP.Add(&monotone{m.variableFor(m.ruleName(), s), y, f})
	image.addVar(1, y)
	return image
}

// bound holds s between low and high, or charges the current rule for each
// step by which it misses.
func (m *Model) bound(s sum, low, high, step int64) {
	if m.current.Weight == 0 {
		if s.most() < low || s.least() > high {
			m.require()
		} else if s.least() < low || s.most() > high {
			m.linear(m.ruleName(), s, low, high)
		}
		return
	}
	if high != prim.NoMax {
		m.chargeExcess(s.plus(-high), step)
	}
	if low != prim.NoMin {
		m.chargeExcess(s.times(-1).plus(low), step)
	}
}

func (m *Model) chargeExcess(excess sum, step int64) {
	if excess.least() < 0 || step > 1 {
		excess = m.apply(func(n int64) int64 { return prim.Outside(n, prim.NoMin, 0, step) }, excess)
	}
	m.costs.add(m.current.Weight, excess)
}

// A monotone makes y a function of x that never falls. It keeps their bounds
// consistent, at the cost of two binary searches, and prunes no holes.
type monotone struct {
	x, y csp.Var[int]
	f    func(int64) int64
}

func (c *monotone) at(x int) int { return int(c.f(int64(x))) }

// first returns the least x at which the function reaches y, or one above them all.
func (c *monotone) first(y int) int {
	lo, hi := c.x.Bounds()
	return lo + sort.Search(hi-lo+1, func(i int) bool { return c.at(lo+i) >= y })
}

func (c *monotone) Scope() []csp.Variable { return csp.Scope(c.x, c.y) }

func (c *monotone) Satisfied(a csp.Assignment) bool { return c.y.Value(a) == c.at(c.x.Value(a)) }

func (c *monotone) Post(setup *csp.Setup) {
	r := setup.Register(c, csp.Cheap)
	r.Watch(c.x.Ref(), csp.OnBounds, 0)
	r.Watch(c.y.Ref(), csp.OnBounds, 0)
}

func (c *monotone) Propagate(s *csp.State) bool {
	x, y := c.x.Ref(), c.y.Ref()
	low, high := c.at(s.Min(x)), c.at(s.Max(x))
	return (low <= s.Min(y) || s.Imply(y.Ge(low), x.Ge(c.first(low)))) &&
		(high >= s.Max(y) || s.Imply(y.Le(high), x.Le(c.first(high+1)-1))) &&
		(low >= s.Min(y) || s.Imply(x.Ge(c.first(s.Min(y))), y.Ge(s.Min(y)))) &&
		(high <= s.Max(y) || s.Imply(x.Le(c.first(s.Max(y)+1)-1), y.Le(s.Max(y))))
}
