package constraint_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/csp/csptest"
	"github.com/escala/escala/heuristics"
	"github.com/escala/escala/internal/testkit/proptest"
)

func TestStrongLevelsConform(t *testing.T) {
	conformAll(t, map[string]builder{
		"AllDifferent": func(c *csptest.Case) csp.Constraint {
			xs := append(someInts(c, 4, 0, 4), c.Int(0, 2), csptest.Var(c, -70000, 1, 3, 70000))
			return constraint.Strong(constraint.AllDifferent(xs...))
		},
		"AllDifferentOffset": func(c *csptest.Case) csp.Constraint {
			xs := someInts(c, 6, 0, 3)
			return constraint.Strong(constraint.AllDifferentOffset(xs, draws(c, len(xs), -1, 1)))
		},
		"AllDifferent, a permutation": func(c *csptest.Case) csp.Constraint {
			n := c.Draw(2, 5)
			return constraint.Strong(constraint.AllDifferent(c.Ints(n, 1, n)...))
		},
		"AllDifferent, past one word": func(c *csptest.Case) csp.Constraint {
			xs := []csp.Var[int]{c.Int(0, 100)}
			for range 3 {
				xs = append(xs, csptest.Var(c, 0, 63, 64, 127))
			}
			return constraint.Strong(constraint.AllDifferent(xs...))
		},
		"AllDifferent, far apart": func(c *csptest.Case) csp.Constraint {
			xs := append(c.Ints(3, 0, 2), csptest.Var(c, 0, 1, 2, 3, 4, 5, 500), csptest.Var(c, 1, 2, 3, 500))
			return constraint.Strong(constraint.AllDifferent(xs...))
		},
		"Cardinality": func(c *csptest.Case) csp.Constraint { return constraint.Strong(anyCardinality(c)) },
		"Cardinality, with Hall sets": func(c *csptest.Case) csp.Constraint {
			xs := append(c.Ints(c.Draw(2, 4), 0, 2), csptest.Var(c, -50, 0, 1, 2, 50), csptest.Var(c, 0, 2, 3, 70000))
			return constraint.Strong(constraint.Cardinality(xs,
				constraint.Between(0, 0, 1), constraint.Between(1, 0, 1), constraint.CountedBy(2, c.Int(0, 2)), constraint.Between(50, 0, 1)))
		},
		"Cardinality, tight": func(c *csptest.Case) csp.Constraint {
			return constraint.Strong(constraint.Cardinality(someInts(c, 5, 0, 3),
				constraint.CountedBy(0, c.Int(-1, 2)), constraint.Between(1, c.Draw(0, 1), 1), constraint.Between(3, c.Draw(0, 2), 2)))
		},
	})
}

// inspector sees the domains at each node, and branches by removing a value.
type inspector func(s *csp.State)

func (f inspector) Start(s *csp.State) csp.ValuePicker {
	return func(x csp.Ref) csp.Lit {
		f(s)
		return x.Ne(s.Next(x, s.Min(x)))
	}
}

// eachAssignment goes through the product of the domains.
func eachAssignment(m *csp.Model, visit func(csp.Assignment)) {
	a := m.NewAssignment()
	var extend func(rest []csp.Variable)
	extend = func(rest []csp.Variable) {
		if len(rest) == 0 {
			visit(a)
			return
		}
		for i := range rest[0].Len() {
			a.SetCode(rest[0].Ref(), rest[0].CodeAt(i))
			extend(rest[1:])
		}
	}
	extend(m.Variables())
}

func smallInts(t *rapid.T, n, lo, hi int) []int {
	return rapid.SliceOfN(rapid.IntRange(lo, hi), n, n).Draw(t, "numbers")
}

func drawTable(t *rapid.T, xs []csp.Var[int], most int) csp.Constraint {
	rows := make([][]int, rapid.IntRange(0, most).Draw(t, "rows"))
	for i := range rows {
		rows[i] = smallInts(t, len(xs), 0, 3)
	}
	return constraint.Table(xs, rows)
}

