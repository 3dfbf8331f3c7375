package search

import (
	"slices"
	"testing"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/enginetest"
	"github.com/escala/escala/csp/internal/linear"
)

func TestAWalkGoesFromTheWorstSolutionToTheBest(t *testing.T) {
	for seed := range uint64(20) {
		f := enginetest.Random(seed, 7, 3, 30)
		all := f.Solutions() // by cost, which is the first variable
		if all == nil {
			continue
		}
		e, shared := f.Engine(t.Context()), NewShared(Goal{1, 1}, -1, all[len(all)-1])
		w := NewWalk(e, shared.Join(LargeNeighbourhood, e, unheard{}), Config{
			Neighbourhoods: Neighbourhoods{Candidates: slices.Values([]domain.Var{2, 3, 4, 5, 6, 7}), Scopes: slices.Values([][]domain.Var{})},
			Study:          func() *Problem { return &Problem{Model: &linear.Model{}, Root: e.Trail.Root(), Goal: shared.Goal} },
		})
		w.Turn(50_000)
		best := shared.Best()
		if best.Cost != all[0][1] || !slices.ContainsFunc(all, func(s []int) bool { return slices.Equal(s, best.Solution) }) {
			t.Errorf("seed %d: it ends at %v, and the least cost is %d", seed, best.Solution, all[0][1])
		}
	}
}
