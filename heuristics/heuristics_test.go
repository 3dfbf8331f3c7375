package heuristics_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

// trace returns the steps of a search in words, with "fail" for a failure.
func trace(t *testing.T, m *csp.Model, options ...csp.Option) (steps []string) {
	t.Helper()
	_, err := csp.Solve(t.Context(), m, append(options, csp.WithTrace(func(s csp.Step) {
		switch s.Kind {
		case csp.Decision:
			steps = append(steps, strings.ReplaceAll(m.Describe(s.Lit), " ", ""))
		case csp.Failure:
			steps = append(steps, "fail")
		}
	}))...)
	if err != nil {
		t.Fatal(err)
	}
	return steps
}

func expectTrace(t *testing.T, m *csp.Model, want string, options ...csp.Option) {
	t.Helper()
	if diff := cmp.Diff(want, strings.Join(trace(t, m, options...), " ")); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

var (
	inOrder   = csp.WithVariableOrder(heuristics.InputOrder())
	checkOnly = csp.WithInference(heuristics.CheckOnly())
	forward   = csp.WithInference(heuristics.FC())
)

func TestVariableOrders(t *testing.T) {
	m := csp.NewModel()
	a, b := csp.NewVar(m, "a", csp.Range(0, 3)), csp.NewVar(m, "b", csp.Range(10, 11))
	c, d := csp.NewVar(m, "c", csp.Range(20, 21)), csp.NewVar(m, "d", csp.Range(30, 32))
	m.Add(constraint.NotEqual(a, b), constraint.NotEqual(a, c), constraint.AllDifferent(a, c, d), constraint.NotEqual(a, d),
		constraint.NotIn(b, 99), constraint.NotIn(b, 98)) // unary constraints add no grade
	for want, order := range map[string]csp.VariableOrder{
		"a=0 b=10 c=20 d=30": heuristics.InputOrder(),
		"b=10 c=20 d=30 a=0": heuristics.MRV(),
		"a=0 c=20 b=10 d=30": heuristics.Grade(), // once a and c are assigned, nothing links b or d
		"c=20 b=10 d=30 a=0": heuristics.Then(heuristics.MRV(), nil, heuristics.Grade()),
		"d=30 c=20 b=10 a=0": heuristics.Least(func(s *csp.State, x csp.Ref) int { return -s.Max(x) }),
	} {
		expectTrace(t, m, want, csp.WithVariableOrder(order), checkOnly)
	}
}

func TestValueOrders(t *testing.T) {
	m := csp.NewModel()
	x, y := csp.NewVar(m, "x", csp.Values(2, 1, 4, 3)), csp.NewVar(m, "y", csp.Values(1, 2, 4))
	m.Add(constraint.NotEqual(x, y))
	for want, order := range map[string]csp.ValueOrder{
		"x=2 y=1":        heuristics.InputValue(),
		"x=1 y=2":        heuristics.MinValue(),
		"x=4 y=2":        heuristics.MaxValue(),
		"x=3 y=2":        heuristics.LeastValue(func(_ *csp.State, _ csp.Var[int], v int) int { return (v - 3) * (v - 3) }),
		"x<=2 x<=1 y<=3": heuristics.Split(),
		"x=3 y=1":        heuristics.LCV(),
	} {
		expectTrace(t, m, want, inOrder, csp.WithValueOrder(order), forward)
	}
}

// Three variables, pairwise different, with two values between them.
func TestEachInferenceIsAsWeakAsItsName(t *testing.T) {
	m := csp.NewModel()
	a, b, c := csp.NewVar(m, "a", csp.Range(1, 2)), csp.NewVar(m, "b", csp.Range(1, 2)), csp.NewVar(m, "c", csp.Range(0, 2))
	m.Add(constraint.NotEqual(a, b), constraint.NotEqual(b, c), constraint.NotEqual(a, c), constraint.NotIn(c, 0))
	expectTrace(t, m, "a=1 b=1 fail b=2 c=1 fail c=2 fail a=2 b=1 c=1 fail c=2 fail b=2 fail", inOrder, checkOnly)
	expectTrace(t, m, "a=1 b=2 fail a=2 b=1 fail", inOrder, forward)
	expectTrace(t, m, "a=1 fail fail", inOrder, csp.WithInference(heuristics.Propagation()))
}

func TestCheckOnlyRejectsAnExceededQuotaAtOnce(t *testing.T) {
	m := csp.NewModel()
	m.Add(constraint.Count(csp.NewVars(m, "v", 3, csp.Values("ana", "rui")), "ana", 0, 1))
	expectTrace(t, m, "v[0]=ana v[1]=ana fail v[1]=rui v[2]=ana fail v[2]=rui", inOrder, checkOnly)
}

// outcomes returns the different decisions that the seeds make at one step.
func outcomes(t *testing.T, m *csp.Model, step int, options ...csp.Option) []string {
	t.Helper()
	seen := map[string]bool{}
	for seed := range uint64(40) {
		seen[trace(t, m, append(options, csp.WithSeed(seed))...)[step]] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

// The paper's Fig. 6: three physicians owe two periods each and have had one.
// For the fourth unit, s1 wins by being in the fewest open domains.
func TestDVBreaksTheTieOfFigure6(t *testing.T) {
	m := csp.NewModel()
	var units []csp.Var[string]
	for i, domain := range []string{"s1", "s2", "s3", "s3 s2 s1", "s2 s3", "s3 s2"} {
		units = append(units, csp.NewVar(m, "M"+string(rune('1'+i)), csp.Values(strings.Fields(domain)...)))
	}
	m.Add(constraint.Cardinality(units, constraint.Between("s1", 2, 2), constraint.Between("s2", 2, 2), constraint.Between("s3", 2, 2)))
	dv := []csp.Option{inOrder, checkOnly, csp.WithValueOrder(heuristics.DV())}
	got := [][]string{outcomes(t, m, 3, dv...), outcomes(t, m, 4, dv...)}
	if diff := cmp.Diff([][]string{{"M4=s1"}, {"M5=s2", "M5=s3"}}, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestDVCountsUsesFirstAndKeepsTypesApart(t *testing.T) {
	m := csp.NewModel()
	csp.NewVar(m, "used", csp.Values(0))
	csp.NewVars(m, "flag", 2, csp.Values(true)) // its code is 1, but it is not the integer 1
	csp.NewVar(m, "x", csp.Range(0, 1))
	csp.NewVars(m, "y", 3, csp.Values(1, 2))
	if got := outcomes(t, m, 3, inOrder, checkOnly, csp.WithValueOrder(heuristics.DV())); !cmp.Equal(got, []string{"x=1"}) {
		t.Errorf("got %v, want x=1 alone", got)
	}
}

// Ana owes 2 in 4 vacancies, Bia 1 in 1, and Caio 1 in 4.
func TestQuotaDVTakesTheHighestRatio(t *testing.T) {
	m := csp.NewModel()
	csp.NewVar(m, "first", csp.Values("ana", "bia", "caio"))
	csp.NewVars(m, "rest", 3, csp.Values("caio", "ana"))
	options := []csp.Option{inOrder, forward, csp.WithValueOrder(heuristics.QuotaDV(map[string]int{"ana": 2, "bia": 1, "caio": 1}))}
	got := slices.Concat(outcomes(t, m, 0, options...), outcomes(t, m, 1, options...))
	if diff := cmp.Diff([]string{"first=bia", "rest[0]=ana"}, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// c can take no value while a is 1, and b is innocent.
func TestOrdersThatLearnFromFailure(t *testing.T) {
	m := csp.NewModel()
	a := csp.NewVar(m, "a", csp.Range(1, 2))
	csp.NewVar(m, "b", csp.Range(1, 2))
	c := csp.NewVar(m, "c", csp.Range(1, 2))
	m.Add(constraint.Func2(a, c, func(a, _ int) bool { return a == 2 }))
	lastConflict := csp.WithVariableOrder(heuristics.Then(heuristics.LastConflict(), heuristics.InputOrder()))
	const start = "a=1 b=1 c=1 fail c=2 fail b=2 c=1 fail c=2 fail a=2 "
	expectTrace(t, m, start+"b=1 c=1", inOrder, checkOnly)
	expectTrace(t, m, start+"c=1 b=1", lastConflict, checkOnly)
	expectTrace(t, m, "a=1 b=1 c=1 fail c=2 fail b=2 c=2 fail c=1 fail a=2 b=2 c=1", inOrder, checkOnly, csp.WithValueOrder(heuristics.PhaseSaving(nil)))
	expectTrace(t, m, "a=1 c=1 fail c=2 fail a=2 c=1 b=1", csp.WithVariableOrder(heuristics.DomWDeg()), checkOnly)
}

func TestRestartSequences(t *testing.T) {
	var luby, geometric []int
	for run := range 8 {
		luby, geometric = append(luby, heuristics.Luby(10)(run)), append(geometric, heuristics.Geometric(4, 1.5)(run))
	}
	want := [][]int{{10, 10, 20, 10, 10, 20, 40, 10}, {4, 6, 9, 13, 20, 30, 45, 68}}
	if diff := cmp.Diff(want, [][]int{luby, geometric}); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
	if huge := heuristics.Geometric(4, 2)(5000); huge < 1<<30 {
		t.Errorf("run 5000 allows %d failures", huge)
	}
}
