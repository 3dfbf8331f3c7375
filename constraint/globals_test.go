package constraint_test

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/csp/csptest"
)

var (
	kitCases = flag.Int("kit.cases", 40, "random cases for each constraint")
	kitSeed  = flag.Uint64("kit.seed", 1, "seed of those cases")
)

// conformAll runs the kit on each builder, and on its negation.
func conformAll(t *testing.T, builders map[string]builder) {
	t.Helper()
	for name, build := range builders {
		t.Run(name, func(t *testing.T) {
			if err := csptest.Check(build, csptest.WithCases(*kitCases), csptest.WithSeed(*kitSeed)); err != nil {
				t.Error(err)
			}
			negated := func(c *csptest.Case) csp.Constraint { return constraint.Not(build(c)) }
			if err := csptest.Check(negated, csptest.WithCases(*kitCases/8+1), csptest.WithSeed(*kitSeed+1)); err != nil {
				t.Errorf("negated: %v", err)
			}
		})
	}
}

// related returns variables with small values of both signs, any of which may be the same.
func related(c *csptest.Case, reaches ...int) []csp.Var[int] {
	xs := make([]csp.Var[int], len(reaches))
	for i, reach := range reaches {
		if i > 0 && c.Draw(0, 7) == 7 {
			xs[i] = xs[c.Draw(0, i-1)]
		} else {
			xs[i] = c.Int(c.Draw(-reach, 1), c.Draw(1, reach))
		}
	}
	return xs
}

func TestArithmeticConforms(t *testing.T) {
	ternary := func(build func(z, x, y csp.Var[int]) csp.Constraint, reaches ...int) builder {
		return func(c *csptest.Case) csp.Constraint {
			xs := related(c, reaches...)
			return build(xs[0], xs[1], xs[2])
		}
	}
	conformAll(t, map[string]builder{
		"Min":       ternary(func(z, x, y csp.Var[int]) csp.Constraint { return constraint.Min(z, x, y) }, 4, 4, 4),
		"Abs":       ternary(func(z, x, _ csp.Var[int]) csp.Constraint { return constraint.Abs(z, x) }, 6, 6, 1),
		"Product":   ternary(constraint.Product[int], 12, 4, 4),
		"Quotient":  ternary(constraint.Quotient[int], 4, 9, 4),
		"Remainder": ternary(constraint.Remainder[int], 4, 9, 4),
		"Max": func(c *csptest.Case) csp.Constraint {
			xs := related(c, 3, 3, 3, 3)
			return constraint.Max(xs[0], xs[1:c.Draw(2, 4)]...)
		},
	})
}

func anyTable(c *csptest.Case, xs []csp.Var[int], most int) csp.Constraint {
	rows := make([][]int, c.Draw(0, most))
	for i := range rows {
		rows[i] = draws(c, len(xs), 0, 3)
	}
	return constraint.Table(xs, rows)
}

func anyRegular(c *csptest.Case, xs []csp.Var[int]) csp.Constraint {
	automaton := constraint.Automaton[int, int]{Accept: draws(c, 2, 0, 3)}
	for range c.Draw(4, 14) {
		automaton.Transitions = append(automaton.Transitions,
			constraint.Transition[int, int]{From: c.Draw(0, 3), On: c.Draw(0, 2), To: c.Draw(0, 3)})
	}
	return constraint.Regular(xs, automaton)
}

// wideRegular is an automaton with a branch of its own for each of many patterns, so that it
// is posted as a table.
func wideRegular(xs []csp.Var[int], seed int) csp.Constraint {
	random, automaton := rand.New(rand.NewPCG(uint64(seed), 0)), constraint.Automaton[int, int]{}
	states := 1
	for range 24 + seed%200 {
		from := 0
		for i := range xs {
			for _, value := range random.Perm(4)[:1+random.IntN(2)] {
				automaton.Transitions = append(automaton.Transitions, constraint.Transition[int, int]{From: from, On: value, To: states + i})
			}
			from = states + i
		}
		states, automaton.Accept = states+len(xs), append(automaton.Accept, from)
	}
	return constraint.Regular(xs, automaton)
}

