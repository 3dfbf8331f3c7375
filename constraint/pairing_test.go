package constraint_test

import (
	"fmt"
	"math/bits"
	"testing"

	"pgregory.net/rapid"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/internal/testkit/proptest"
)

// pairUp returns a model whose solutions are the perfect matchings of a graph.
func pairUp(n int, joined func(i, j int) bool) *csp.Model {
	m := csp.NewModel()
	partner := make([]csp.Var[int], n)
	for i := range partner {
		partner[i] = csp.NewVar(m, fmt.Sprint("partner", i), csp.Range(0, n-1))
		for j := range n {
			if !joined(min(i, j), max(i, j)) {
				m.Add(constraint.NotIn(partner[i], j))
			}
		}
	}
	m.Add(constraint.Inverse(partner, partner))
	return m
}

func TestOwnInverseCountsTheMatchings(t *testing.T) {
	const n = 10
	proptest.Check(t, 100, func(t *rapid.T) {
		var edges [n][n]bool
		for i := range n {
			for j := i + 1; j < n; j++ {
				edges[i][j] = rapid.Bool().Draw(t, "edge") || i/3 == j/3
			}
		}
		edges[0][0] = rapid.Bool().Draw(t, "loop")
		edges[n-1][n-1] = edges[0][0]
		ways := [1 << n]int64{1} // by set of places
		for set := 1; set < len(ways); set++ {
			for i, j := bits.TrailingZeros(uint(set)), 0; j < n; j++ {
				if set>>j&1 == 1 && edges[i][j] {
					ways[set] += ways[set&^(1<<i|1<<j)]
				}
			}
		}
		got, err := csp.Count(t.Context(), pairUp(n, func(i, j int) bool { return edges[i][j] }), csp.WithLearning(true))
		if want := ways[len(ways)-1]; err != nil || int64(got) != want {
			t.Fatalf("got %d and %v, want %d", got, err, want)
		}
	})
}

func TestAnOddNumberCannotPairUp(t *testing.T) {
	result, err := csp.Solve(t.Context(), pairUp(41, func(i, j int) bool { return i != j }), csp.WithWorkLimit(1e6))
	if err != nil || result.Status != csp.Infeasible {
		t.Errorf("got %v and %v, want a proof", result.Status, err)
	}
}
