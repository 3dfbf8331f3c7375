package csp_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

type badIndex struct{ board }

func (badIndex) Index(square) (int, bool) { return 0, true }

type constantPick struct{ ref csp.Ref }

func (p constantPick) Start(*csp.State) csp.VariablePicker {
	return func([]csp.Ref) []csp.Ref { return []csp.Ref{p.ref} }
}

type absentValue struct{}

func (absentValue) Start(*csp.State) csp.ValuePicker {
	return func(x csp.Ref) csp.Lit { return x.Eq(77) }
}

func TestMisuseIsAnError(t *testing.T) {
	other := csp.NewModel()
	stranger := csp.NewVar(other, "stranger", csp.Range(0, 1))
	strange := other.NewAssignment()
	stranger.Assign(strange, 1)
	type build func(m *csp.Model, x csp.Var[int])
	tests := []struct {
		build   build
		options []csp.Option
		cause   error
		text    string
	}{
		{func(m *csp.Model, _ csp.Var[int]) { csp.NewVar(m, "y", csp.Range(3, 2)) }, nil, csp.ErrEmptyDomain, `variable "y"`},
		{func(m *csp.Model, _ csp.Var[int]) { csp.NewVar(m, "y", csp.Values[string]()) }, nil, csp.ErrEmptyDomain, `variable "y"`},
		{func(m *csp.Model, _ csp.Var[int]) { csp.NewVar[int](m, "y", nil) }, nil, csp.ErrEmptyDomain, `variable "y"`},
		{func(m *csp.Model, _ csp.Var[int]) { csp.NewVar(m, "y", csp.Range(math.MinInt, math.MaxInt)) }, nil, csp.ErrOverflow, "goes beyond"},
		{func(m *csp.Model, _ csp.Var[int]) { csp.NewVar(m, "y", csp.Values(math.NaN())) }, nil, csp.ErrInvalid, "NaN does not equal itself"},
		{func(m *csp.Model, _ csp.Var[int]) { csp.NewVar(m, "y", csp.Values[any]([]int{1})) }, nil, csp.ErrInvalid, "does not equal itself"},
		{func(m *csp.Model, _ csp.Var[int]) { csp.NewVar[square](m, "y", badIndex{board{2}}) }, nil, csp.ErrInvalid, "Index disagrees"},
		{func(m *csp.Model, _ csp.Var[int]) { csp.NewVar[square](m, "y", board{30_000}) }, nil, csp.ErrOverflow, "only a Range"},
		{func(m *csp.Model, _ csp.Var[int]) { csp.NewVars(m, "y", -1, csp.Bools()) }, nil, csp.ErrInvalid, "cannot make -1"},
		{func(m *csp.Model, x csp.Var[int]) { m.AddNamed("apart", constraint.NotEqual(x, stranger)) }, nil, csp.ErrForeignVariable, `constraint "apart": variable from another model: "stranger"`},
		{func(m *csp.Model, x csp.Var[int]) { m.Add(constraint.Is(x, 1), constraint.Less(x, csp.Var[int]{})) }, nil, csp.ErrInvalid, "constraint 2"},
		{func(m *csp.Model, _ csp.Var[int]) { m.Add(nil) }, nil, csp.ErrInvalid, "constraint 1"},
		{func(m *csp.Model, x csp.Var[int]) {
			m.Add(constraint.Not(constraint.Linear(constraint.Sum(x).Times(math.MaxInt), csp.LE, 0)))
		}, nil, csp.ErrOverflow, `"x"`},
		{func(m *csp.Model, _ csp.Var[int]) {
			constraint.Total(m, "sum", constraint.Sum(csp.NewVar(m, "id", csp.Values[int64](1, 1<<60))))
		}, nil, csp.ErrOverflow, `"id"`},
		{func(m *csp.Model, _ csp.Var[int]) { m.Minimise(stranger) }, nil, csp.ErrForeignVariable, "objective 1"},
		{func(m *csp.Model, _ csp.Var[int]) { m.Maximise(csp.NewVar(m, "y", csp.Values("a"))) }, nil, csp.ErrInvalid, "not integers"},
		{nil, []csp.Option{csp.WithWorkers(0)}, csp.ErrInvalid, "WithWorkers"},
		{nil, []csp.Option{csp.WithWorkLimit(-1)}, csp.ErrInvalid, "WithWorkLimit"},
		{nil, []csp.Option{csp.WithHint(strange)}, csp.ErrForeignVariable, "WithHint"},
		{nil, []csp.Option{csp.WithStage(csp.Scope(stranger), nil, nil)}, csp.ErrForeignVariable, "WithStage"},
		{nil, []csp.Option{csp.WithLearning(true), csp.WithInference(heuristics.FC())}, csp.ErrInvalid, "needs full propagation"},
		{nil, []csp.Option{csp.WithVariableOrder(constantPick{99})}, csp.ErrInvalid, "variable order"},
		{nil, []csp.Option{csp.WithValueOrder(absentValue{})}, csp.ErrInvalid, "x = 77"},
	}
	for _, test := range tests {
		m := csp.NewModel()
		if x := csp.NewVar(m, "x", csp.Range(0, 3)); test.build != nil {
			test.build(m, x)
		}
		_, solveErr := csp.Solve(t.Context(), m, test.options...)
		_, countErr := csp.Count(t.Context(), m, test.options...)
		_, conflictErr := csp.FindConflict(t.Context(), m, test.options...)
		for _, err := range []error{solveErr, countErr, conflictErr} {
			if fault := new(csp.ModelError); !errors.As(err, &fault) || !errors.Is(err, test.cause) || !strings.Contains(err.Error(), test.text) {
				t.Errorf("got %v; want %v with %q", err, test.cause, test.text)
			}
		}
	}
}

