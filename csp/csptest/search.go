package csptest

import (
	"context"
	"fmt"
	"slices"

	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

// workLimit turns a propagator that never settles into a failure.
const workLimit = 200_000_000

// trial is one way to search for the subject's solutions.
type trial struct {
	*subject
	name        string
	inference   csp.Inference
	learning    bool
	conditional bool
	seed        uint64

	searched  *csp.Model
	condition csp.Var[bool]
}

func (s *subject) checkSearches() error {
	trials := []trial{
		{name: "propagation"},
		{name: "propagation with learning", learning: true},
		{name: "propagation under a condition", conditional: true, learning: true},
	}
	if _, ok := s.constraint.(csp.Checkable); ok {
		trials = append(trials,
			trial{name: "check-only inference", inference: heuristics.CheckOnly()},
			trial{name: "forward checking", inference: heuristics.FC()})
	}
	for i, t := range trials {
		t.subject, t.searched, t.seed = s, s.model.Clone(), uint64(len(s.satisfied)+i)
		bare := unchecked{Constraint: s.constraint}
		if t.conditional {
			t.condition = csp.NewVar(t.searched, "condition", csp.Bools())
			bare.condition = t.condition
		}
		t.searched.Add(bare)
		if err := t.run(); err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
	}
	return nil
}

// unchecked hides the definition from the engine's last check, which would
// otherwise cover for a propagator that accepts too much.
type unchecked struct {
	csp.Constraint
	condition csp.Variable
}

func (u unchecked) Scope() []csp.Variable {
	if u.condition == nil {
		return u.Constraint.Scope()
	}
	return append(slices.Clip(u.Constraint.Scope()), u.condition)
}

func (unchecked) Satisfied(csp.Assignment) bool { return true }

func (u unchecked) Post(setup *csp.Setup) {
	if u.condition == nil {
		setup.Post(u.Constraint)
	} else {
		setup.PostIf(u.condition.Ref().Eq(1), u.Constraint)
	}
}

func (u unchecked) NewChecker(s *csp.State) csp.Checker { return csp.NewChecker(s, u.Constraint) }

// erratic makes decisions of every kind, at random.
type erratic struct{ state **csp.State }

func (e erratic) Start(s *csp.State) csp.ValuePicker {
	if e.state != nil {
		*e.state = s
	}
	pick := heuristics.RandomValue().Start(s)
	return func(x csp.Ref) csp.Lit {
		l := pick(x)
		if s.Rand().IntN(2) == 0 {
			l = x.Le(min(l.Code(), s.Max(x)-1))
		}
		if s.Rand().IntN(2) == 0 {
			l = l.Not()
		}
		return l
	}
}

func (t *trial) options(more ...csp.Option) []csp.Option {
	return append([]csp.Option{
		csp.WithVariableOrder(heuristics.RandomOrder()), csp.WithValueOrder(erratic{}),
		csp.WithInference(t.inference), csp.WithLearning(t.learning),
		csp.WithSeed(t.seed), csp.WithWorkLimit(workLimit),
	}, more...)
}

func (t *trial) run() error {
	var claims claims
	listed := make([]int, 2*len(t.satisfied)) // the second half has the condition false
	for a, err := range csp.All(context.Background(), t.searched, t.options(csp.WithAudit(claims.add))...) {
		if err != nil {
			return err
		}
		if t.conditional && !t.condition.Value(a) {
			listed[len(t.satisfied)+t.number(a)]++
		} else {
			listed[t.number(a)]++
		}
	}
	// A false explanation also loses solutions, so it is the first thing to report.
	if err := t.checkClaims(claims); err != nil {
		return err
	}
	for number, satisfied := range t.satisfied {
		switch {
		case satisfied && listed[number] == 0:
			return fmt.Errorf("it removes the solution %v%s", t.assignment(number), t.diagnose(number))
		case !satisfied && listed[number] > 0:
			return fmt.Errorf("it accepts %v, which is not Satisfied%s", t.assignment(number), t.diagnose(number))
		case t.conditional && listed[len(t.satisfied)+number] == 0:
			return fmt.Errorf("it removes %v although the condition is false", t.assignment(number))
		}
	}
	return nil
}

// diagnose goes straight to an assignment that the full search judged wrongly.
func (t *trial) diagnose(number int) string {
	hint, failures := t.fill(t.searched.NewAssignment(), number, every), 0
	t.condition.Assign(hint, true)
	result, _ := csp.Solve(context.Background(), t.searched, t.options(csp.WithHint(hint), csp.WithTrace(func(step csp.Step) {
		if step.Kind == csp.Failure {
			failures++
		}
	}))...)
	if reached := failures == 0 && result.Solution.String() == hint.String(); reached != t.satisfied[number] {
		return ""
	}
	return "; a search that goes straight there gets it right, so look for state that is not restored on backtracking (see csp.Cell)"
}
