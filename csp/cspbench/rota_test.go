package cspbench_test

import (
	"testing"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/csp/cspbench"
	"github.com/escala/escala/heuristics"
)

// rota gives each of 7 people 4 of 28 days, and never two days running.
func rota(uint64) (cspbench.Instance, error) {
	m := csp.NewModel()
	days := csp.NewVars(m, "day", 28, csp.Range(1, 7))
	m.Add(constraint.Balance(days, []int{1, 2, 3, 4, 5, 6, 7}, 0))
	for i := range days[1:] {
		m.Add(constraint.NotEqual(days[i], days[i+1]))
	}
	return cspbench.Instance{Model: m}, nil
}

func BenchmarkRota(b *testing.B) {
	fc := csp.WithInference(heuristics.FC())
	cspbench.Comparison{
		Build:     rota,
		WorkLimit: 1_000_000,
		Strategies: []cspbench.Strategy{
			{Name: "random", Options: []csp.Option{fc, csp.WithValueOrder(heuristics.RandomValue())}},
			{Name: "DV", Options: []csp.Option{fc, csp.WithValueOrder(heuristics.DV())}},
			{Name: "default"},
		},
	}.Run(b)
}
