package cspbench

import (
	"context"
	"errors"
	"flag"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

var checkOnly = Strategy{"plain", []csp.Option{
	csp.WithInference(heuristics.CheckOnly()), csp.WithVariableOrder(heuristics.InputOrder()),
}}

// pigeons puts n pigeons in holes of their own.
func pigeons(n, holes int) Instance {
	m := csp.NewModel()
	m.Add(constraint.AllDifferent(csp.NewVars(m, "pigeon", n, csp.Range(1, holes))...))
	return Instance{Model: m}
}

// fakeTimer says whether the timer is on.
type fakeTimer struct{ on bool }

func (f *fakeTimer) StartTimer()              { f.on = true }
func (f *fakeTimer) StopTimer()               { f.on = false }
func (f *fakeTimer) Context() context.Context { return context.Background() }

// runSeeds runs seeds 1 to n, and stops at an error.
func runSeeds(c Comparison, n uint64, timer *fakeTimer) (map[string]float64, error) {
	var runs tally
	known := answers{}
	for _, strategy := range c.Strategies {
		for seed := uint64(1); seed <= n; seed++ {
			if err := c.once(timer, strategy, seed, &runs, known); err != nil {
				return nil, err
			}
		}
	}
	return runs.metrics(), nil
}

func TestMetrics(t *testing.T) {
	instances := []Instance{
		pigeons(3, 3),   // 3 variables and no backtrack
		pigeons(3, 2),   // 3 variables; 2 places for the first, each with 1 for the second
		pigeons(20, 19), // past the budget
		pigeons(20, 19),
	}
	got, err := runSeeds(Comparison{
		Build:      func(seed uint64) (Instance, error) { return instances[seed-1], nil },
		Strategies: []Strategy{checkOnly}, WorkLimit: 10_000,
	}, 4, &fakeTimer{})
	if err != nil {
		t.Fatal(err)
	}
	if work := got["work/op"]; work < 5_000 || work > 5_500 {
		t.Errorf("work/op = %v, want just over half of the budget", work)
	}
	delete(got, "work/op")
	want := map[string]float64{"solved/op": 0.5, "units/op": 5, "sd-units/op": math.Sqrt(8)}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-9, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestUnprovedOptimumIsNotSolved(t *testing.T) {
	var runs tally
	runs.add(csp.Result{Status: csp.Feasible, Bounds: []int{0}}, 5)
	if diff := cmp.Diff(map[string]float64{"solved/op": 0, "work/op": 0}, runs.metrics()); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyTheSearchIsTimed(t *testing.T) {
	timer, timed := &fakeTimer{on: true}, map[string]bool{}
	_, err := runSeeds(Comparison{
		Build: func(uint64) (Instance, error) {
			timed["build"] = timer.on
			return Instance{pigeons(3, 3).Model, func(csp.Assignment) error { timed["verify"] = timer.on; return nil }}, nil
		},
		Strategies: []Strategy{{"traced", []csp.Option{csp.WithTrace(func(csp.Step) { timed["search"] = timer.on })}}},
		WorkLimit:  1000,
	}, 1, timer)
	timed["after"] = timer.on
	want := map[string]bool{"build": false, "search": true, "verify": false, "after": true}
	if diff := cmp.Diff(want, timed); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestFaults(t *testing.T) {
	one, two := []Strategy{checkOnly}, []Strategy{checkOnly, {Name: "default"}}
	always := func(in Instance, err error) func(uint64) (Instance, error) {
		return func(uint64) (Instance, error) { return in, err }
	}
	easy, holes := always(pigeons(2, 2), nil), 3
	shrinking := func(uint64) (Instance, error) { holes--; return pigeons(2, holes), nil }
	refused := Instance{pigeons(2, 2).Model, func(csp.Assignment) error { return errors.New("too close") }}
	for want, c := range map[string]Comparison{
		"no Build function":             {nil, one, 100},
		"no strategies":                 {easy, nil, 100},
		"WorkLimit is 0":                {easy, one, 0},
		"strategy 1 has no name":        {easy, []Strategy{{}}, 100},
		`are named "plain"`:             {easy, []Strategy{checkOnly, checkOnly}, 100},
		"building the problem: no file": {always(Instance{}, errors.New("no file")), one, 100},
		"it is nil":                     {always(Instance{}, nil), one, 100},
		"wrong solution: too close":     {always(refused, nil), one, 100},
		`"default" says infeasible, but "plain" said feasible`: {shrinking, two, 100},
	} {
		err := c.validate()
		if err == nil {
			_, err = runSeeds(c, 1, &fakeTimer{})
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestEachStrategyGetsTheSameSeeds(t *testing.T) {
	benchtime := flag.Lookup("test.benchtime").Value
	defer func(old string) { _ = benchtime.Set(old) }(benchtime.String())
	if err := benchtime.Set("3x"); err != nil {
		t.Fatal(err)
	}
	var seeds []uint64
	testing.Benchmark(Comparison{
		Build:      func(seed uint64) (Instance, error) { seeds = append(seeds, seed); return pigeons(3, 3), nil },
		Strategies: []Strategy{checkOnly, {Name: "default"}}, WorkLimit: 1000,
	}.Run)
	if diff := cmp.Diff([]uint64{1, 2, 3, 1, 2, 3}, seeds); diff != "" {
		t.Error(diff)
	}
}
