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
	absorbed   []bool     // by constraint: the aliases say all that it does
	infeasible bool
}

func presolve(p *Program) *aliases {
	n := len(p.variables)
	a := &aliases{
		parents: make([]view, n), domains: make([]intSet, n), meanings: make([]*literal, n),
		absorbed: make([]bool, len(p.constraints)),
	}
	for i, v := range p.variables {
		a.parents[i] = view{i, 0}
		a.narrow(i, v.domain)
	}
	for _, absorb := range []func(*item) bool{a.absorbEquality, a.absorbDefinition, a.controlAbsorber(p)} {
		for i := range p.constraints {
			a.absorbed[i] = a.absorbed[i] || a.infeasible || absorb(&p.constraints[i])
		}
	}
	return a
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
	if lo, hi := a.domains[v.root].bounds(); lo == hi {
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

// absorbDefinition takes b = not c, and b = whether x compares so with a constant.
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
	s, ok := a.shortSum(c)
	if !ok {
		return false
	}
	l, ok := s.literal()
	return ok && a.define(c.control, l)
}

// controlAbsorber takes a clause (c or l) in which c does nothing else but
// switch on one constraint: then "not l" can switch it on directly.
func (a *aliases) controlAbsorber(p *Program) func(*item) bool {
	uses, controls := make([]int, len(p.variables)), make([]bool, len(p.variables))
	count := func(es ...expr) { eachVariable(es, func(i int) { uses[i]++ }) }
	for _, c := range p.constraints {
		count(c.args...)
		if count(c.control); c.form == implied && c.control.kind == variableKind {
			controls[c.control.n] = true
		}
	}
	for _, out := range p.outputs {
		count(out.values...)
	}
	count(p.goal.objective)
	count(p.goal.annotations...)
	return func(c *item) bool {
		positive, negative := c.clause()
		if len(positive)+len(negative) != 2 {
			return false
		}
		both := a.literals(positive, negative)
		for i, e := range positive {
			if e.kind == variableKind && controls[e.n] && uses[e.n] == 2 && a.define(e, both[1-i].not()) {
				return true
			}
		}
		return false
	}
}

// clause returns the Booleans of c if it is a plain clause.
func (c *item) clause() (positive, negative []expr) {
	switch {
	case c.name == "bool_clause" && c.form == plain:
		return c.args[0].items, c.args[1].items
	case c.name == "array_bool_or" && (c.form == plain || c.control == integer(1)):
		return c.args[0].items, nil
	}
	return nil, nil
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

func (a *aliases) literals(positive, negative []expr) []literal {
	return slices.Concat(mapped(positive, a.truth), mapped(negative, func(e expr) literal { return a.truth(e).not() }))
}
