package alloc

import (
	"context"
	"slices"
	"time"

	"github.com/escala/escala/alloc/internal/prim"
)

// On a very large problem, validating, reducing and checking each take seconds. This
// file keeps them within the deadline of Solve.

const (
	// A step is about one shift or assignment handled, in some tens of nanoseconds.
	stepsPerLook = 2_000
	// So many steps are always allowed, so that an ordinary problem is validated, and
	// its roster checked, however late it is.
	freeSteps = 400_000
	// stepsPerMessage is for anything that is formatted or looked up by name.
	stepsPerMessage = 20
	// leeway is how long after the deadline a check may go on.
	leeway = 40 * time.Millisecond
)

// A watch abandons a piece of work that is late. A nil watch never does.
type watch struct {
	late  func() bool // nil outside of within
	steps int         // until the next look
}

// abandoned is the panic that unwinds late work. It never leaves [watch.within].
type abandoned struct{}

// within runs work, and reports whether it ended before it was found to be late.
func (w *watch) within(late func() bool, work func()) (finished bool) {
	w.late, w.steps = late, freeSteps
	defer func() {
		w.late = nil
		if p := recover(); p != nil && p != (abandoned{}) {
			panic(p)
		}
	}()
	work()
	return true
}

func (w *watch) spend(steps int) {
	if w != nil {
		if w.steps -= steps; w.steps < 0 {
			w.look()
		}
	}
}

func (w *watch) look() {
	if w.steps = stepsPerLook; w.late != nil && w.late() {
		panic(abandoned{})
	}
}

// grow is [slices.Grow] under a watch. Clearing or copying a long list in one go can take
// seconds, so another goroutine makes the room, and the copy goes in pieces.
func grow[S ~[]E, E any](w *watch, list S, more int) S {
	const long = 25 * stepsPerLook
	size := max(len(list)+more, cap(list)+cap(list)/2)
	if len(list)+more <= cap(list) || size < long || w == nil || w.late == nil {
		return slices.Grow(list, more)
	}
	w.spend(size)
	made := make(chan S, 1)
	go func() { made <- make(S, 0, size) }()
	var larger S
	for larger == nil {
		select {
		case larger = <-made:
		case <-time.After(time.Millisecond):
			w.spend(stepsPerLook)
		}
	}
	for part := range slices.Chunk(list, stepsPerLook) {
		w.spend(len(part))
		larger = append(larger, part...)
	}
	return larger
}

// A reserve ends a search early enough for its roster to be named and checked. It
// finds how long that takes by doing it once beforehand.
type reserve struct {
	*request
	deadline time.Time
	stop     *time.Timer // ends the search
	longest  time.Duration
}

// rehearse times the making of a result from some rows, and reports whether there was
// time for it.
func (r *reserve) rehearse(rows prim.Roster) (inTime bool) {
	start := time.Now()
	inTime = r.watch.within(func() bool { return time.Since(r.deadline) > leeway }, func() { r.nearest(rows) })
	r.longest = max(r.longest, time.Since(start))
	// A better roster may be larger, and the collector may be at work by then.
	r.stop.Reset(time.Until(r.deadline) - 2*r.longest)
	return inTime && time.Until(r.deadline)+leeway > r.longest
}

// reserveTime returns a context that ends in good time before the deadline of ctx. The
// function releases it, and reports whether there is time to check a valid roster.
func (req *request) reserveTime(ctx context.Context, deadline time.Time) (context.Context, func() (inTime bool)) {
	ctx, cancel := context.WithCancel(ctx)
	r := &reserve{request: req, deadline: deadline, stop: time.AfterFunc(time.Until(deadline), cancel)}
	if req.options.Nearest {
		req.options.Nearest = r.rehearse(make(prim.Roster, len(req.people.ids)))
	}
	report, rehearsed, inTime := req.options.OnProgress, false, true
	req.options.OnProgress = func(best prim.Roster, score, bound prim.Score) {
		if best != nil && !rehearsed {
			rehearsed, inTime = true, r.rehearse(best)
		}
		if report != nil && inTime {
			report(best, score, bound)
		}
	}
	return ctx, func() bool {
		r.stop.Stop()
		cancel()
		return inTime
	}
}
