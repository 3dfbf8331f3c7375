package element

import (
	"math"
	"math/bits"

	"github.com/escala/escala/constraint/internal/core"
	"github.com/escala/escala/csp"
)

// OfVariables requires result = xs[index].
func OfVariables(result, index csp.Variable, xs []csp.Variable) csp.Constraint {
	return &elementVar{core.Over(append([]csp.Variable{result, index}, xs...)...)}
}

// elementVar has the result, the index and then the list.
type elementVar struct{ core.Vars }

func (c *elementVar) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *elementVar) Rejects(a csp.Assignment) bool {
	i, known := a.Code(c.Refs[1])
	if !known {
		return false
	}
	if i < 0 || i >= len(c.Refs)-2 {
		return true
	}
	result, known := a.Code(c.Refs[0])
	chosen, alsoKnown := a.Code(c.Refs[2+i])
	return known && alsoKnown && result != chosen
}

func (c *elementVar) Post(setup *csp.Setup) {
	if s, result, index := setup.State(), c.Refs[0], c.Refs[1]; s.Fixed(result) {
		core.PostPosition(setup, index, len(c.Refs)-2)
		for i, x := range c.Refs[2:] {
			setup.AddClause(index.Ne(i), x.Eq(s.Min(result)))
		}
		return
	}
	p := &elementPropagator{result: c.Refs[0], index: c.Refs[1], xs: c.Refs[2:], changed: core.NewAgenda(len(c.Refs) - 2)}
	p.supports = make([]int32, 1<<bits.Len(uint(min(setup.State().Max(p.result)-setup.State().Min(p.result), 2*core.FewValues-1))))
	p.large = len(p.xs)*min(setup.State().Size(p.result), core.FewValues) > mostPairs
	core.PostPosition(setup, p.index, len(p.xs))
	r := setup.Register(p, csp.Cheap)
	for tag, x := range c.Refs {
		if tag < 2 || setup.State().Has(p.index, tag-2) {
			r.Watch(x, csp.OnDomain, tag)
		}
	}
}

// elementPropagator removes the positions whose variable cannot equal the result, and the
// values of the result that no position offers. Once the index is fixed it keeps
// the two equal. A change of the result costs a step for each position, and any other
// about one for each value of the result. With
// more than core.FewValues in both domains it goes by bounds.
type elementPropagator struct {
	result, index csp.Ref
	xs            []csp.Ref
	large         bool // it has more than mostPairs
	changed       core.Agenda
	checked       csp.Cell // the size of the result when every position was last compared with it
	lowest        int      // the position that last reached the result's least value
	highest       int
	supports      []int32 // by code, wrapping round: the position that last had it
	because       []csp.Lit
}

// mostPairs is the positions times the values up to which learning affords their reasons.
const mostPairs = 100

// sparing reports whether inner values count only once the index, or one side, is fixed.
// The other prunings have long reasons, which make weak clauses.
func (p *elementPropagator) sparing(s *csp.State) bool { return p.large && s.Explaining() }

func (p *elementPropagator) Notice(s *csp.State, tag int, c csp.Change) bool {
	i := tag - 2
	if i >= 0 && !s.Has(p.index, i) {
		return false
	}
	if lo, hi := c.Before(); i >= 0 && p.sparing(s) && !s.Fixed(p.index) && !s.Fixed(p.result) &&
		lo < hi && s.Min(c.Var()) == lo && s.Max(c.Var()) == hi {
		return false
	}
	if i >= 0 {
		p.changed.Add(i)
	}
	return true
}

func (p *elementPropagator) Propagate(s *csp.State) bool {
	if !s.Imply(p.index.Ge(0)) || !s.Imply(p.index.Le(len(p.xs)-1)) {
		return false
	}
	size := s.Size(p.result)
	if !s.Fixed(p.index) && !p.prunePositions(s) {
		return false
	}
	if s.Fixed(p.index) {
		return p.copy(s, p.result, p.xs[s.Min(p.index)]) && p.copy(s, p.xs[s.Min(p.index)], p.result)
	}
	// The values that go now are in no position's domain, unless the result is the index.
	undisturbed := s.Size(p.result) == size && p.result != p.index
	if !p.pruneResult(s) {
		return false
	}
	if undisturbed && p.checked.Get() != s.Size(p.result) {
		p.checked.Set(s, s.Size(p.result))
	}
	return true
}

func (p *elementPropagator) prunePositions(s *csp.State) bool {
	all := p.checked.Get() != s.Size(p.result)
	for i, ok := p.changed.Next(s); ok; i, ok = p.changed.Next(s) {
		if !all && s.Has(p.index, i) && p.apart(s, p.xs[i], p.result) && !s.Imply(p.index.Ne(i), p.because...) {
			return false
		}
	}
	for i := s.Min(p.index); all && i <= s.Max(p.index); i = s.Next(p.index, i) {
		if p.apart(s, p.xs[i], p.result) && !s.Imply(p.index.Ne(i), p.because...) {
			return false
		}
	}
	return !all || s.Spend(s.Size(p.index)/2)
}

