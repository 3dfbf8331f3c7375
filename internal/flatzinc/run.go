package flatzinc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/escala/escala/csp"
)

// Options are the standard flags of a FlatZinc solver. The zero value asks for
// one solution, or the best one. A time limit is given through the context.
type Options struct {
	All          bool // every solution, or each better one
	Intermediate bool // each better solution of an optimisation
	Solutions    int  // as All, but at most this many; 0 for no limit
	Free         bool // search annotations are only advice
	Learn        bool // an annotated search learns from its failures
	Workers      int
	Seed         uint64
	Statistics   bool
	Warnings     io.Writer // for annotations that are not followed, and proofs withheld; may be nil
	Log          io.Writer // for the progress of the search; may be nil
	Started      time.Time // when reading began, for the statistics; may be zero
}

// run is one search of a program.
type run struct {
	*builder
	Options
	printer
	search  []csp.Option
	figures []statistic // about the objective
	wanted  intSet      // the objectives that would beat the best solution
}

// Run solves p and writes the outcome to out. The end of ctx is no error: the
// output then has what was found until then.
func (p *Program) Run(ctx context.Context, out io.Writer, o Options) error {
	o.Started = cmp.Or(o.Started, time.Now())
	r := &run{builder: newBuilder(p, presolve(p)), Options: o, printer: printer{to: out}, wanted: unbounded}
	if err := cmp.Or(ctx.Err(), r.addAll(ctx)); errors.Is(err, ctx.Err()) && err != nil {
		r.status(false)
		return r.err
	} else if err != nil {
		return err
	}
	r.logf("built %d variables from %d, and %d constraints", len(r.model.Variables()), len(p.variables), len(p.constraints))
	var stats csp.Stats
	r.search = append(r.readSearch(), csp.WithSeed(o.Seed), csp.WithWorkers(max(o.Workers, 1)), csp.WithStats(&stats))
	solve, init := r.best, time.Since(o.Started)
	if p.goal.method == "satisfy" && (o.All || o.Solutions > 1) && o.Solutions != 1 {
		solve = r.every
	}
	complete, err := solve(ctx)
	if err != nil {
		return err
	}
	if complete && !r.nothingBeyond(ctx, r.wanted, csp.WithSeed(o.Seed), csp.WithWorkLimit(leastProofWork+2*stats.Work)) {
		complete = false
		clipped := slices.Min(slices.Collect(maps.Keys(r.clips)))
		r.warn(p.variables[clipped].line, fmt.Sprintf("%.40q was searched only within ±%d, so nothing is proved; give it bounds",
			p.variables[clipped].name, r.limits[clipped]))
	}
	if len(r.figures) > 0 && complete {
		r.figures = append(r.figures[:1], statistic{"objectiveBound", r.figures[0].n})
	}
	r.logf("stopped after %d failures", stats.Failures)
	if r.status(complete); o.Statistics {
		r.statistics(len(r.model.Variables()), init, stats, r.figures)
	}
	return r.err
}

// leastProofWork is what nothingBeyond may spend after the shortest search.
const leastProofWork = 1 << 22

func (r *run) warn(line int, warning string) {
	if r.Warnings != nil {
		fmt.Fprintf(r.Warnings, "warning: line %d: %s\n", line, warning)
	}
}

func (r *run) logf(format string, args ...any) {
	if r.Log != nil {
		fmt.Fprintf(r.Log, "%% %.2f s: %s\n", time.Since(r.Started).Seconds(), fmt.Sprintf(format, args...))
	}
}

func (r *run) readSearch() []csp.Option {
	s := &search{builder: r.builder}
	s.read(r.program.goal.annotations)
	for _, warning := range s.warnings {
		r.warn(r.program.goal.line, warning)
	}
	return s.options(r.Free, r.Learn)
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
	goal := r.program.goal
	optimising, offset := goal.method != "satisfy", 0
	if optimising {
		var objective csp.Var[int]
		if objective, offset = r.shifted(r.view(goal.objective)); goal.method == "minimize" {
			r.model.Minimise(objective)
		} else {
			r.model.Maximise(objective)
		}
	}
	skipped := false // a worker found a better solution after the last one wanted
	if printing := r.All || r.Intermediate || r.Solutions > 0; optimising && (printing || r.Log != nil) {
		r.search = append(r.search, csp.WithProgress(func(better csp.Result) {
			r.logf("objective %d, bound %d, by %v", r.value(goal.objective, better.Solution), better.Bounds[0]+offset, better.Stats.SolutionBy)
			if skipped = r.enough(); printing && !skipped {
				r.solution(r.builder, better.Solution)
			}
			if r.enough() {
				stop()
			}
		}))
	}
	result, err := csp.Solve(ctx, r.model, r.search...)
	found := result.Status == csp.Feasible || result.Status == csp.Optimal
	if found && r.solutions == 0 {
		r.solution(r.builder, result.Solution)
	}
	if found && optimising {
		best := r.value(goal.objective, result.Solution)
		if r.wanted = between(best+1, infinity); goal.method == "minimize" {
			r.wanted = between(-infinity, best-1)
		}
		r.figures = append(r.figures, statistic{"objective", int64(best)})
	}
	// A bound within clipped domains is no bound of the problem.
	if optimising && result.Bounds != nil && len(r.clips) == 0 {
		r.figures = append(r.figures, statistic{"objectiveBound", int64(result.Bounds[0] + offset)})
	}
	return result.Status == csp.Infeasible || result.Status == csp.Optimal && !skipped, err
}
