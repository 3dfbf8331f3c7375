package csp

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/presolve"
)

type anyValues []Variable

func (c anyValues) Scope() []Variable       { return c }
func (anyValues) Satisfied(Assignment) bool { return true }

// Presolve restates a row over whole groups, some of whose members the row leaves out.
func TestWhatPresolveWatchesIsNotHeldAgainstAConstraint(t *testing.T) {
	m := NewModel()
	xs := NewVars(m, "x", 3, Bools())
	m.Add(anyValues(Scope(xs[:2]...)))
	s, ok := newState(t.Context(), task{model: m.snapshot()}, &config{}, 0, 0, true)
	if !ok {
		t.Fatal("the root fails")
	}
	var group []presolve.Option
	for i, x := range xs {
		group = append(group, presolve.Option{X: domain.Var(x.Ref()), Weight: i - 2})
	}
	s.postSum(presolve.Sum{Groups: [][]presolve.Option{group}, Limit: -1})
	if diff := cmp.Diff([]Ref{0}, s.findStrays()); diff != "" {
		t.Errorf("strays (-want +got):\n%s", diff)
	}
}
