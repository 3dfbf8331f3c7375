package csp

import (
	"context"
	"iter"
	"slices"
	"sync"
	"time"
)

// Solve looks for a solution of m, or for the best one if m has objectives.
//
// When ctx ends or the work limit is reached, Solve returns what it has, with
// the status Feasible or Unknown and no error. An error is a [*ModelError], or
// several joined. A panic in a constraint or a strategy reaches the caller, from
// any worker, and no goroutine outlives the call.
func Solve(ctx context.Context, m *Model, options ...Option) (Result, error) {
	model, c, err := prepare(m, options)
	if err != nil {
		return Result{}, err
	}
	result, err := solve(ctx, model, c, c.workLimit)
	c.store(result.Stats)
	return result, err
}

func (c *config) store(stats Stats) {
	if c.stats != nil {
		*c.stats = stats
	}
}

// solve takes the objectives one by one, each with the earlier ones held at
// their optimum.
func solve(ctx context.Context, model description, c *config, workLimit int64) (Result, error) {
	began := time.Now()
	var result Result
	for _, o := range model.objectives {
		codes := model.vars[o.x].codes
		result.Bounds = append(result.Bounds, o.sign*o.least(codes.lo, codes.hi))
	}
	t := task{model: model, workLimit: workLimit}
	for rank := range max(1, len(model.objectives)) {
		var goal objective
		if len(model.objectives) > 0 {
			goal = model.objectives[rank]
		}
		b := newBoard(goal, model, c.workers)
		if rank > 0 {
			b.adopt(result.Solution, result.Solution.codes)
		}
		b.improved = func() {
			if c.progress != nil {
				c.calling.Lock()
				defer c.calling.Unlock()
				c.progress(b.extend(result, rank, began))
			}
		}
		t.shared = b
		err := runWorkers(ctx, t, c)
		if result = b.extend(result, rank, began); err != nil {
			return Result{Stats: result.Stats}, err
		}
		if !b.proved || result.Status == Infeasible || goal.x == 0 {
			return result, nil
		}
		t.facts = append(t.facts, goal.atMost(goal.costOf(b.best)))
		if workLimit > 0 {
			t.workLimit = max(1, workLimit-result.Stats.Work/int64(c.workers))
		}
	}
	result.Status = Optimal
	return result, nil
}

// extend adds what the board knows to the result for the earlier objectives.
func (b *board) extend(result Result, rank int, began time.Time) Result {
	for _, crew := range b.stats {
		for _, stats := range crew {
			result.Stats.add(stats)
		}
	}
	result.Stats.Elapsed = time.Since(began)
	bound := b.bound
	switch {
	case b.version > 0:
		result.Status = Feasible
		result.Solution = Assignment{&assigned{b.best.vars, slices.Clone(b.best.codes)}}
		if cost := b.goal.costOf(b.best); b.proved || cost < bound {
			bound = cost
		}
	case b.proved:
		return Result{Status: Infeasible, Stats: result.Stats}
	}
	if result.Bounds = slices.Clone(result.Bounds); result.Bounds != nil {
		result.Bounds[rank] = b.goal.sign * bound
	}
	return result
}

// runWorkers returns when all workers have stopped. The first to finish the
// task, meet a fault or panic stops the others.
func runWorkers(ctx context.Context, t task, c *config) error {
	if c.workers == 1 {
		_, err := work(ctx, t, c, 0)
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	errs, panics := make([]error, c.workers), make([]any, c.workers)
	var running sync.WaitGroup
	for number := range c.workers {
		running.Go(func() {
			finished := true
			defer func() {
				if panics[number] = recover(); finished {
					stop()
				}
			}()
			finished, errs[number] = work(ctx, t, c, number)
		})
	}
	running.Wait()
	for _, p := range panics {
		if p != nil {
			panic(p)
		}
	}
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

// All yields every solution of m once, and pays no heed to its objectives. If the
// list is cut short, the last pair has an error: a [*ModelError], the context's
// error, or [ErrWorkLimit].
func All(ctx context.Context, m *Model, options ...Option) iter.Seq2[Assignment, error] {
	return func(yield func(Assignment, error) bool) {
		if err := list(ctx, m, options, func(s *State) bool { return yield(s.solution(), nil) }); err != nil {
			yield(Assignment{}, err)
		}
	}
}

// Count returns the number of solutions that [All] would yield. With an error,
// it is the number found until then.
func Count(ctx context.Context, m *Model, options ...Option) (int, error) {
	n := 0
	err := list(ctx, m, options, func(*State) bool {
		n++
		return true
	})
	return n, err
}

func list(ctx context.Context, m *Model, options []Option, visit func(*State) bool) error {
	began := time.Now()
	model, c, err := prepare(m, options)
	if err != nil {
		return err
	}
	w := newWorker(ctx, task{model: model, workLimit: c.workLimit}, c, 0, alone)
	for w.next() == found && visit(w.State) {
		w.poll() // the visit may have ended the context
	}
	w.stats.Elapsed = time.Since(began)
	c.store(w.stats)
	return w.halted
}
