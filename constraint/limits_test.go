package constraint_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
)

func TestGlobalConstraintsRefuseBadArguments(t *testing.T) {
	m := csp.NewModel()
	x, signed := csp.NewVar(m, "x", csp.Range(0, 3)), csp.NewVar(m, "signed", csp.Range(-1, 1))
	huge, foreign := csp.NewVar(m, "huge", csp.Values(math.MaxInt)), csp.NewVar(csp.NewModel(), "foreign", csp.Range(0, 1))
	var zero csp.Var[int]
	type ints = []csp.Var[int]
	for _, test := range []struct {
		constraint csp.Constraint
		cause      error
		text       string
	}{
		{constraint.Min(x), csp.ErrInvalid, "Min: invalid argument: there are no variables"},
		{constraint.Max(x, huge), csp.ErrOverflow, `Max: overflow: "huge"`},
		{constraint.Abs(x, zero), csp.ErrInvalid, "variable 2 was not made by NewVar"},
		{constraint.Product(x, x, huge), csp.ErrOverflow, `Product: overflow: "huge"`},
		{constraint.Quotient(x, huge, x), csp.ErrOverflow, `Quotient: overflow: "huge"`},
		{constraint.Remainder(huge, x, x), csp.ErrOverflow, `Remainder: overflow: "huge"`},
		{constraint.Element(zero, x, []int{1}), csp.ErrInvalid, "variable 1 was not made"},
		{constraint.ElementVar(x, x, ints{foreign}), csp.ErrForeignVariable, `"foreign"`},
		{constraint.Table(ints{x, signed}, [][]int{{0, 0}, {1}}), csp.ErrInvalid, "row 1 has 1 values for 2 variables"},
		{constraint.Table(ints{x, foreign}, nil), csp.ErrForeignVariable, `"foreign"`},
		{constraint.Regular(ints{x}, constraint.Automaton[int, int]{}), csp.ErrInvalid, "accepts no state"},
		{constraint.Sequence(ints{x}, nil, 0, 0, 1), csp.ErrInvalid, "the window, 0, is not positive"},
		{constraint.NValues(huge, ints{x}), csp.ErrOverflow, `NValues: overflow: "huge"`},
		{constraint.Inverse(ints{x}, nil), csp.ErrInvalid, "the lists have 1 and 0 variables"},
		{constraint.LexLess(ints{x}, ints{huge}), csp.ErrOverflow, `LexLess: overflow: "huge"`},
		{constraint.Circuit(ints{x, zero}), csp.ErrInvalid, "variable 2 was not made"},
		{constraint.NoOverlap(constraint.Task{Start: x}, constraint.Task{}), csp.ErrInvalid, "task 1 has no start"},
		{constraint.NoOverlap(constraint.Task{Start: x, Duration: -2}), csp.ErrInvalid, "duration of task 0 must not be negative, and can be -2"},
		{constraint.NoOverlap(constraint.Task{Start: x, Duration: 1, DurationVar: x}), csp.ErrInvalid, `both as 1 and as "x"`},
		{constraint.NoOverlap(constraint.Task{Start: x, Duration: math.MaxInt}), csp.ErrOverflow, "the duration of task 0 can be above"},
		{constraint.NoOverlap(constraint.Task{Start: huge}), csp.ErrOverflow, `NoOverlap: overflow: "huge"`},
		{constraint.Cumulative(1, constraint.Task{Start: x, DemandVar: signed}), csp.ErrInvalid, "demand of task 0 must not be negative"},
		{constraint.Cumulative(-1), csp.ErrInvalid, "the capacity must not be negative"},
		{constraint.CumulativeVar(zero), csp.ErrInvalid, "the capacity was not made by NewVar"},
	} {
		trial := m.Clone()
		trial.Add(test.constraint)
		if err := trial.Err(); !errors.Is(err, test.cause) || !strings.Contains(err.Error(), test.text) {
			t.Errorf("got %v, want %v with %q", err, test.cause, test.text)
		}
	}
}

// reach is 10⁹, or less where int has 32 bits.
const reach = min(1_000_000_000, csp.MaxInt/16)