func TestGlobalConstraintsConform(t *testing.T) {
	colour := func(c *csptest.Case) csp.Var[string] { return csptest.Var(c, "red", "green", "blue") }
	sparse := func(c *csptest.Case) csp.Var[int] { return csptest.Var(c, -90000, 0, 1, 2, 70000) }
	conformAll(t, map[string]builder{
		"Element": func(c *csptest.Case) csp.Constraint {
			xs := related(c, 5, 6)
			return constraint.Element(xs[0], xs[1], draws(c, c.Draw(0, 6), -1, 4))
		},
		"Element of labels": func(c *csptest.Case) csp.Constraint {
			return constraint.Element(colour(c), sparse(c), []string{"blue", "grey", "red"})
		},
		"ElementVar": func(c *csptest.Case) csp.Constraint {
			xs := related(c, 3, 3, 2, 2, 2)
			return constraint.ElementVar(xs[0], xs[1], xs[2:c.Draw(2, 5)])
		},
		"ElementVar with a constant result": func(c *csptest.Case) csp.Constraint {
			xs := related(c, 3, 2, 2, 2)
			return constraint.ElementVar(csptest.Var(c, 1), xs[0], xs[1:])
		},
		"ElementVar of wide domains": func(c *csptest.Case) csp.Constraint {
			return constraint.ElementVar(sparse(c), sparse(c), []csp.Var[int]{sparse(c), sparse(c)})
		},
		"Table":         func(c *csptest.Case) csp.Constraint { return anyTable(c, someInts(c, 4, 0, 3), 150) },
		"Table, short":  func(c *csptest.Case) csp.Constraint { return anyTable(c, append(someInts(c, 2, 0, 3), sparse(c)), 12) },
		"Table, denied": func(c *csptest.Case) csp.Constraint { return constraint.Not(anyTable(c, someInts(c, 3, 0, 3), 90)) },
		"Regular":       func(c *csptest.Case) csp.Constraint { return anyRegular(c, someInts(c, 5, 0, 3)) },
		"Regular, wide": func(c *csptest.Case) csp.Constraint { return wideRegular(c.Ints(5, 0, 3), c.Draw(0, 999)) },
		"Sequence": func(c *csptest.Case) csp.Constraint {
			return constraint.Sequence(someInts(c, 6, 0, 2), draws(c, c.Draw(0, 3), 0, 3), c.Draw(1, 4), c.Draw(-1, 2), c.Draw(0, 3))
		},
		"NValues": func(c *csptest.Case) csp.Constraint {
			xs := related(c, 4, 2, 2, 2, 3)
			return constraint.NValues(xs[0], xs[1:c.Draw(1, 5)])
		},
		"NValues of a wide domain": func(c *csptest.Case) csp.Constraint {
			return constraint.NValues(c.Int(1, 4), append(someInts(c, 3, 0, 3), sparse(c)))
		},
		"Inverse": func(c *csptest.Case) csp.Constraint {
			xs := someInts(c, 3, c.Draw(-1, 0), 2)
			if c.Draw(0, 3) == 3 {
				xs = c.Ints(4, 0, 4)
				return constraint.Inverse(xs, xs)
			}
			return constraint.Inverse(xs, c.Ints(len(xs), 0, 2))
		},
		"LexLess": func(c *csptest.Case) csp.Constraint {
			return constraint.LexLess(someInts(c, 3, 0, 2), someInts(c, 3, 0, 2))
		},
		"LexLessEqual": func(c *csptest.Case) csp.Constraint {
			xs := related(c, 1, 1, 2, 1, 1, 2)
			return constraint.LexLessEqual(xs[:3], xs[3:])
		},
		"Circuit of two groups": func(c *csptest.Case) csp.Constraint {
			next := make([]csp.Var[int], 7)
			for i := range next {
				if i < 3 {
					next[i] = csptest.Var(c, (i+1)%3, (i+2)%3, c.Draw(3, 6))
				} else {
					next[i] = csptest.Var(c, 3+(i-2)%4, 3+(i-1)%4, 3+i%4, c.Draw(0, 2))
				}
			}
			return constraint.Circuit(next)
		},
		"Circuit": func(c *csptest.Case) csp.Constraint { return constraint.Circuit(someInts(c, 5, c.Draw(-1, 0), 4)) },
	})
}