func drawRegular(t *rapid.T, xs []csp.Var[int]) csp.Constraint {
	automaton := constraint.Automaton[int, int]{Accept: smallInts(t, 2, 0, 2)}
	for range 10 {
		step := smallInts(t, 3, 0, 3)
		automaton.Transitions = append(automaton.Transitions, constraint.Transition[int, int]{From: step[0] % 3, On: step[1], To: step[2] % 3})
	}
	return constraint.Regular(xs, automaton)
}

func drawQuotas(t *rapid.T) (quotas []constraint.Occurrence[int]) {
	for value, least := range smallInts(t, 4, 0, 1) {
		quotas = append(quotas, constraint.Between(value, least, least+rapid.IntRange(0, 2).Draw(t, "spare")))
	}
	return quotas
}

func TestDomainConsistency(t *testing.T) {
	type ints = []csp.Var[int]
	for name, build := range map[string]func(t *rapid.T, xs ints) csp.Constraint{
		"AllDifferent": func(_ *rapid.T, xs ints) csp.Constraint { return constraint.Strong(constraint.AllDifferent(xs...)) },
		"AllDifferentOffset": func(t *rapid.T, xs ints) csp.Constraint {
			return constraint.Strong(constraint.AllDifferentOffset(xs, smallInts(t, len(xs), -1, 1)))
		},
		"Cardinality": func(t *rapid.T, xs ints) csp.Constraint {
			return constraint.Strong(constraint.Cardinality(xs, drawQuotas(t)...))
		},
		"Table":     func(t *rapid.T, xs ints) csp.Constraint { return drawTable(t, xs[:4], 200) },
		"Not Table": func(t *rapid.T, xs ints) csp.Constraint { return constraint.Not(drawTable(t, xs[:3], 90)) },
		"Regular":   drawRegular,
		"Regular, wide": func(t *rapid.T, xs ints) csp.Constraint {
			return wideRegular(xs, rapid.IntRange(0, 999).Draw(t, "seed"))
		},
		"Element": func(t *rapid.T, xs ints) csp.Constraint {
			return constraint.Element(xs[0], xs[1], smallInts(t, 4, 0, 4))
		},
		"ElementVar": func(_ *rapid.T, xs ints) csp.Constraint { return constraint.ElementVar(xs[0], xs[1], xs[2:]) },
		"Abs":        func(_ *rapid.T, xs ints) csp.Constraint { return constraint.Abs(xs[0], xs[1]) },
		"LexLess":    func(_ *rapid.T, xs ints) csp.Constraint { return constraint.LexLess(xs[:2], xs[2:4]) },
	} {
		t.Run(name, func(t *testing.T) {
			proptest.Check(t, 30, func(t *rapid.T) {
				m, xs := csp.NewModel(), make(ints, 5)
				for i := range xs {
					xs[i] = csp.NewVar(m, "x", csp.Values(smallInts(t, 4, 0, 4)...))
				}
				checkConsistency(t, m, xs, build(t, xs))
			})
		})
	}
}

// The values lie in one word, in two, and too far apart for bitsets.
func TestAllDifferentIsConsistentAtAnySpread(t *testing.T) {
	for _, spread := range []int{1, 25, 1000} {
		proptest.Check(t, 40, func(t *rapid.T) {
			m, xs := csp.NewModel(), make([]csp.Var[int], 6)
			for i := range xs {
				values := smallInts(t, 3, -2, 3)
				for j := range values {
					values[j] *= spread
				}
				xs[i] = csp.NewVar(m, "x", csp.Values(values...))
			}
			checkConsistency(t, m, xs, constraint.Strong(constraint.AllDifferent(xs...)))
		})
	}
}

// pinch branches by confining each variable to 40 and 41.
type pinch struct{}

func (pinch) Start(s *csp.State) csp.ValuePicker {
	return func(x csp.Ref) csp.Lit {
		for _, l := range []csp.Lit{x.Ge(40), x.Le(41)} {
			if !s.True(l) && !s.False(l) {
				return l
			}
		}
		return x.Eq(s.Min(x))
	}
}