func TestEqualValuesAreTheSameAcrossDomains(t *testing.T) {
	m := csp.NewModel()
	x := csp.NewVar(m, "x", csp.Values("red", "green", "blue", "red"))
	y := csp.NewVar(m, "y", csp.Values("blue", "white", "green"))
	id := csp.NewVar(m, "id", csp.Values[uint64](math.MaxUint64, 5))
	day := csp.NewVar(m, "day", csp.Range(time.Friday, time.Saturday))
	m.Add(constraint.Equal(x, y), constraint.NotIn(id, 5), constraint.Is(day, time.Saturday))
	expect(t, allValues(t, m, y, csp.WithStage(csp.Scope(y), nil, nil)), []string{"blue", "green"})
	expect(t, solve(t, m, csp.Feasible).Solution.String(), "x=green y=green id=18446744073709551615 day=Saturday")
}

func TestReadingAMissingValueIsSafe(t *testing.T) {
	m := csp.NewModel()
	x := csp.NewVar(m, "x", csp.Values(4, 5))
	solution := solve(t, m, csp.Feasible).Solution
	later, stranger := csp.NewVar(m, "later", csp.Values(4)), csp.NewVar(csp.NewModel(), "x", csp.Values(4))
	for _, v := range []csp.Var[int]{later, stranger, {}} {
		if value, ok := v.Lookup(solution); ok || value != 0 || v.Assign(solution, 4) {
			t.Errorf("%q has the value %d", v, value)
		}
	}
	expect(t, x.Value(csp.Assignment{}), 0)
	expect(t, x.Assign(solution, 6), false)
}

func TestModelIsSolvedAndExtendedFromManyGoroutines(t *testing.T) {
	m := csp.NewModel()
	xs := csp.NewVars(m, "x", 4, csp.Range(0, 3))
	m.Add(constraint.AllDifferent(xs...))
	var running sync.WaitGroup
	for i := range 4 {
		running.Go(func() {
			own := m.Clone()
			own.Add(constraint.Is(xs[0], i), constraint.Equal(xs[0], csp.NewVar(own, "copy", csp.Range(0, 9))))
			csp.NewVar(m, fmt.Sprint(i), csp.Values("only"))
			for model, want := range map[*csp.Model]int{own: 6, m: 24} {
				if n, err := csp.Count(t.Context(), model); n != want || err != nil {
					t.Errorf("Count = %d, %v; want %d", n, err, want)
				}
			}
		})
	}
	running.Wait()
}

func TestEmptyModelHasOneSolution(t *testing.T) {
	var m csp.Model
	if n, err := csp.Count(t.Context(), &m); n != 1 || err != nil {
		t.Errorf("Count = %d, %v", n, err)
	}
	m.Add(constraint.Or())
	solve(t, &m, csp.Infeasible)
}
