package csp

import (
	"context"
	"math/rand/v2"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/engine"
	"github.com/escala/escala/csp/internal/search"
)

// task is what differs between the searches that one call makes.
type task struct {
	model     description
	facts     []domain.Lit // true from the start
	workLimit int64
	shared    *search.Shared // nil when listing every solution
}

// A searcher is a state, and the loop that drives it.
type searcher struct {
	*State
	loop   interface{ Next() search.Outcome } // nil after a failure at the root
	member *search.Member                     // nil when listing every solution
	tree   *search.Tree                       // the loop, under full propagation
}

// newState sets up a state, and reports false if that failed or was halted.
func newState(ctx context.Context, t task, c *config, worker int, stream uint64, explaining bool) (*State, bool) {
	s := &State{model: t.model, scratch: newAssignment(t.model.vars)}
	e := &s.engine
	e.Init(ctx, (*host)(s), s.Variables(), t.workLimit, c.random(worker, stream))
	s.network = network{running: noPropagator, watchers: make([][eventKinds][]watcher, 0, len(t.model.vars))}
	s.observe(c, worker)
	for _, v := range t.model.vars {
		if s.addVar(v.codes); !s.Spend(1) {
			return s, false
		}
	}
	for _, l := range t.facts {
		e.Imply(l)
	}
	e.Trail.Explaining = explaining
	return s, s.install(true) && s.startInference(c)
}

func (c *config) random(worker int, stream uint64) *rand.Rand {
	return rand.New(rand.NewPCG(c.seed, uint64(worker)<<8|stream))
}

// newSearcher sets up a tree search, on no host when it lists every solution. A failure
// at the root shows on the first next.
func newSearcher(ctx context.Context, t task, c *config, worker int, role search.Role, host *worker) *searcher {
	s, ok := newState(ctx, t, c, worker, uint64(role), c.startsLearning(role, worker))
	w := &searcher{State: s}
	if !ok {
		return w
	}
	if t.shared != nil {
		w.member = t.shared.Join(search.DepthFirst, &s.engine, host)
	}
	s.startWeights(role == search.Learning || worker > 0)
	orders := startOrders(s, c, t.shared.Aim())
	if s.inference.infer != nil {
		b := &backtracker{State: s, orders: orders, shared: t.shared, stageOf: make([]*startedStage, len(s.model.vars))}
		if c.restarts != nil {
			b.restarts = *c.restarts
		}
		b.startRun()
		w.loop = b
		return w
	}
	w.tree = search.NewTree(&s.engine, search.Config{
		Worker: worker, Role: role, Shared: t.shared, Member: w.member, Off: c.off, Hint: c.hintCodes(t.model),
		Orders: orders.next, Guided: c.guided(), Free: c.free, Learning: c.learns(role),
		Restarts: (*func(int) int)(c.restarts), Neighbourhoods: orders.neighbourhoods(c, t.shared),
		Study: func() *search.Problem { return host.study(s) },
	})
	w.loop = w.tree
	return w
}

func (c *config) hintCodes(model description) []int {
	if c.hint.assigned == nil {
		return nil
	}
	return c.hint.codes[:min(len(c.hint.codes), len(model.vars))]
}

// startsLearning reports whether a tree search explains while its constraints are posted.
func (c *config) startsLearning(role search.Role, worker int) bool {
	if c.learning != nil {
		return *c.learning
	}
	return c.inference == nil && role != search.Plain && (role == search.Learning || worker > 0)
}

// learns returns whether a tree search learns, or nil if it decides for itself.
func (c *config) learns(role search.Role) *bool {
	if c.learning != nil || role != search.Alone || c.off[DepthFirst] == c.off[ClauseLearning] {
		return c.learning
	}
	always := c.off[DepthFirst]
	return &always
}

func (s *State) observe(c *config, worker int) {
	if c.trace != nil {
		s.engine.Trace = func(kind engine.Step, l domain.Lit) {
			c.calling.Lock()
			defer c.calling.Unlock()
			c.trace(Step{Kind: StepKind(kind), Lit: Lit{l}, Depth: s.engine.Trail.Depth(), Worker: worker})
		}
	}
	if c.audit != nil {
		s.audit = func(implied Lit, because []Lit) {
			c.calling.Lock()
			defer c.calling.Unlock()
			c.audit(implied, because)
		}
	}
}

func (s *State) startInference(c *config) bool {
	in := &s.inference
	if c.inference != nil {
		in.chosen = make([]Cell, len(s.model.vars))
		in.infer = c.inference.Start(s)
	}
	switch {
	case in.infer == nil:
		in.chosen = nil
		return s.Propagate()
	case s.Explaining():
		s.misuse("WithLearning", "learning needs full propagation")
	case c.neighbourhoods != nil && len(*c.neighbourhoods) > 0:
		s.misuse("WithNeighbourhoods", "large-neighbourhood search needs full propagation")
	}
	return s.propagate()
}

// startWeights gives each variable its degree.
func (s *State) startWeights(jitter bool) {
	for _, scope := range s.Constraints() {
		for _, x := range scope {
			s.engine.Weights.Add(domain.Var(x), 1)
		}
	}
	for x := 0; jitter && x < s.engine.Trail.Domains.Len(); x++ {
		s.engine.Weights.Add(domain.Var(x), s.Rand().Float64())
	}
}

// next searches on, to the next solution or the next better one.
func (w *searcher) next() search.Outcome {
	e, outcome := &w.engine, search.Exhausted
	if w.loop != nil && !e.Failure.Failed && !e.Halted() {
		outcome = w.loop.Next()
	}
	if e.Halted() {
		return search.Halted
	}
	if outcome == search.Found {
		e.Counts.Solutions++
		e.Report(engine.Solved, domain.Always)
	}
	return outcome
}

func (s *State) stats() Stats {
	c := &s.engine.Counts
	return Stats{
		Nodes: c.Nodes, Failures: c.Failures, Backtracks: c.Backtracks, Restarts: c.Restarts,
		Learnt: c.Learnt, Solutions: c.Solutions, Work: s.engine.Meter.Work,
		Propagations: c.Propagations, PeakDepth: c.PeakDepth,
	}
}
