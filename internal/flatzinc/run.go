package flatzinc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/escala/escala/csp"
)

// Options are the standard flags of a FlatZinc solver. The zero value asks for
// one solution, or the best one. A time limit is given through the context.
type Options struct {
	All        bool // every solution, or each better one
	Solutions  int  // as All, but at most this many; 0 for no limit
	Free       bool // search annotations are only advice
	Workers    int
	Seed       uint64
	Statistics bool
	Warnings   io.Writer // for annotations that are not followed; may be nil
	Started    time.Time // when reading began, for the statistics; may be zero
}

// run is one search of a program.
type run struct {
	*builder
	Options
	printer
	search []csp.Option
}

// Run solves p and writes the outcome to out. The end of ctx is no error: the
// output then has what was found until then.
func (p *Program) Run(ctx context.Context, out io.Writer, o Options) error {
	started := cmp.Or(o.Started, time.Now())
	r := &run{Options: o, printer: printer{to: out}}
	var err error
	if r.builder, err = build(ctx, p); err != nil {
		if !errors.Is(err, ctx.Err()) {
			return err
		}
		r.status(false)
		return r.err
	}
	var stats csp.Stats
	r.search = append(r.readSearch(), csp.WithSeed(o.Seed), csp.WithWorkers(max(o.Workers, 1)), csp.WithStats(&stats))
	solve, init := r.best, time.Since(started)
	if p.goal.method == "satisfy" && (o.All || o.Solutions > 1) && o.Solutions != 1 {
		solve = r.every
	}
	complete, err := solve(ctx)
	if err != nil {
		return err
	}
	if r.status(complete); o.Statistics {
		r.statistics(len(r.model.Variables()), init, stats)
	}
	return r.err
}

func (r *run) readSearch() []csp.Option {
	s := &search{builder: r.builder}
	if s.read(r.program.goal.annotations); r.Warnings != nil {
		for _, warning := range s.warnings {
			fmt.Fprintf(r.Warnings, "warning: line %d: %s\n", r.program.goal.line, warning)
		}
	}
	return s.options(r.Free)
}

// enough reports whether to stop printing solutions.
func (r *run) enough() bool { return r.err != nil || r.Solutions > 0 && r.solutions >= r.Solutions }

// every lists solutions, and reports whether those were all.
func (r *run) every(ctx context.Context) (complete bool, err error) {
	fresh := r.newUnseen()
	if fresh != nil {
		r.model.Add(fresh)
	}
	for a, err := range csp.All(ctx, r.model, r.search...) {
		if fault := (*csp.ModelError)(nil); errors.As(err, &fault) {
			return false, err
		} else if err != nil {
			return false, nil
		}
		if r.solution(r.builder, a); r.enough() {
			return false, nil
		}
		if fresh != nil {
			fresh.record(a)
		}
	}
	return true, nil
}

// best looks for one solution or the best, and reports whether there is no better.
func (r *run) best(ctx context.Context) (complete bool, err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if goal := r.program.goal; goal.method != "satisfy" {
		objective, _ := r.shifted(r.view(goal.objective))
		if goal.method == "minimize" {
			r.model.Minimise(objective)
		} else {
			r.model.Maximise(objective)
		}
	}
	skipped := false // a worker found a better solution after the last one wanted
	if r.All || r.Solutions > 0 {
		r.search = append(r.search, csp.WithProgress(func(better csp.Result) {
			if skipped = r.enough(); !skipped {
				r.solution(r.builder, better.Solution)
			}
			if r.enough() {
				stop()
			}
		}))
	}
	result, err := csp.Solve(ctx, r.model, r.search...)
	if r.solutions == 0 && (result.Status == csp.Feasible || result.Status == csp.Optimal) {
		r.solution(r.builder, result.Solution)
	}
	return result.Status == csp.Infeasible || result.Status == csp.Optimal && !skipped, err
}
