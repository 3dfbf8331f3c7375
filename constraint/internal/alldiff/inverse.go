package alldiff

import (
	"slices"

	"github.com/escala/escala/constraint/internal/core"
	"github.com/escala/escala/csp"
)

// Inverse requires xs[i] = j exactly when ys[j] = i. The lists have one length.
func Inverse(xs, ys []csp.Variable) csp.Constraint {
	return &inverse{core.Over(slices.Concat(xs, ys)...), len(xs)}
}

type inverse struct {
	core.Vars
	n int
}

// opposite returns the place of the variable at place i in its own list, and the
// other list.
func (c *inverse) opposite(i int) (int, []csp.Ref) {
	if i < c.n {
		return i, c.Refs[c.n:]
	}
	return i - c.n, c.Refs[:c.n]
}

func (c *inverse) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *inverse) Rejects(a csp.Assignment) bool {
	for at, x := range c.Refs {
		j, known := a.Code(x)
		if !known {
			continue
		}
		if j < 0 || j >= c.n {
			return true
		}
		i, others := c.opposite(at)
		if back, known := a.Code(others[j]); known && back != i {
			return true
		}
	}
	return false
}

func (c *inverse) Post(setup *csp.Setup) {
	core.WatchAll(setup.Register(&channel{inverse: c}, csp.Cheap), c.Refs, csp.OnDomain)
	if xs := c.Refs[:c.n]; slices.Equal(xs, c.Refs[c.n:]) {
		core.WatchAll(setup.Register(&pairing{xs: xs, part: make([]int, c.n)}, csp.Costly), xs, csp.OnDomain)
	}
}

// channel passes each removal and each assignment on to the other list, in
// constant time. It looks for no Hall sets: a strong all-different does.
type channel struct {
	*inverse
	pending    []implication
	head, tail csp.Cell // the part of pending that is still to do
	primed     csp.Cell
}

type implication struct{ implied, because csp.Lit }

func (p *channel) Notice(s *csp.State, at int, c csp.Change) bool {
	if lo, hi := c.Before(); p.primed.Get() == 0 || lo < 0 || hi >= p.n {
		return true // the first run looks at everything
	}
	i, others := p.opposite(at)
	p.pending = p.pending[:p.tail.Get()]
	for j := range c.Removed() {
		if s.Has(others[j], i) {
			p.pending = append(p.pending, implication{others[j].Ne(i), c.Var().Ne(j)})
		}
	}
	if j, _ := c.After(); c.Fixed() && !s.True(others[j].Eq(i)) {
		p.pending = append(p.pending, implication{others[j].Eq(i), c.Var().Eq(j)})
	}
	if len(p.pending) == p.tail.Get() {
		return false
	}
	p.tail.Set(s, len(p.pending))
	return true
}

func (p *channel) Propagate(s *csp.State) bool {
	if p.primed.Get() == 0 {
		p.primed.Set(s, 1)
		return p.prime(s)
	}
	for _, e := range p.pending[p.head.Get():p.tail.Get()] {
		if !s.Imply(e.implied, e.because) {
			return false
		}
	}
	p.head.Set(s, p.tail.Get())
	return true
}

func (p *channel) prime(s *csp.State) bool {
	for _, x := range p.Refs {
		if !s.Imply(x.Ge(0)) || !s.Imply(x.Le(p.n-1)) {
			return false
		}
	}
	for at, x := range p.Refs {
		i, others := p.opposite(at)
		for j, y := range others {
			if !s.Has(x, j) && !s.Imply(y.Ne(i), x.Ne(j)) {
				return false
			}
		}
		if j := s.Min(x); s.Fixed(x) && !s.Imply(others[j].Eq(i), x.Eq(j)) || !s.Spend(p.n/4) {
			return false
		}
	}
	return true
}
