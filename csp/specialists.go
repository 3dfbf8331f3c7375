package csp

import (
	"math/bits"

	"github.com/escala/escala/csp/internal/budget"
	"github.com/escala/escala/csp/internal/cores"
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/local"
	"github.com/escala/escala/csp/internal/mip"
	"github.com/escala/escala/csp/internal/presolve"
	"github.com/escala/escala/csp/internal/search"
	"github.com/escala/escala/internal/solver/portfolio"
)

// A specialist is a method that suits some problems, and joins the tree searches.
type specialist struct {
	kind search.Kind
	// learns says that it needs an engine of its own, which explains.
	learns bool
	// appeal returns its share of the work before it has been tried: 0 for none.
	appeal func(*search.Problem) float64
	start  func(search.Kit) search.Method
}

// specialists has one line for each. With several workers they are dealt out in this
// order, from the second worker on.
var specialists = []specialist{
	{search.LinearRelaxation, true, mip.Appeal, mip.New},
	{search.LocalSearch, false, local.Appeal, local.New},
	{search.CoreGuided, true, cores.Appeal, cores.New},
	{search.Presolve, true, presolve.Appeal, presolve.New},
}

func (w *worker) addSpecialists(wait int64) {
	c := w.config
	hosts, place := c.workers, (w.number+c.workers-1)%c.workers
	if c.dictated() {
		hosts--
	}
	for i, sp := range specialists {
		if c.off[sp.kind] || sp.learns && c.learning != nil && !*c.learning || i%hosts != place {
			continue
		}
		w.add(&slot{favour: float64(min(hosts, 4)), advance: sp.weigh}, wait)
	}
}

// weigh asks how well the method suits the problem. The work of setting it up is
// charged in advance, so the less it suits, the later it starts.
func (sp specialist) weigh(s *slot) portfolio.Report {
	meter := budget.New(s.ctx, s.allowance())
	s.meter = &meter
	if s.rows(s.first.State, s.meter); s.meter.Halted() != nil {
		return portfolio.Report{}
	}
	if s.entry.Share, s.advance = s.favour*sp.appeal(s.problem), sp.setUp; s.entry.Share == 0 {
		return portfolio.Report{Outcome: portfolio.Retired}
	}
	if sp.learns {
		return portfolio.Report{Work: s.setupWork}
	}
	return portfolio.Report{Work: s.setupWork / 2}
}

func (sp specialist) setUp(s *slot) portfolio.Report {
	kit := search.Kit{Problem: s.problem, Meter: s.meter, Random: s.config.random(s.number, 8+uint64(sp.kind))}
	if sp.learns {
		if !s.startEngine(8 + uint64(sp.kind)) {
			return portfolio.Report{Outcome: portfolio.Finished}
		}
		kit.Engine, kit.Extender, kit.Meter, kit.Random = &s.state.engine, (*extender)(s.state), s.meter, s.state.Rand()
	}
	s.member = s.shared.Join(sp.kind, kit.Engine, s.worker)
	kit.Member = s.member
	s.method = sp.start(kit)
	return portfolio.Report{}
}

// rows describes the model, as a search has set it up, for the methods that work on
// rows. The first to ask pays.
func (w *worker) rows(s *State, meter *budget.Meter) *search.Problem {
	if w.problem == nil {
		root := s.engine.Trail.Root()
		w.problem = &search.Problem{
			Model: s.network.postings.rows(s.model, root, meter), Root: root, Variables: s.Variables(),
			Goal: w.shared.Goal, Shared: w.shared, Hint: w.config.hintCodes(s.model), Constraints: definitions{s.model},
		}
	}
	return w.problem
}

// study returns the rows to a search at the root, and strengthens it by them.
func (w *worker) study(s *State) *search.Problem {
	p := w.rows(s, &s.engine.Meter)
	if w.config.off[Presolve] {
		return p
	}
	for _, sum := range presolve.GroupedSums(p.Model, p.Root, &s.engine.Meter) {
		s.postSum(sum)
	}
	return p
}

// definitions reads a model's constraints for a method that has no engine.
type definitions struct{ model description }

func (d definitions) Scope(constraint int) []domain.Var {
	return appendRefs([]domain.Var(nil), d.model.constraints[constraint].scope)
}

func (d definitions) Work(constraint int) int {
	c := d.model.constraints[constraint]
	switch m := c.Constraint.(type) {
	case WeighedMeasurer:
		return max(1, m.ViolationWork())
	case Measurer:
		return 1 + len(c.scope)*bits.Len(uint(len(c.scope)))/2
	}
	return 2 + len(c.scope)
}

func (d definitions) Judge(codes []int) search.Judge {
	return judge{d.model.constraints, Assignment{&assigned{vars: d.model.vars, codes: codes[:len(d.model.vars)]}}}
}

type judge struct {
	constraints []stated
	values      Assignment
}

func (j judge) Satisfied(constraint int) bool { return j.constraints[constraint].Satisfied(j.values) }

func (j judge) Violation(constraint int) int {
	if m, ok := j.constraints[constraint].Constraint.(Measurer); ok {
		return max(0, m.Violation(j.values))
	}
	if j.Satisfied(constraint) {
		return 0
	}
	return 1
}