// TestWideRanges allows far less work than there are values.
func TestWideRanges(t *testing.T) {
	type ints = []csp.Var[int]
	type all = []csp.Constraint
	between := func(x csp.Var[int], lo, hi int) csp.Constraint {
		return constraint.And(constraint.Linear(constraint.Sum(x), csp.GE, lo), constraint.Linear(constraint.Sum(x), csp.LE, hi))
	}
	tasks := func(xs ints) []constraint.Task {
		return []constraint.Task{
			{Start: xs[0], Duration: 1, Demand: 1}, {Start: xs[1], Duration: reach / 2, Demand: 2}, {Start: xs[2], Duration: 7, Demand: 2},
		}
	}
	for name, test := range map[string]struct {
		build func(xs ints) all
		least int // of xs[0]
	}{
		"Max": {func(xs ints) all { return all{constraint.Max(xs[0], xs[1:]...), between(xs[2], 5, reach)} }, 5},
		"Min": {func(xs ints) all { return all{constraint.Min(xs[1], xs[0], xs[2]), between(xs[1], 7, reach)} }, 7},
		"Abs": {func(xs ints) all { return all{constraint.Abs(xs[1], xs[0]), between(xs[1], 9, 90000)} }, -90000},
		"Product": {func(xs ints) all {
			return all{constraint.Product(xs[1], xs[0], xs[2]), between(xs[2], 1000, reach)}
		}, -reach / 1000},
		"square": {func(xs ints) all { return all{constraint.Product(xs[1], xs[0], xs[0]), between(xs[1], 0, 1e6+1)} }, -1000},
		"Quotient": {func(xs ints) all {
			return all{constraint.Quotient(xs[1], xs[0], xs[2]), between(xs[1], 3, 3), between(xs[2], -1e6, 1e6)}
		}, -3_999_999},
		"Remainder": {func(xs ints) all {
			return all{constraint.Remainder(xs[1], xs[0], xs[2]), between(xs[1], 3, 3), between(xs[2], 10, 10), between(xs[0], 1e7, reach)}
		}, 1e7 + 3},
		"Element":    {func(xs ints) all { return all{constraint.Element(xs[0], xs[1], []int{reach, -5e6, 3})} }, -5e6},
		"ElementVar": {func(xs ints) all { return all{constraint.ElementVar(xs[0], xs[1], xs[2:]), between(xs[2], 4, reach)} }, 4},
		"Table":      {func(xs ints) all { return all{constraint.Table(xs[:2], [][]int{{reach, 0}, {-77, reach}})} }, -77},
		"Not Table": {func(xs ints) all {
			return all{constraint.Not(constraint.Table(xs[:2], [][]int{{-reach, 0}})), between(xs[1], 0, 0)}
		}, 1 - reach},
		"Regular": {func(xs ints) all {
			steps := []constraint.Transition[int, int]{{From: 0, On: 5e6, To: 0}, {From: 0, On: -reach, To: 1}}
			return all{constraint.Regular(xs, constraint.Automaton[int, int]{Transitions: steps, Accept: []int{0}})}
		}, 5e6},
		"Sequence": {func(xs ints) all { return all{constraint.Sequence(xs, []int{6, reach}, 2, 2, 2)} }, 6},
		"NValues": {func(xs ints) all {
			return all{constraint.NValues(xs[1], ints{xs[0], xs[2]}), between(xs[1], 1, 1), between(xs[2], 8, reach)}
		}, 8},
		"Inverse": {func(xs ints) all { return all{constraint.Inverse(xs, xs)} }, 0},
		"LexLess": {func(xs ints) all {
			return all{constraint.LexLess(xs[1:], xs[:2]), between(xs[1], 0, 9), between(xs[2], 9, 9)}
		}, 1},
		"Circuit": {func(xs ints) all { return all{constraint.Circuit(xs)} }, 1},
		"AllDifferent": {func(xs ints) all {
			return all{constraint.Strong(constraint.AllDifferent(xs...)), between(xs[1], -reach, 1-reach), between(xs[2], -reach, 1-reach)}
		}, 2 - reach},
		"Cardinality": {func(xs ints) all {
			return all{constraint.Strong(constraint.Cardinality(xs, constraint.Between(4, 1, 1), constraint.Between(reach, 2, 2)))}
		}, 4},
		"NoOverlap": {func(xs ints) all {
			return all{constraint.NoOverlap(tasks(xs)...), between(xs[0], 0, reach), between(xs[1], 0, 0)}
		}, reach / 2},
		"Cumulative": {func(xs ints) all {
			return all{constraint.Cumulative(2, tasks(xs)...), between(xs[0], 0, reach), between(xs[1], 0, 0)}
		}, reach / 2},
	} {
		t.Run(name, func(t *testing.T) {
			m := csp.NewModel()
			xs := csp.NewVars(m, "x", 3, csp.Range(-reach, reach))
			m.Add(test.build(xs)...)
			m.Minimise(xs[0])
			result, err := csp.Solve(context.Background(), m, csp.WithWorkLimit(200_000))
			if got := xs[0].Value(result.Solution); err != nil || result.Status != csp.Optimal || got != test.least {
				t.Errorf("%v with %d (%v), want the optimum %d", result.Status, got, err, test.least)
			}
		})
	}
}

// TestManyTasks has too many tasks for a variable per pair.
func TestManyTasks(t *testing.T) {
	const n = 200
	for name, build := range map[string]func(tasks ...constraint.Task) csp.Constraint{
		"NoOverlap":  constraint.NoOverlap,
		"Cumulative": func(tasks ...constraint.Task) csp.Constraint { return constraint.Cumulative(1, tasks...) },
	} {
		for horizon, want := range map[int]csp.Status{3 * n: csp.Feasible, 3*n - 1: csp.Infeasible} {
			m, tasks := csp.NewModel(), make([]constraint.Task, n)
			for i, start := range csp.NewVars(m, "start", n, csp.Range(0, horizon-3)) {
				tasks[i] = constraint.Task{Start: start, Duration: 3, Demand: 1}
			}
			m.Add(build(tasks...))
			if result, err := csp.Solve(context.Background(), m, csp.WithWorkLimit(5e6)); err != nil || result.Status != want {
				t.Errorf("%s within %d: %v (%v), want %v", name, horizon, result.Status, err, want)
			}
		}
	}
}
