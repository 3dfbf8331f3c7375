package flatzinc

import (
	"slices"

	"github.com/escala/escala/csp"
)

// view is a root variable plus an offset, or the offset alone.
type view struct{ root, offset int }

const noRoot = -1

func (v view) constant() bool  { return v.root == noRoot }
func (v view) plus(n int) view { return view{v.root, v.offset + n} }

// literal compares a root variable with a value. With no root it compares 0.
type literal struct {
	root  int
	op    csp.Op
	value int
}

func (v view) compared(op csp.Op, value int) literal { return literal{v.root, op, value - v.offset} }

func (l literal) holds(v int) bool {
	switch l.op {
	case csp.GE:
		return v >= l.value
	case csp.LE:
		return v <= l.value
	}
	return (v == l.value) == (l.op == csp.EQ)
}

func (l literal) not() literal {
	switch l.op {
	case csp.GE:
		return literal{l.root, csp.LE, l.value - 1}
	case csp.LE:
		return literal{l.root, csp.GE, l.value + 1}
	case csp.EQ:
		return literal{l.root, csp.NE, l.value}
	}
	return literal{l.root, csp.EQ, l.value}
}

func constantLiteral(holds bool) literal {
	if holds {
		return literal{noRoot, csp.EQ, 0}
	}
	return literal{noRoot, csp.NE, 0}
}

// aliases records which variables stand for others, so that the model needs no
// variable of its own for them.
type aliases struct {
	parents    []view     // by variable; a root is its own parent
	domains    []intSet   // by root
	meanings   []*literal // by root: the literal that a Boolean stands for, if any
	forms      []form     // by constraint
	infeasible bool

	clips      map[int]clip // by root
	limits     map[int]int  // by root that is clipped: its greatest magnitude
	unprovable bool         // what the clips cut off cannot be ruled out
}

// newAliases joins equal variables, and derives the bounds that are missing.
func newAliases(p *Program) *aliases {
	n := len(p.variables)
	a := &aliases{
		parents: make([]view, n), domains: make([]intSet, n), meanings: make([]*literal, n),
		forms: mapped(p.constraints, func(c item) form { return c.form }),
		clips: map[int]clip{}, limits: map[int]int{},
	}
	for i, v := range p.variables {
		a.parents[i] = view{i, 0}
		a.narrow(i, v.domain)
	}
	a.absorb(p, a.absorbEquality)
	a.deriveBounds(p)
	return a
}

func presolve(p *Program) *aliases {
	a := newAliases(p)
	if !a.infeasible {
		a.clipDomains(p)
	}
	a.absorb(p, a.absorbDefinition)
	if !a.infeasible {
		a.halveReifications(p)
		a.absorbControls(p)
	}
	return a
}

func (a *aliases) absorb(p *Program, takes func(*item) bool) {
	for i := range p.constraints {
		if a.forms[i] != absorbed && (a.infeasible || takes(&p.constraints[i])) {
			a.forms[i] = absorbed
		}
	}
}

func (a *aliases) narrow(root int, domain intSet) {
	if len(domain) == 0 {
		a.infeasible, domain = true, booleans
	}
	a.domains[root] = domain
}

// find returns a variable in terms of its root, and shortens the path there.
func (a *aliases) find(variable int) view {
	v := view{variable, 0}
	for parent := a.parents[v.root]; parent.root != v.root; parent = a.parents[v.root] {
		a.parents[v.root] = a.parents[parent.root].plus(parent.offset)
		v = a.parents[v.root].plus(v.offset)
	}
	return v
}

func (a *aliases) view(e expr) view {
	if e.kind == integerKind {
		return view{noRoot, e.n}
	}
	v := a.find(e.n)
	if lo, hi := a.domains[v.root].bounds(); lo == hi && max(lo, -lo) <= csp.MaxInt {
		return view{noRoot, lo + v.offset}
	}
	return v
}

// absorbEquality takes x = y + c and x in s.
func (a *aliases) absorbEquality(c *item) bool {
	if c.form != plain {
		return false
	}
	if c.name == "set_in" {
		x := a.view(c.args[0])
		if !x.constant() {
			a.narrow(x.root, a.domains[x.root].intersect(c.args[1].set.plus(-x.offset)))
		}
		return !x.constant()
	}
	s, ok := a.shortSum(c)
	if !ok || s.op != csp.EQ || len(s.roots) != 2 || s.roots[0] == s.roots[1] ||
		s.weights[0] != -s.weights[1] || max(s.weights[0], s.weights[1]) != 1 {
		return false
	}
	// The one declared first stays, since it is more likely the modeller's own.
	kept, dropped, offset := s.roots[0], s.roots[1], s.weights[1]*s.constant
	if dropped < kept {
		kept, dropped, offset = dropped, kept, -offset
	}
	a.parents[dropped] = view{kept, offset}
	a.narrow(kept, a.domains[kept].intersect(a.domains[dropped].plus(-offset)))
	return true
}

// shortSum returns the comparison that c makes, if it has at most two terms.
func (a *aliases) shortSum(c *item) (sum, bool) {
	if c.builtin.linear == nil {
		return sum{}, false
	}
	cmp := c.builtin.linear(c.args)
	if len(cmp.terms) > 2 {
		return sum{}, false
	}
	s, err := a.sum(cmp)
	return s, err == nil && max(s.constant, -s.constant) <= csp.MaxInt
}

// absorbDefinition takes b = not c, a junction of one Boolean, and b = whether x compares
// so with a constant.
func (a *aliases) absorbDefinition(c *item) bool {
	if c.form == plain {
		if c.name != "bool_not" {
			return false
		}
		return a.define(c.args[1], a.truth(c.args[0]).not())
	}
	if c.form != reified {
		return false
	}
	if (c.name == "array_bool_and" || c.name == "array_bool_or") && len(c.args[0].items) == 1 {
		return a.define(c.control, a.truth(c.args[0].items[0]))
	}
	s, ok := a.shortSum(c)
	if !ok {
		return false
	}
	l, ok := s.literal()
	return ok && a.define(c.control, l)
}

// define makes the Boolean e stand for l, unless it already stands for something.
func (a *aliases) define(e expr, l literal) bool {
	b := a.view(e)
	l = a.simplest(l)
	if b.constant() || b.offset != 0 || a.meanings[b.root] != nil || l.root == b.root || l.root == noRoot {
		return false
	}
	a.meanings[b.root] = &l
	return true
}

// simplest restates l on a root that stands for nothing else.
func (a *aliases) simplest(l literal) literal {
	if l.root == noRoot || a.meanings[l.root] == nil {
		return l
	}
	if l.holds(0) == l.holds(1) {
		return constantLiteral(l.holds(0))
	}
	meaning := a.meanings[l.root]
	*meaning = a.simplest(*meaning)
	if l.holds(1) {
		return *meaning
	}
	return meaning.not()
}

// truth returns the literal that the Boolean e is true.
func (a *aliases) truth(e expr) literal { return a.simplest(a.view(e).compared(csp.GE, 1)) }

func (a *aliases) literals(plus, minus []expr) []literal {
	return slices.Concat(mapped(plus, a.truth), mapped(minus, func(e expr) literal { return a.truth(e).not() }))
}
