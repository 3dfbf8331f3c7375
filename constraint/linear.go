package constraint

import "github.com/escala/escala/csp"

// Linear compares a weighted sum with a constant. To compare two sums, take one
// from the other: x + 3 ≤ y is Linear(Sum(x).Minus(Sum(y)), csp.LE, -3).
func Linear(e Expr, op csp.Op, constant int) csp.Constraint {
	if op > csp.NE {
		return invalid("Linear", "%v is not a comparison", op)
	}
	if err := e.check("Linear", constant); err != nil {
		return faulty{err}
	}
	return newLinear(e.merged(), op, constant)
}

// newLinear picks the simplest form. It takes over terms.
func newLinear(terms []term, op csp.Op, constant int) csp.Constraint {
	if op == csp.GE {
		for i := range terms {
			terms[i].weight = -terms[i].weight
		}
		op, constant = csp.LE, -constant
	}
	if len(terms) == 1 {
		return literal{terms[0].x, weighted{terms[0].x.Ref(), terms[0].weight}.compared(op, constant)}
	}
	if len(terms) == 2 && op != csp.LE {
		if a, b := terms[0], terms[1]; a.weight == -b.weight && (a.weight == 1 || b.weight == 1) && max(constant, -constant) <= csp.MaxInt {
			return newEquality(a.x, b.x, a.weight*constant, op == csp.EQ)
		}
	}
	c := &linear{scope: make([]csp.Variable, len(terms)), terms: make([]weighted, len(terms)), op: op, constant: constant}
	for i, t := range terms {
		c.scope[i], c.terms[i] = t.x, weighted{t.x.Ref(), t.weight}
	}
	return c
}

type linear struct {
	scope    []csp.Variable
	terms    []weighted
	op       csp.Op // not GE
	constant int
}

func (c *linear) Scope() []csp.Variable { return c.scope }

func (c *linear) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

// Rejects allows each unassigned variable any value between its first bounds.
func (c *linear) Rejects(a csp.Assignment) bool {
	var least, greatest int
	for i, t := range c.terms {
		lo, ok := a.Code(t.x)
		hi := lo
		if !ok {
			lo, hi = c.scope[i].Bounds()
		}
		least += min(t.weight*lo, t.weight*hi)
		greatest += max(t.weight*lo, t.weight*hi)
	}
	if c.op == csp.NE {
		return least == c.constant && greatest == c.constant
	}
	return least > c.constant || c.op == csp.EQ && greatest < c.constant
}

func (c *linear) Negate() csp.Constraint {
	switch c.op {
	case csp.LE:
		return &linear{c.scope, negated(c.terms), csp.LE, -c.constant - 1}
	case csp.EQ:
		return &linear{c.scope, c.terms, csp.NE, c.constant}
	}
	return &linear{c.scope, c.terms, csp.EQ, c.constant}
}

func (c *linear) Post(setup *csp.Setup) {
	switch c.op {
	case csp.LE:
		postAtMost(setup, c.terms, c.constant)
	case csp.EQ:
		postEqualSum(setup, c.terms, c.constant)
	default:
		r := setup.Register(&unequalSum{c.terms, c.constant}, csp.Cheap)
		for _, t := range c.terms {
			r.Watch(t.x, csp.OnFix, 0)
		}
	}
}

// unequalSum waits until one variable is left, and removes the value that would
// complete the sum.
type unequalSum struct {
	terms    []weighted
	constant int
}

// forbidden returns the literal that must hold, which is true if there is none yet.
func (p *unequalSum) forbidden(s *csp.State) csp.Lit {
	last, rest := weighted{weight: 1}, p.constant // Ref 0 is the constant 0
	for _, t := range p.terms {
		switch {
		case s.Fixed(t.x):
			rest -= t.weight * s.Min(t.x)
		case last.x != 0:
			return csp.Lit{}
		default:
			last = t
		}
	}
	return last.compared(csp.NE, rest)
}

func (p *unequalSum) Propagate(s *csp.State) bool { return s.ImplyLazily(p.forbidden(s), 0) }

func (p *unequalSum) Possible(s *csp.State) bool {
	l := p.forbidden(s)
	return !s.False(l) || s.ImplyLazily(l, 0)
}

func (p *unequalSum) Explain(past csp.Past, l csp.Lit, _ int, because []csp.Lit) []csp.Lit {
	for _, t := range p.terms {
		if code, _ := past.Bounds(t.x); t.x != l.Var() {
			because = append(because, t.x.Eq(code))
		}
	}
	return because
}
