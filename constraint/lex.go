package constraint

import (
	"slices"

	"github.com/escala/escala/csp"
)

// LexLess requires xs to come before ys in dictionary order. The lengths may
// differ: as in [slices.Compare], a list comes before any that it begins.
func LexLess[T Number](xs, ys []csp.Var[T]) csp.Constraint {
	return newLex("LexLess", xs, ys, len(xs) >= len(ys))
}

// LexLessEqual is like [LexLess], but allows equal lists.
func LexLessEqual[T Number](xs, ys []csp.Var[T]) csp.Constraint {
	return newLex("LexLessEqual", xs, ys, len(xs) > len(ys))
}

// lex compares two lists of one length.
type lex struct {
	variables
	xs, ys []csp.Ref
	strict bool
}

func newLex[T Number](name string, xs, ys []csp.Var[T], strict bool) csp.Constraint {
	c := &lex{variables: over(csp.Scope(slices.Concat(xs, ys)...)...), strict: strict}
	for i := range min(len(xs), len(ys)) {
		if xs[i] != ys[i] {
			c.xs, c.ys = append(c.xs, xs[i].Ref()), append(c.ys, ys[i].Ref())
		}
	}
	return numeric(name, c)
}

func (c *lex) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *lex) Rejects(a csp.Assignment) bool {
	for i := range c.xs {
		x, known := a.Code(c.xs[i])
		y, alsoKnown := a.Code(c.ys[i])
		if !known || !alsoKnown {
			return false
		}
		if x != y {
			return x > y
		}
	}
	return c.strict
}

func (c *lex) Negate() csp.Constraint { return &lex{c.variables, c.ys, c.xs, !c.strict} }
