package constraint

import (
	"slices"

	"github.com/escala/escala/csp"
)

// Negatable is a constraint that knows its opposite, which [Not] then uses. The
// opposite of any other constraint is enforced through Satisfied alone.
type Negatable interface {
	Negate() csp.Constraint
}

// Not requires c to be broken.
func Not(c csp.Constraint) csp.Constraint {
	if err := validate("Not", c); err != nil {
		return faulty{err}
	}
	if n, ok := c.(Negatable); ok {
		return n.Negate()
	}
	return negation{c}
}

// And requires all of the constraints to hold.
func And(constraints ...csp.Constraint) csp.Constraint { return newJunction("And", constraints, true) }

// Or requires at least one of the constraints to hold. Over [Is] and its
// negation it is a clause, which the engine handles directly.
func Or(constraints ...csp.Constraint) csp.Constraint { return newJunction("Or", constraints, false) }

// If requires then to hold whenever condition does.
func If(condition, then csp.Constraint) csp.Constraint {
	if err := validate("If", condition, then); err != nil {
		return faulty{err}
	}
	return Or(Not(condition), then)
}

// Holds adds to m a variable that says whether c holds: to count in a [Sum], or
// to make a [Task] optional.
func Holds(m *csp.Model, name string, c csp.Constraint) csp.Var[bool] {
	holds := csp.NewVar(m, name, csp.Bools())
	m.Add(Iff(Is(holds, true), c))
	return holds
}

// Iff requires both constraints to hold, or neither.
func Iff(a, b csp.Constraint) csp.Constraint {
	if err := validate("Iff", a, b); err != nil {
		return faulty{err}
	}
	if _, ok := b.(literal); ok {
		a, b = b, a
	}
	return &equivalence{slices.Concat(a.Scope(), b.Scope()), a, b}
}

func validate(name string, parts ...csp.Constraint) error {
	for _, c := range parts {
		if c == nil {
			return invalid(name, "a constraint is nil").err
		}
		if v, ok := c.(csp.Validator); ok {
			if err := v.Validate(); err != nil {
				return err
			}
		}
	}
	return nil
}

type negation struct{ of csp.Constraint }

func (c negation) Scope() []csp.Variable           { return c.of.Scope() }
func (c negation) Satisfied(a csp.Assignment) bool { return !c.of.Satisfied(a) }
func (c negation) Negate() csp.Constraint          { return c.of }

// junction is a conjunction or a disjunction.
type junction struct {
	variables
	parts []csp.Constraint
	ends  []int // by part: where its variables end in the scope
	all   bool
}

func newJunction(name string, parts []csp.Constraint, all bool) csp.Constraint {
	if err := validate(name, parts...); err != nil {
		return faulty{err}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	c := &junction{parts: slices.Clone(parts), ends: make([]int, len(parts)), all: all}
	var scope []csp.Variable
	for i, part := range parts {
		scope = append(scope, part.Scope()...)
		c.ends[i] = len(scope)
	}
	c.variables = over(scope...)
	return c
}

func (c *junction) Satisfied(a csp.Assignment) bool {
	for _, part := range c.parts {
		if part.Satisfied(a) != c.all {
			return !c.all
		}
	}
	return c.all
}

func (c *junction) Rejects(a csp.Assignment) bool {
	start := 0
	for i, part := range c.parts {
		if rejects(part, c.refs[start:c.ends[i]], a) == c.all {
			return c.all
		}
		start = c.ends[i]
	}
	return !c.all
}

func rejects(c csp.Constraint, scope []csp.Ref, a csp.Assignment) bool {
	for _, x := range scope {
		if _, ok := a.Code(x); !ok {
			r, ok := c.(csp.Rejecter)
			return ok && r.Rejects(a)
		}
	}
	return !c.Satisfied(a)
}

func (c *junction) Negate() csp.Constraint {
	parts := make([]csp.Constraint, len(c.parts))
	for i, part := range c.parts {
		parts[i] = Not(part)
	}
	return newJunction("Not", parts, !c.all)
}

func (c *junction) Post(setup *csp.Setup) {
	if c.all {
		for _, part := range c.parts {
			setup.Post(part)
		}
		return
	}
	clause := make([]csp.Lit, 0, len(c.parts))
	var others []csp.Constraint
	for _, part := range c.parts {
		if l, ok := part.(literal); ok {
			clause = append(clause, l.lit)
		} else {
			others = append(others, part)
		}
	}
	// In a choice of two, one literal can stand for both sides.
	if len(c.parts) == 2 && len(others) > 0 {
		if len(others) == 2 {
			clause = append(clause, newFlag(setup))
			setup.PostIf(clause[0], others[0])
		}
		setup.PostIf(clause[0].Not(), others[len(others)-1])
		return
	}
	for _, part := range others {
		flag := newFlag(setup)
		setup.PostIf(flag, part)
		clause = append(clause, flag)
	}
	setup.AddClause(clause...)
}

// newFlag returns a literal of a new auxiliary Boolean variable.
func newFlag(setup *csp.Setup) csp.Lit { return setup.NewVar(0, 1).Ge(1) }

// equivalence has its literal, if there is one, in a.
type equivalence struct {
	scope []csp.Variable
	a, b  csp.Constraint
}

func (c *equivalence) Scope() []csp.Variable           { return c.scope }
func (c *equivalence) Satisfied(a csp.Assignment) bool { return c.a.Satisfied(a) == c.b.Satisfied(a) }
func (c *equivalence) Negate() csp.Constraint          { return Iff(Not(c.a), c.b) }

func (c *equivalence) Post(setup *csp.Setup) {
	if l, ok := c.a.(literal); ok {
		postReified(setup, l.lit, c.b)
		return
	}
	flag := newFlag(setup)
	postReified(setup, flag, c.a)
	postReified(setup, flag, c.b)
}

func postReified(setup *csp.Setup, l csp.Lit, c csp.Constraint) {
	setup.PostIf(l, c)
	setup.PostIf(l.Not(), Not(c))
}