func (p *elementPropagator) pruneResult(s *csp.State) bool {
	if !s.Has(p.index, p.lowest) || s.Min(p.xs[p.lowest]) > s.Min(p.result) ||
		!s.Has(p.index, p.highest) || s.Max(p.xs[p.highest]) < s.Max(p.result) {
		lo, hi := math.MaxInt, math.MinInt
		for i := s.Min(p.index); i <= s.Max(p.index); i = s.Next(p.index, i) {
			if least := s.Min(p.xs[i]); least < lo {
				lo, p.lowest = least, i
			}
			if most := s.Max(p.xs[i]); most > hi {
				hi, p.highest = most, i
			}
		}
		if !s.ImplyLazily(p.result.Ge(lo), 0) || !s.ImplyLazily(p.result.Le(hi), 0) || !s.Spend(s.Size(p.index)/4) {
			return false
		}
	}
	if s.Size(p.result) > core.FewValues || p.sparing(s) {
		return true
	}
	for v := s.Min(p.result); v <= s.Max(p.result); v = s.Next(p.result, v) {
		if !p.offered(s, v) && !s.ImplyLazily(p.result.Ne(v), 0) {
			return false
		}
	}
	return s.Spend(s.Size(p.result) / 4)
}

// apart reports whether x and y have no value in common, and leaves the reason.
func (p *elementPropagator) apart(s *csp.State, x, y csp.Ref) bool {
	if s.Size(y) < s.Size(x) {
		x, y = y, x
	}
	switch lo, hi := s.Min(x), s.Max(x); {
	case lo == hi && s.Min(y) < lo && lo < s.Max(y) && !s.Has(y, lo):
		p.because = append(p.because[:0], x.Eq(lo), y.Ne(lo))
	case hi < s.Min(y):
		p.because = append(p.because[:0], x.Le(s.Min(y)-1), y.Ge(s.Min(y)))
	case lo > s.Max(y):
		p.because = append(p.because[:0], x.Ge(s.Max(y)+1), y.Le(s.Max(y)))
	case hi-lo >= core.FewValues || lo < hi && p.sparing(s) || s.Has(y, lo):
		return false
	default:
		for v := lo; v <= hi; v += 64 {
			if s.Mask(x, v)&s.Mask(y, v) != 0 {
				return false
			}
		}
		p.because = append(p.because[:0], x.Ge(lo), x.Le(hi))
		for v := lo; v <= hi; v++ {
			if s.Has(x, v) {
				p.because = append(p.because, y.Ne(v))
			} else {
				p.because = append(p.because, x.Ne(v))
			}
		}
	}
	return true
}

func (p *elementPropagator) offered(s *csp.State, code int) bool {
	last := &p.supports[code&(len(p.supports)-1)]
	if s.Has(p.index, int(*last)) && s.Has(p.xs[*last], code) {
		return true
	}
	for i := s.Min(p.index); i <= s.Max(p.index); i = s.Next(p.index, i) {
		if s.Has(p.xs[i], code) {
			*last = int32(i)
			return true
		}
	}
	return false
}

// copy narrows x to what y has left.
func (p *elementPropagator) copy(s *csp.State, x, y csp.Ref) bool {
	chosen, lo, hi := p.index.Eq(s.Min(p.index)), s.Min(y), s.Max(y)
	if lo == hi {
		return s.Imply(x.Eq(lo), y.Eq(lo), chosen)
	}
	if !s.Imply(x.Ge(lo), y.Ge(lo), chosen) || !s.Imply(x.Le(hi), y.Le(hi), chosen) {
		return false
	}
	for v := s.Min(x); s.Size(y) <= hi-lo && s.Size(x) <= core.FewValues && v <= s.Max(x); v = s.Next(x, v) {
		if !s.Has(y, v) && !s.Imply(x.Ne(v), y.Ne(v), chosen) {
			return false
		}
	}
	return true
}

// Explain says of each position that it was out, or that l held of its variable.
func (p *elementPropagator) Explain(past csp.Past, l csp.Lit, _ int, because []csp.Lit) []csp.Lit {
	first, last := past.Bounds(p.index)
	because = append(because, p.index.Ge(first), p.index.Le(last))
	for i := first; i <= last; i++ {
		held := p.xs[i].Ne(l.Code())
		if l.Op() == csp.GE {
			held = p.xs[i].Ge(l.Code())
		} else if l.Op() == csp.LE {
			held = p.xs[i].Le(l.Code())
		}
		if !past.True(held) {
			held = p.index.Ne(i)
		}
		because = append(because, held)
	}
	return because
}
