package constraint

import (
	"github.com/escala/escala/constraint/internal/graph"
	"github.com/escala/escala/csp"
)

// Circuit requires one round trip through all the positions of the list, where
// successors[i] is the position that comes after i.
func Circuit(successors []csp.Var[int]) csp.Constraint {
	return &circuit{over(csp.Scope(successors...)...)}
}

type circuit struct{ variables }

func (c *circuit) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *circuit) Rejects(a csp.Assignment) bool {
	n := len(c.refs)
	buffer := borrowInts(2 * n)
	defer intBuffers.Put(buffer)
	entered, seen := (*buffer)[:n], (*buffer)[n:]
	for _, x := range c.refs {
		if next, known := a.Code(x); known {
			if next < 0 || next >= n || entered[next] == 1 {
				return true
			}
			entered[next] = 1
		}
	}
	for first := range n {
		at, known, length := first, true, 0
		for ; known && seen[at] == 0; length++ {
			seen[at] = 1
			at, known = a.Code(c.refs[at])
		}
		if known && at == first && 0 < length && length < n {
			return true
		}
	}
	return false
}

func (c *circuit) Post(setup *csp.Setup) {
	n := len(c.refs)
	for i, x := range c.refs {
		if postPosition(setup, x, n); n > 1 {
			setup.AddClause(x.Ne(i))
		}
	}
	if n < 2 {
		return
	}
	setup.Post(newAllDifferent(c.scope, make([]int, n)))
	c.postArrivals(setup)
	p := &chains{next: c.refs, nodes: make([]chainNode, n), agenda: newAgenda(n)}
	for i := range p.nodes {
		p.nodes[i].otherEnd.Set(setup.State(), i)
	}
	watchAll(setup.Register(p, csp.Cheap), c.refs, csp.OnFix)
	watchAll(setup.Register(&connected{next: c.refs}, csp.Costly), c.refs, csp.OnDomain)
}

// postArrivals says that each position follows some other, if that takes few literals.
func (c *circuit) postArrivals(setup *csp.Setup) {
	const mostPositions = 256
	ways := make([]csp.Lit, len(c.refs))
	for j := 0; j < len(ways) && len(ways) <= mostPositions && setup.State().Spend(len(ways)); j++ {
		for i, x := range c.refs {
			ways[i] = x.Eq(j)
		}
		setup.AddClause(ways...)
	}
}

// chains joins the fixed steps into paths, in constant time each, and keeps a
// path from closing before it has every position.
type chains struct {
	next   []csp.Ref
	nodes  []chainNode
	joined csp.Cell // the number of steps
	agenda agenda
}

type chainNode struct {
	otherEnd      csp.Cell // while the node ends a path
	left, entered csp.Cell
}

func (p *chains) Notice(_ *csp.State, i int, _ csp.Change) bool {
	p.agenda.add(i)
	return true
}

func (p *chains) Propagate(s *csp.State) bool {
	for i, ok := p.agenda.next(s); ok; i, ok = p.agenda.next(s) {
		j := s.Min(p.next[i])
		// Other propagators refuse a step that leaves the list or enters a node twice.
		if !s.Fixed(p.next[i]) || j < 0 || j >= len(p.next) || p.nodes[i].left.Get()+p.nodes[j].entered.Get() > 0 {
			continue
		}
		first, last := p.nodes[i].otherEnd.Get(), p.nodes[j].otherEnd.Get()
		p.nodes[i].left.Set(s, 1)
		p.nodes[j].entered.Set(s, 1)
		p.nodes[first].otherEnd.Set(s, last)
		p.nodes[last].otherEnd.Set(s, first)
		if add(s, &p.joined, 1); p.joined.Get() < len(p.next)-1 && !s.ImplyLazily(p.next[last].Ne(first), last) {
			return false
		}
	}
	return true
}

func (p *chains) Explain(past csp.Past, l csp.Lit, last int, because []csp.Lit) []csp.Lit {
	for at := l.Code(); at != last; {
		to, _ := past.Bounds(p.next[at])
		at, because = to, append(because, p.next[at].Eq(to))
	}
	return because
}

// connected fails when the steps that are left cannot lead from everywhere to
// everywhere. A run is linear in their number. It removes no value.
type connected struct {
	next    []csp.Ref
	graph   graph.Graph
	because []csp.Lit
}

func (p *connected) Propagate(s *csp.State) bool {
	g := &p.graph
	g.Reset()
	for _, x := range p.next {
		for j := s.Next(x, -1); j <= min(s.Max(x), len(p.next)-1); j = s.Next(x, j) {
			g.Add(j)
		}
		if g.Close(); !s.Spend(min(s.Size(x), len(p.next)) / 4) {
			return false
		}
	}
	if g.FindComponents() == 1 {
		return true
	}
	// Nothing leaves component 0.
	p.because = p.because[:0]
	for i, x := range p.next {
		if g.Component[i] != 0 || !s.Explaining() {
			continue
		}
		if s.Fixed(x) {
			p.because = append(p.because, x.Eq(s.Min(x)))
			continue
		}
		for j, component := range g.Component {
			if component != 0 {
				p.because = append(p.because, x.Ne(j))
			}
		}
	}
	return s.Fail(p.because...)
}
