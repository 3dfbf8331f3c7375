package constraint

import "github.com/escala/escala/csp"

// Is requires x to have the value v. With a Boolean variable it is the usual
// condition for [If], and the literal of a clause in [Or].
func Is[T comparable](x csp.Var[T], v T) csp.Constraint {
	if code, ok := x.Encode(v); ok {
		return literal{x, x.Ref().Eq(code)}
	}
	return literal{x, never}
}

// literal is a constraint that the engine can state directly.
type literal struct {
	x   csp.Variable
	lit csp.Lit
}

func (c literal) Scope() []csp.Variable           { return []csp.Variable{c.x} }
func (c literal) Satisfied(a csp.Assignment) bool { return c.lit.Holds(codeIn(a, c.lit.Var())) }
func (c literal) Negate() csp.Constraint          { return literal{c.x, c.lit.Not()} }
func (c literal) Post(setup *csp.Setup)           { setup.AddClause(c.lit) }
