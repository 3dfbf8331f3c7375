package csp

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// board is what the workers on one objective share.
type board struct {
	goal    objective
	workers int
	cost    atomic.Int64 // of best

	mu       sync.Mutex
	best     Assignment
	target   []int // best, with the auxiliary variables where they are known
	version  int   // counts the solutions
	bound    int   // no cost is lower
	proved   bool  // nothing better than best exists
	inbox    [][]Lit
	stats    [][roles]Stats // by worker, as last reported
	improved func()         // called with mu held
}

const (
	noCost = math.MaxInt64

	sharedGlue   = 3
	sharedLength = 16
	inboxLimit   = 1 << 16 // a worker that never restarts never reads its inbox
)

func newBoard(goal objective, model description, workers int) *board {
	b := &board{goal: goal, workers: workers, inbox: make([][]Lit, workers), stats: make([][roles]Stats, workers)}
	b.cost.Store(noCost)
	b.bound = goal.least(model.vars[goal.x].codes.lo, model.vars[goal.x].codes.hi)
	return b
}

// adopt makes a solution the best one. The caller holds mu or is alone.
func (b *board) adopt(solution Assignment, target []int) {
	b.best, b.target = solution, append(b.target[:0], target...)
	b.version++
	b.cost.Store(int64(b.goal.costOf(solution)))
}

// offerSolution takes the solution at which w stands, if it is the best so far.
func (b *board) offerSolution(w *worker) {
	solution := w.solution()
	b.mu.Lock()
	defer b.mu.Unlock()
	if int64(b.goal.costOf(solution)) >= b.cost.Load() {
		return
	}
	if w.infer != nil {
		w.target = solution.codes
	}
	b.adopt(solution, w.target)
	b.stats[w.number][w.role] = w.stats
	w.targeted = b.version
	b.improved()
}

func (b *board) solution() Assignment {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.best
}

// copyTarget overwrites target if there is a newer solution than version.
func (b *board) copyTarget(target []int, version int) ([]int, int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if version == b.version {
		return target, version
	}
	return append(target[:0:0], b.target...), b.version
}

// offerClause passes the clause that w has just learnt to the others, if it is
// short. Workers number their auxiliary variables alike.
func (b *board) offerClause(w *worker) {
	if b.workers == 1 || w.glue > sharedGlue || len(w.learnt) > sharedLength {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	for i, inbox := range b.inbox {
		if i != w.number && len(inbox) < inboxLimit {
			b.inbox[i] = append(append(inbox, w.learnt...), Lit{}) // Lit{} ends a clause
		}
	}
}

// exchange is called at the root. It publishes the worker's bound and gives it
// the others' clauses, and reports whether there were any.
func (b *board) exchange(w *worker) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.bound = max(b.bound, b.goal.least(w.Min(b.goal.x), w.Max(b.goal.x)))
	if w.role == scouting {
		return false // the clauses are for the crew's learning search
	}
	inbox := b.inbox[w.number]
	b.inbox[w.number] = inbox[:0]
	var units []Lit
	for rest := inbox; len(rest) > 0; {
		end := slices.Index(rest, Lit{})
		if unit, isUnit := w.addClause(rest[:end], sharedGlue); isUnit {
			units = append(units, unit)
		}
		rest = rest[end+1:]
	}
	for _, unit := range units {
		w.Imply(unit)
	}
	return len(inbox) > 0
}
