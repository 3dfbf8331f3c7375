package csp_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

// below is x < y, with y left out of its scope.
type below struct{ x, y csp.Var[int] }

func (c below) Scope() []csp.Variable           { return csp.Scope(c.x) }
func (c below) Satisfied(a csp.Assignment) bool { return c.x.Value(a) < c.y.Value(a) }

// belowAndSilent is left to the check of each solution.
type belowAndSilent struct{ below }

func (belowAndSilent) Post(*csp.Setup) {}

func TestReadingOutsideTheScopeIsAnError(t *testing.T) {
	searches := map[string][]csp.Option{
		"default": nil, "two workers": {csp.WithWorkers(2)}, "no learning": {csp.WithLearning(false)},
		"check only": {csp.WithInference(heuristics.CheckOnly())}, "forward checking": {csp.WithInference(heuristics.FC())},
	}
	forms := map[string]func(below) csp.Constraint{
		"plain":   func(c below) csp.Constraint { return c },
		"posted":  func(c below) csp.Constraint { return belowAndSilent{c} },
		"negated": func(c below) csp.Constraint { return constraint.Not(c) },
		"nested":  func(c below) csp.Constraint { return constraint.Or(c, constraint.Is(c.x, 7)) },
	}
	for form, build := range forms {
		m := csp.NewModel()
		x, y := csp.NewVar(m, "x", csp.Range(1, 3)), csp.NewVar(m, "y", csp.Range(1, 3))
		m.Add(constraint.NotEqual(x, y))
		m.AddNamed("order", build(below{x, y}))
		for name, options := range searches {
			_, solving := csp.Solve(t.Context(), m, options...)
			_, counting := csp.Count(t.Context(), m, options...)
			for _, err := range []error{solving, counting} {
				if text := fmt.Sprint(err); !errors.Is(err, csp.ErrInvalid) ||
					!strings.Contains(text, `constraint "order"`) || !strings.Contains(text, `reads "y", which is not in its Scope`) {
					t.Errorf("%s, %s: got %v", form, name, err)
				}
			}
		}
		if _, err := csp.FindConflict(t.Context(), m); !errors.Is(err, csp.ErrInvalid) {
			t.Errorf("%s: FindConflict gave %v", form, err)
		}
	}
}

// belowByBounds prunes x by y, and gives no reason.
type belowByBounds struct{ below }

func (c belowByBounds) Post(setup *csp.Setup) {
	setup.Register(c, csp.Cheap).Watch(c.y.Ref(), csp.OnMax, 0)
}

func (c belowByBounds) Propagate(s *csp.State) bool { return s.Set(c.x.Ref().Le(s.Max(c.y.Ref()) - 1)) }

// Blaming x alone for the failure under y = 1 would rule out y = 2 as well.
func TestPruningByAVariableOutsideTheScopeIsAnError(t *testing.T) {
	m := csp.NewModel()
	y, x := csp.NewVar(m, "y", csp.Range(1, 2)), csp.NewVar(m, "x", csp.Range(1, 2))
	m.AddNamed("order", belowByBounds{below{x, y}})
	_, err := csp.Solve(t.Context(), m, csp.WithLearning(true))
	if want := `constraint "order"`; !errors.Is(err, csp.ErrInvalid) || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), `reads "y"`) {
		t.Errorf("got %v, want an error that names %s and y", err, want)
	}
}

func TestResultHasTheObjectives(t *testing.T) {
	m := csp.NewModel()
	x, y := csp.NewVar(m, "x", csp.Range(-3, 5)), csp.NewVar(m, "y", csp.Range(2, 9))
	m.Add(constraint.Less(y, x))
	check := func(first int, all []int) {
		t.Helper()
		result, err := csp.Solve(t.Context(), m)
		if diff := cmp.Diff(all, result.Objectives()); err != nil || diff != "" || result.Objective() != first {
			t.Errorf("got %d and error %v, want %d\n%s", result.Objective(), err, first, diff)
		}
	}
	check(0, nil)
	m.Maximise(y)
	m.Minimise(x)
	check(4, []int{4, 5})
	m.Add(constraint.Is(x, 0))
	check(0, nil)
}

func TestGrid(t *testing.T) {
	m := csp.NewModel()
	g := csp.NewGrid(m, "g", 2, 3, csp.Range(0, 9))
	a := m.NewAssignment()
	for i, x := range g.Flat() {
		x.Assign(a, i)
	}
	got := [][][]int{g.Values(a), g.Columns().Values(a), g.Block(1, 1, 1, 2).Values(a), {csp.ValuesOf(g.Column(2), a)}}
	want := [][][]int{{{0, 1, 2}, {3, 4, 5}}, {{0, 3}, {1, 4}, {2, 5}}, {{4, 5}}, {{2, 5}}}
	if diff := cmp.Diff(want, got); diff != "" || g[1][2].Name() != "g[1][2]" {
		t.Errorf("the last name is %s\n%s", g[1][2], diff)
	}
	for _, size := range [][2]int{{-1, 2}, {2, -1}, {1 << 20, 1 << 20}} {
		m := csp.NewModel()
		if csp.NewGrid(m, "g", size[0], size[1], csp.Bools()); !errors.Is(m.Err(), csp.ErrInvalid) {
			t.Errorf("size %v: got %v", size, m.Err())
		}
	}
}