func TestHallSetOfWideRangesIsExplainedByBounds(t *testing.T) {
	m := csp.NewModel()
	xs := csp.NewVars(m, "x", 3, csp.Range(0, 100))
	m.Add(constraint.Strong(constraint.AllDifferent(xs...)))
	widest := heuristics.Least(func(s *csp.State, x csp.Ref) int { return int(x) + 10*max(0, 3-s.Size(x)) })
	var got []string
	_, err := csp.Solve(t.Context(), m, csp.WithLearning(true), csp.WithVariableOrder(widest), csp.WithValueOrder(pinch{}),
		csp.WithAudit(func(implied csp.Lit, because []csp.Lit) {
			for _, l := range because {
				if implied == xs[2].Ref().Ne(40) {
					got = append(got, m.Describe(l))
				}
			}
		}))
	if diff := cmp.Diff([]string{"x[0] >= 40", "x[0] <= 41", "x[1] >= 40", "x[1] <= 41"}, got); diff != "" || err != nil {
		t.Errorf("%v (-want +got)\n%s", err, diff)
	}
}

// checkConsistency demands that at every node each value left is in a solution.
func checkConsistency(t rapid.TB, m *csp.Model, xs []csp.Var[int], c csp.Constraint) {
	var solutions [][]int
	eachAssignment(m, func(a csp.Assignment) {
		if c.Satisfied(a) {
			solutions = append(solutions, valuesOf(xs, a))
		}
	})
	m.Add(c)
	inspect := inspector(func(s *csp.State) {
		left, supported := make([][]int, len(xs)), make([][]int, len(xs))
		for _, values := range solutions {
			if slices.EqualFunc(xs, values, func(x csp.Var[int], v int) bool { return s.Has(x.Ref(), v) }) {
				for i, v := range values {
					supported[i] = append(supported[i], v)
				}
			}
		}
		for i, x := range xs {
			slices.Sort(supported[i])
			left[i], supported[i] = slices.Collect(s.Codes(x.Ref())), slices.Compact(supported[i])
		}
		if !slices.EqualFunc(supported, left, slices.Equal) {
			t.Fatalf("domains (-supported +left):\n%s", cmp.Diff(supported, left))
		}
	})
	if n, err := csp.Count(context.Background(), m, csp.WithValueOrder(inspect), csp.WithLearning(false)); err != nil || n != len(solutions) {
		t.Fatalf("counted %d solutions (%v), want %d", n, err, len(solutions))
	}
}

func valuesOf(xs []csp.Var[int], a csp.Assignment) []int {
	values := make([]int, len(xs))
	for i, x := range xs {
		values[i] = x.Value(a)
	}
	return values
}

// TestHallIntervals has too many values for the matching.
func TestHallIntervals(t *testing.T) {
	const n = 400
	for _, sign := range []int{1, -1} {
		m, offsets := csp.NewModel(), make([]int, n+1)
		xs := append(csp.NewVars(m, "x", n, csp.Range(1, n)), csp.NewVar(m, "last", csp.Range(min(0, sign*reach), max(0, sign*reach))))
		offsets[n] = 7
		m.Add(constraint.Strong(constraint.AllDifferentOffset(xs, offsets)))
		m.Minimise(constraint.Total(m, "distance", constraint.Sum(xs[n]).Times(sign)))
		result, err := csp.Solve(context.Background(), m, csp.WithWorkLimit(100_000))
		if want := map[int]int{1: n + 1 - 7, -1: 7}[sign]; err != nil || !slices.Equal(result.Bounds, []int{want}) {
			t.Errorf("bounds %v (%v), want %d", result.Bounds, err, want)
		}
	}
}

// TestLongTable has values so rare that their rows are not kept as full bitsets.
func TestLongTable(t *testing.T) {
	random, rows := rand.New(rand.NewPCG(1, 0)), make([][]int, 1500)
	for i := range rows {
		rows[i] = []int{random.IntN(400), random.IntN(3), random.IntN(2)}
	}
	for _, negated := range []bool{false, true} {
		m := csp.NewModel()
		xs := []csp.Var[int]{csp.NewVar(m, "x", csp.Range(0, 399)), csp.NewVar(m, "y", csp.Range(0, 2)), csp.NewVar(m, "z", csp.Range(0, 1))}
		c := constraint.Table(xs, rows)
		if negated {
			c = constraint.Not(c)
		}
		checkConsistency(t, m, xs, c)
	}
}
