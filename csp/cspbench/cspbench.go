// Package cspbench compares search strategies on a problem of your own, as Go
// benchmarks.
//
// [Comparison.Run] makes a sub-benchmark named strategy=NAME for each strategy,
// so that "benchstat -col /strategy" puts them side by side. Each iteration
// takes the next seed, from 1: "-benchtime 40x" gives every strategy the same
// 40 runs.
//
// # Metrics
//
//	ns/op, B/op, allocs/op   of the search, without building or verifying
//	solved/op                the share of runs solved, from 0 to 1
//	units/op                 variables plus backtracks, the mean of the solved runs
//	sd-units/op              the sample standard deviation of those units
//	work/op                  [csp.Stats.Work], the mean of all runs
//
// A run is solved when it finds a solution, proves it best if there are
// objectives, or proves that there is none. When no run is solved there are no
// units. With one worker, all but the first line repeat exactly on any machine.
package cspbench

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/escala/escala/csp"
)

// Comparison is a problem and the strategies to try on it. [Comparison.Run] does
// not change it, so goroutines may share it.
type Comparison struct {
	// Build returns the problem for a seed. It must give the same problem for
	// the same seed, and may return one model every time.
	Build func(seed uint64) (Instance, error)
	// Strategies have distinct names.
	Strategies []Strategy
	// WorkLimit is the budget of each run, as in [csp.WithWorkLimit]. It must be
	// above 0, since a poor strategy may otherwise never end.
	WorkLimit int64
}

// Instance is the problem of one run. Goroutines may share it if they may share
// Verify.
type Instance struct {
	Model *csp.Model
	// Verify, if set, is given each solution. An error fails the benchmark.
	Verify func(solution csp.Assignment) error
}

// Strategy is a named way to search. Goroutines may share it.
type Strategy struct {
	Name string
	// Options go to [csp.Solve], and none means the default search. The run's
	// seed and work limit replace any given here.
	Options []csp.Option
}

// Run runs one sub-benchmark of b for each strategy. It fails when a solution
// does not pass Verify, and when two strategies disagree on whether a seed's
// problem has a solution, or on its optimum.
func (c Comparison) Run(b *testing.B) {
	b.Helper()
	if err := c.validate(); err != nil {
		b.Fatal("cspbench: ", err)
	}
	known := answers{}
	for _, strategy := range c.Strategies {
		b.Run("strategy="+strategy.Name, func(b *testing.B) {
			b.ReportAllocs()
			var runs tally
			for seed := uint64(1); b.Loop(); seed++ {
				if err := c.once(b, strategy, seed, &runs, known); err != nil {
					b.Fatalf("cspbench: seed %d: %v", seed, err)
				}
			}
			for unit, value := range runs.metrics() {
				b.ReportMetric(value, unit)
			}
		})
	}
}

func (c Comparison) validate() error {
	switch {
	case c.Build == nil:
		return errors.New("the comparison has no Build function")
	case len(c.Strategies) == 0:
		return errors.New("the comparison has no strategies")
	case c.WorkLimit <= 0:
		return fmt.Errorf("the WorkLimit is %d, and must be above 0", c.WorkLimit)
	}
	for i, s := range c.Strategies {
		if s.Name == "" {
			return fmt.Errorf("strategy %d has no name", i+1)
		}
		if slices.ContainsFunc(c.Strategies[:i], func(t Strategy) bool { return t.Name == s.Name }) {
			return fmt.Errorf("two strategies are named %q", s.Name)
		}
	}
	return nil
}

// stopwatch is the part of a [testing.B] that a run needs.
type stopwatch interface {
	StartTimer()
	StopTimer()
	Context() context.Context
}

// once makes one run, with the timer on for the search alone.
func (c Comparison) once(b stopwatch, strategy Strategy, seed uint64, runs *tally, known answers) error {
	b.StopTimer()
	defer b.StartTimer()
	instance, err := c.Build(seed)
	if err != nil {
		return fmt.Errorf("building the problem: %w", err)
	}
	options := append(slices.Clip(strategy.Options), csp.WithSeed(seed), csp.WithWorkLimit(c.WorkLimit))
	b.StartTimer()
	result, err := csp.Solve(b.Context(), instance.Model, options...)
	b.StopTimer()
	if err != nil {
		return err
	}
	if instance.Verify != nil && (result.Status == csp.Feasible || result.Status == csp.Optimal) {
		if err := instance.Verify(result.Solution); err != nil {
			return fmt.Errorf("wrong solution: %w", err)
		}
	}
	runs.add(result, len(instance.Model.Variables()))
	return known.add(seed, strategy.Name, result)
}
