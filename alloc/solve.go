package alloc

import (
	"context"
	"fmt"
	"math"

	"github.com/escala/escala/alloc/internal/plan"
	"github.com/escala/escala/alloc/internal/prim"
)

// DefaultWorkLimit ends a search that has neither a deadline nor a work limit.
const DefaultWorkLimit int64 = 10_000_000_000

const maxWorkers = 1024

// Solve returns the best roster that it can find, or says why there is none.
//
// It returns as soon as it has proved its answer. Otherwise it goes on until
// ctx ends or the work limit is reached, and returns the best so far with a
// nil error. With no deadline and no [WithWorkLimit], the limit is
// [DefaultWorkLimit]. Every roster that it returns has been through [Check].
//
// It returns within 100 ms of a deadline. On a very large problem the search ends
// early enough for that check, and the status is [Unknown] if there was no time to
// validate the problem or to check a roster. A cancellation cannot be foreseen, so the
// check of the best roster follows it.
//
// The error, of type [Faults], is for a bad problem or option.
func Solve(ctx context.Context, p *Problem, opts ...Option) (*Result, error) {
	set := settings{seed: 1, workers: 1}
	for _, opt := range opts {
		if opt != nil {
			opt(&set)
		}
	}
	var req *request
	var reduced *prim.Problem
	var err error
	w := &watch{}
	if !w.within(func() bool { return ctx.Err() != nil }, func() { req, reduced, err = prepare(ctx, p, &set, w) }) {
		return &Result{}, nil
	}
	if err != nil {
		return nil, err
	}
	if reduced == nil { // all is past
		return req.result(plan.Outcome{Roster: make(prim.Roster, len(req.people.ids))})
	}
	deadline, timed := ctx.Deadline()
	if !timed || !plan.Bulky(reduced) {
		return req.result(plan.Solve(ctx, reduced, req.options))
	}
	ctx, release := req.reserveTime(ctx, deadline)
	out := plan.Solve(ctx, reduced, req.options)
	if !release() {
		out.Roster = nil
	}
	return req.result(out)
}

// prepare validates a problem and its settings, and reduces it if any day is left.
func prepare(ctx context.Context, p *Problem, set *settings, w *watch) (*request, *prim.Problem, error) {
	v := validateWatched(p, w, set.frozenShifts())
	if err := v.err(); err != nil {
		return nil, nil, err
	}
	req := v.readSettings(ctx, set)
	if err := v.err(); err != nil || v.days == 0 {
		return req, nil, err
	}
	reduced, err := v.reduce()
	return req, reduced, err
}

// A request is a problem with the options that it is to be solved under.
type request struct {
	*instance
	options plan.Options
	// lost are the kept assignments that no roster can have.
	lost Roster
}

func (s *settings) frozenShifts() (shifts []Shift) {
	for _, a := range s.keep {
		if last, ok := s.freeze.Get(); ok && a.Date.Compare(last) <= 0 {
			shifts = append(shifts, a.Shift())
		}
	}
	return shifts
}

func (v *validator) readSettings(ctx context.Context, set *settings) *request {
	work := DefaultWorkLimit
	if _, ok := ctx.Deadline(); ok {
		work = math.MaxInt64
	}
	v.readPins(set.pins)
	if last, ok := set.past.Get(); ok && !set.keeping {
		v.fail(ErrMissing, "past", "the past needs a roster to keep, which says what was worked")
	} else if ok {
		v.readPast(last, set.keep)
	}
	req := &request{instance: v.instance,
		options: plan.Options{Seed: set.seed, Workers: set.workers, Work: set.work.Or(work), Nearest: set.nearest}}
	if set.workers < 1 || set.workers > maxWorkers {
		v.fail(ErrInvalid, "workers", "the number of workers must be from 1 to %d, and is %d", maxWorkers, set.workers)
	}
	if req.options.Work < 1 {
		v.fail(ErrInvalid, "work", "a work limit must be above 0, and is %d", req.options.Work)
	}
	if set.keeping {
		req.options.Keep, req.lost = v.readOld("keep", set.keep)
	}
	if last, ok := set.freeze.Get(); ok && !set.keeping {
		v.fail(ErrMissing, "freeze", "freezing days needs a roster to keep")
	} else if ok && v.validDate("freeze", last) {
		req.options.Frozen = max(0, min(v.dayOf(last)+1, v.days))
	}
	if set.progress != nil {
		req.options.OnProgress = req.relay(set.progress)
	}
	return req
}

// costBound is what a bound on scores says of the cost of rosters that drop no
// more than the best one.
func costBound(score, bound prim.Score) int64 {
	if bound.Dropped < score.Dropped {
		return 0
	}
	return bound.Cost
}

func (req *request) relay(report func(Progress)) func(prim.Roster, prim.Score, prim.Score) {
	var named Roster
	var namedScore prim.Score
	return func(best prim.Roster, score, bound prim.Score) {
		progress := Progress{Bound: costBound(score, bound)}
		if best != nil {
			if named == nil || score != namedScore {
				named, namedScore = req.roster(best), score
			}
			progress.Roster, progress.Cost, progress.Dropped = named, score.Cost, score.Dropped+len(req.lost)
		}
		report(progress)
	}
}

func (req *request) nearest(rows prim.Roster) *Nearest {
	return &Nearest{req.roster(rows), req.checkRows(rows)}
}

func (req *request) result(out plan.Outcome) (*Result, error) {
	res := &Result{Past: req.excused}
	if out.Conflict != nil {
		res.Status, res.Conflict = Infeasible, req.conflict(out.Conflict)
	}
	if out.Nearest != nil {
		res.Nearest = req.nearest(out.Nearest)
	}
	if out.Roster == nil {
		return res, nil
	}
	res.Status, res.Roster, res.Report = Feasible, req.roster(out.Roster), req.checkRows(out.Roster)
	res.Cost, res.Bound, res.Dropped = out.Score.Cost, costBound(out.Score, out.Bound), out.Score.Dropped+len(req.lost)
	if out.Score.Compare(out.Bound) <= 0 {
		res.Status, res.Bound = Optimal, res.Cost
	}
	if !res.Report.Valid || res.Report.Cost != res.Cost {
		return nil, fmt.Errorf("alloc: internal error: the search found a roster of cost %d, of which Check says valid: %t, cost: %d",
			res.Cost, res.Report.Valid, res.Report.Cost)
	}
	return res, nil
}
