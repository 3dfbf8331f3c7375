package csp

import (
	"context"
	"errors"
	"math"
)

// Learning makes a node several times dearer. On some problems it saves far more
// than that, and on others nothing. So by default the first worker is a crew of
// two searches that take turns, one that learns and one that does not, and gives
// most of the work to whichever suits the problem.
type role int

const (
	alone role = iota
	scouting
	learning
	roles
)

// work runs one worker, and reports whether the others have nothing left to do.
func work(ctx context.Context, t task, c *config, number int) (finished bool, err error) {
	first := alone
	if number == 0 && c.learning == nil && (!c.guided() || c.free) {
		first = scouting
	}
	crew := []*worker{newWorker(ctx, t, c, number, first)}
	w := crew[0]
	if first == scouting {
		w.pauseAt = 2*w.stats.Work + shortestTurn
	}
	last := w.improve()
	for ; last == paused; last = w.improve() {
		if len(crew) == 1 {
			crew = append(crew, newWorker(ctx, t, c, number, learning))
		}
		w = nextTurn(crew[0], crew[1], w, t.workLimit)
	}

	b := t.shared
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, member := range crew {
		b.stats[number][member.role] = member.stats
	}
	b.proved = b.proved || last == exhausted
	if fault := (*ModelError)(nil); errors.As(w.halted, &fault) {
		return true, fault
	}
	return last != halted, nil
}

// improve offers each solution to the board, until no more are wanted or the
// turn is over.
func (w *worker) improve() outcome {
	for {
		last := w.next()
		if last != found {
			return last
		}
		if w.shared.offerSolution(w); w.shared.goal.x == 0 {
			return found
		}
	}
}

const shortestTurn = 50_000

// nextTurn hands over to the other search, and sets how long it runs.
func nextTurn(scout, learner, last *worker, workLimit int64) *worker {
	next, share := learner, learningShare(scout, learner)
	if last == learner {
		next, share = scout, 1-share
	}
	// A turn can overrun, so it is the next one's debt that counts.
	round := float64(max(2*shortestTurn, (scout.stats.Work+learner.stats.Work)/16))
	next.pauseAt = min(next.pauseAt, next.stats.Work) + int64(share*round)
	if next.limit, next.nextPoll = math.MaxInt64, 0; workLimit > 0 {
		next.limit = workLimit - last.stats.Work
	}
	return next
}

// learningShare returns the part of the work that the learning search should get.
func learningShare(scout, learner *worker) float64 {
	closing, futile := scout.closing(), learner.gauge.futile()
	switch {
	case !closing && !futile:
		return 0.85
	case learner.gauge.improvedAt > learner.stats.Work/2 && !closing:
		return 0.5
	case closing && futile:
		return 0.08
	}
	return 0.15
}

// closing reports whether the end of the tree is in sight: the search does not
// restart, and has lately finished a branch near the root.
func (w *worker) closing() bool {
	return w.restarts == nil && w.gauge.closedAt > w.stats.Work/4
}

// gauge measures how a search is getting on.
type gauge struct {
	levels, blamed int64 // over all conflicts: the levels there were, and those in the clause
	closedAt       int64 // the work done when it last refuted a decision near the root
	improvedAt     int64 // the work done at its last solution
}

const nearRoot = 4

// futile reports whether the clauses blame most decisions, and so say little more
// than backtracking knows already.
func (g *gauge) futile() bool { return g.levels > 200 && 4*g.blamed > 3*g.levels }
