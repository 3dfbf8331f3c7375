package plan

import (
	"context"
	"slices"
	"sort"
	"time"

	"github.com/escala/escala/alloc/internal/prim"
	"github.com/escala/escala/alloc/internal/shortfall"
)

// A Conflict is hard requirements that no roster meets together.
type Conflict struct {
	// Rules holds tags in ascending order, and may hold prim.DemandRule.
	Rules []int
	// First and Last are the days whose demand is enough for the conflict.
	First, Last int
	// Shortfall gives the figures, if counting shows the conflict.
	Shortfall *shortfall.Shortfall
	// Minimal says that each of the user's rules was shown to be needed.
	Minimal bool
}

// questionWork is the least that is spent on whether a part of a conflict has
// a roster, before that is left open.
const questionWork = 400_000_000

// An explainer shrinks a conflict, which is a true one at every step.
type explainer struct {
	*solver
	ctx      context.Context
	until    int64 // the work at which to stop
	patience int64 // for one question
	conflict Conflict
}

func (s *solver) explain(ctx context.Context) *Conflict {
	e := &explainer{solver: s, ctx: ctx, until: s.opts.Work, patience: max(questionWork, 4*s.spent),
		conflict: Conflict{Rules: s.hardRules(), Last: s.problem.Days - 1, Shortfall: s.shortfall, Minimal: true}}
	if s.opts.Nearest { // which gets the other half
		e.until -= s.left() / 2
		if deadline, ok := ctx.Deadline(); ok {
			var cancel context.CancelFunc
			e.ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
			defer cancel()
		}
	}
	if s.countedShort {
		e.shrink(e.countsShort)
	}
	e.conflict.Minimal = true
	e.shrink(e.isImpossible)
	minimal := e.conflict.Minimal
	for _, rule := range []int{FreezeRule, QuotaRule, prim.DemandRule} {
		e.tryWithout([]int{rule}, e.isImpossible)
	}
	if e.conflict.Shortfall == nil && slices.Contains(e.conflict.Rules, prim.DemandRule) {
		e.narrowDays()
	}
	e.conflict.Minimal = minimal
	return &e.conflict
}

func (s *solver) hardRules() []int {
	rules := []int{prim.DemandRule}
	if s.opts.Frozen > 0 {
		rules = append(rules, FreezeRule)
	}
	retag(s.problem, func(t *prim.Tag) bool {
		if t.Weight == 0 {
			rules = append(rules, t.Rule)
		}
		return false
	})
	slices.Sort(rules)
	return slices.Compact(rules)
}

// shrink drops the user's rules in batches that halve down to single rules, so
// that a few culprits among thousands take few questions.
func (e *explainer) shrink(holds func(*Conflict) bool) {
	own := func() []int {
		first, _ := slices.BinarySearch(e.conflict.Rules, 0)
		return e.conflict.Rules[first:]
	}
	for batch := len(own()); batch > 0; batch = min(batch/2, len(own())) {
		e.conflict.Minimal = true
		for rules := range slices.Chunk(own(), batch) {
			e.tryWithout(rules, holds)
		}
	}
}

func (e *explainer) tryWithout(rules []int, holds func(*Conflict) bool) {
	if e.ctx.Err() != nil || e.spent >= e.until {
		e.conflict.Minimal = false
		return
	}
	smaller := e.conflict
	smaller.Rules = slices.DeleteFunc(slices.Clone(smaller.Rules), func(rule int) bool {
		_, found := slices.BinarySearch(rules, rule)
		return found
	})
	if len(smaller.Rules) < len(e.conflict.Rules) && holds(&smaller) {
		e.conflict = smaller
	}
}

// narrowDays finds a short stretch of days whose demand is already too much.
func (e *explainer) narrowDays() {
	e.patience /= 8
	try := func(first, last int) bool {
		narrower := e.conflict
		narrower.First, narrower.Last = first, last
		if !e.isImpossible(&narrower) {
			return false
		}
		e.conflict = narrower
		return true
	}
	sort.Search(e.conflict.Last, func(last int) bool { return try(0, last) })
	last := e.conflict.Last
	sort.Search(last, func(back int) bool { return try(last-back, last) })
}

// part returns a solver for the requirements of c alone.
func (e *explainer) part(c *Conflict) *solver {
	has := func(rule int) bool {
		_, found := slices.BinarySearch(c.Rules, rule)
		return found
	}
	last := c.Last
	if !has(prim.DemandRule) {
		last = -1
	}
	p := retag(e.problem, func(t *prim.Tag) bool { return t.Weight == 0 && has(t.Rule) })
	opts := Options{Seed: e.opts.Seed, Work: min(e.patience, e.until-e.spent)}
	if has(FreezeRule) {
		opts.Keep, opts.Frozen = frozenPart(p, e.opts.Keep, e.opts.Frozen), e.opts.Frozen
	}
	return newSolver(reprice(p, prim.Hard, c.First, last), opts)
}

func (e *explainer) countsShort(c *Conflict) bool { return e.ask(c, false) }

func (e *explainer) isImpossible(c *Conflict) bool { return e.ask(c, true) }

// ask reports whether c is proved to have no roster, and records its figures.
func (e *explainer) ask(c *Conflict, thorough bool) bool {
	s := e.part(c)
	defer s.search.Close()
	for s.count(e.ctx, s.left()/2); thorough && !s.settled() && s.mayGoOn(e.ctx); {
		s.step(e.ctx)
	}
	e.spent += s.spent
	c.Shortfall = s.shortfall
	if !s.impossible && s.best == nil {
		e.conflict.Minimal = false
	}
	return s.impossible
}
