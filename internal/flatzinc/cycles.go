package flatzinc

import (
	"slices"

	"github.com/escala/escala/csp"
)

// A lag says that to ≥ from + least + weight × extra, whenever its condition holds.
type lag struct {
	from, to  int32 // places among the variables that have lags
	least     int
	extra     csp.Ref // 0 if there is none
	weight    int
	condition csp.Lit
}

// lags is implied by a program's other constraints. It fails as soon as the lags in force
// form a cycle of positive length, where bounds alone would go round it until a domain
// is empty, and then blames only the conditions. See Cotton and Maler, "Fast and
// Flexible Difference Constraint Propagation for DPLL(T)" (2006).
type lags struct {
	list       []lag
	places     map[csp.Ref]int32
	exclusions [][2]csp.Lit // posted as clauses, so that setting one sets the other at once
}

// Scope is empty, which keeps the search from weighing or mending this constraint.
func (*lags) Scope() []csp.Variable         { return nil }
func (*lags) Satisfied(csp.Assignment) bool { return true }

// narrowest is the width of domain below which bounds go round a cycle soon enough.
const narrowest = 64

// noteLags records what a comparison says about the differences of wide variables.
func (b *builder) noteLags(s sum, control expr, f form) {
	holds, negation := constantLiteral(true), constantLiteral(false)
	if f != plain {
		if holds, negation = b.truth(control), b.truth(control).not(); f == implied {
			negation = constantLiteral(false)
		} else if f == implying {
			holds = constantLiteral(false)
		}
	}
	if s.op == csp.LE {
		b.noteLag(s, 1, 0, holds)
		b.noteLag(s, -1, 1, negation)
		return
	}
	if s.op == csp.NE {
		holds = negation
	}
	b.noteLag(s, 1, 0, holds)
	b.noteLag(s, -1, 0, holds)
}

// noteLag takes sign × sum ≤ sign × constant - gap for each difference of wide terms in it.
func (b *builder) noteLag(s sum, sign, gap int, condition literal) {
	if len(s.roots) > 3 || condition.root == noRoot && !condition.holds(0) {
		return
	}
	fits := func(i, weight int) bool {
		lo, hi := b.domains[s.roots[i]].bounds()
		return sign*s.weights[i] == weight && hi-lo >= narrowest
	}
	for from := range s.roots {
		for to := range s.roots {
			if fits(from, 1) && fits(to, -1) && s.roots[from] != s.roots[to] {
				b.lags.list = append(b.lags.list, b.newLag(s, sign, gap, from, to, condition))
			}
		}
	}
}

func (b *builder) newLag(s sum, sign, gap, from, to int, condition literal) lag {
	l := lag{least: gap - sign*s.constant}
	for i := range s.roots {
		x, offset := b.shifted(view{s.roots[i], 0})
		switch l.least += sign * s.weights[i] * offset; i {
		case from:
			l.from = b.lags.place(x.Ref())
		case to:
			l.to = b.lags.place(x.Ref())
		default:
			l.extra, l.weight = x.Ref(), sign*s.weights[i]
		}
	}
	if condition.root != noRoot {
		x, offset := b.shifted(view{condition.root, 0})
		l.condition = litOf(x.Ref(), condition.op, condition.value-offset)
	}
	return l
}

func litOf(x csp.Ref, op csp.Op, value int) csp.Lit {
	return [...]func(int) csp.Lit{csp.GE: x.Ge, csp.LE: x.Le, csp.EQ: x.Eq, csp.NE: x.Ne}[op](value)
}

func (c *lags) place(x csp.Ref) int32 {
	if _, known := c.places[x]; !known {
		c.places[x] = int32(len(c.places))
	}
	return c.places[x]
}

func (c *lags) conditional() bool {
	return slices.ContainsFunc(c.list, func(l lag) bool { return l.condition != csp.Lit{} })
}

func (c *lags) Post(setup *csp.Setup) {
	for _, pair := range c.exclusions {
		setup.AddClause(pair[0].Not(), pair[1].Not())
	}
	g := &lagGraph{nodes: make([]lagNode, len(c.places))}
	arcs := make([]lagArc, len(c.list))
	for i := range c.list {
		l := &c.list[i]
		arcs[i] = lagArc{lag: l, graph: g}
		event := [...]csp.Event{csp.GE: csp.OnMin, csp.LE: csp.OnMax, csp.EQ: csp.OnFix, csp.NE: csp.OnDomain}[l.condition.Op()]
		setup.Register(&arcs[i], csp.Immediate).Watch(l.condition.Var(), event, 0)
	}
}

// lagGraph has the lags in force, and for each variable a potential that meets them
// all. Backtracking only drops lags, so the potentials stay as they are.
type lagGraph struct {
	nodes   []lagNode
	queue   []int32
	touched []int32
	because []csp.Lit
}

type lagNode struct {
	potential int64
	out       []*lagArc // those from count on are no longer in force
	count     csp.Cell

	rise   int64 // how far the new lag raises the potential
	by     *lagArc
	queued bool
}

// lagArc is a lag in one search.
type lagArc struct {
	*lag
	graph   *lagGraph
	length  int64
	bound   csp.Lit // on the extra variable, when the lag came into force
	inForce csp.Cell
}

func (a *lagArc) Propagate(s *csp.State) bool {
	if a.inForce.Get() == 1 || !s.True(a.condition) {
		return true
	}
	extra := s.Min(a.extra)
	if a.bound = a.extra.Ge(extra); a.weight < 0 {
		extra = s.Max(a.extra)
		a.bound = a.extra.Le(extra)
	}
	a.length = int64(a.least) + int64(a.weight)*int64(extra)
	if !a.graph.admit(s, a) {
		return false
	}
	from := &a.graph.nodes[a.from]
	from.out = append(from.out[:from.count.Get()], a)
	from.count.Set(s, len(from.out))
	a.inForce.Set(s, 1)
	return true
}

// admit raises the potentials to meet a new lag, unless it would have to raise its own start.
func (g *lagGraph) admit(s *csp.State, a *lagArc) bool {
	g.queue, g.touched = g.queue[:0], g.touched[:0]
	g.relax(a)
	start, work := &g.nodes[a.from], 0
	for i := 0; i < len(g.queue) && start.rise == 0 && s.Spend(work/4); i++ {
		n := &g.nodes[g.queue[i]]
		n.queued, work = false, n.count.Get()
		for _, next := range n.out[:work] {
			g.relax(next)
		}
	}
	cyclic := start.rise > 0
	if cyclic {
		g.because = g.because[:0]
		for by, done := start.by, false; !done; by = g.nodes[by.from].by {
			g.because, done = append(g.because, by.condition, by.bound), by == a
		}
	}
	for _, i := range g.touched {
		n := &g.nodes[i]
		if !cyclic {
			n.potential += n.rise
		}
		n.rise, n.queued = 0, false
	}
	return !cyclic || s.Fail(g.because...)
}

func (g *lagGraph) relax(a *lagArc) {
	from, to := &g.nodes[a.from], &g.nodes[a.to]
	rise := from.potential - to.potential + from.rise + a.length
	if rise <= to.rise {
		return
	}
	if to.rise == 0 {
		g.touched = append(g.touched, a.to)
	}
	if to.rise, to.by = rise, a; !to.queued {
		to.queued, g.queue = true, append(g.queue, a.to)
	}
}
