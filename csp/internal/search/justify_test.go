package search

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/enginetest"
)

func TestJustifyingPacksAScheduleInItsOrder(t *testing.T) {
	const duration = 3
	starts, f := []domain.Var{1, 2, 3}, enginetest.Formula{Variables: 3, Top: 12}
	for _, x := range starts {
		for _, y := range starts {
			for at := 0; at <= f.Top && x != y; at++ {
				f.Clauses = append(f.Clauses, []domain.Lit{x.Ne(at), y.Le(at - duration), y.Ge(at + duration)})
			}
		}
	}
	for backward, want := range map[bool][]int{false: {0, 3, 0, 6}, true: {0, 9, 6, 12}} {
		e := f.Engine(t.Context())
		tree := NewTree(e, Config{})
		tree.guide.target, tree.lns = []int{0, 5, 1, 10}, &lns{t: tree}
		tree.lns.times = &times{lns: tree.lns, wide: starts}
		for tree.startJustifying(!backward); tree.justification.backward != backward; {
			tree.startJustifying(false)
		}
		for e.Host.Propagate() && tree.firstOpen() != 0 {
			e.Decide(tree.byJustifying())
		}
		if diff := cmp.Diff(want, Codes(nil, &e.Trail.Domains)); diff != "" {
			t.Errorf("backward %v: (-want +got)\n%s", backward, diff)
		}
	}
}
