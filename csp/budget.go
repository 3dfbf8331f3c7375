package csp

import (
	"context"
	"math"
)

// pollEvery is the work between two looks at the context.
const pollEvery = 64

// budget decides when a search must stop.
type budget struct {
	done     <-chan struct{}
	cause    func() error
	limit    int64
	nextPoll int64
	halted   error // why the search stopped, or nil
}

func (b *budget) start(ctx context.Context, limit int64) {
	b.done, b.cause, b.limit = ctx.Done(), ctx.Err, limit
	if limit == 0 {
		b.limit = math.MaxInt64
	}
}

// Spend counts work towards [WithWorkLimit], one unit for about one constraint
// check, and reports whether the search may go on. A propagator or strategy
// that can run for milliseconds calls it as it goes, and returns when it is
// false; the engine then disregards the result.
func (s *State) Spend(work int) bool {
	s.stats.Work += int64(work)
	return s.stats.Work < s.nextPoll || s.poll()
}

func (s *State) poll() bool {
	if s.halted != nil {
		return false
	}
	select {
	case <-s.done:
		return s.halt(s.cause())
	default:
	}
	if s.stats.Work >= s.limit {
		return s.halt(ErrWorkLimit)
	}
	s.nextPoll = min(s.stats.Work+pollEvery, s.limit)
	return true
}

func (s *State) halt(cause error) bool {
	if s.halted == nil {
		s.halted, s.nextPoll = cause, 0
	}
	return false
}
