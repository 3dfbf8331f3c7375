package cspbench_test

import (
	"testing"

	"github.com/escala/escala/csp"
	"github.com/escala/escala/csp/cspbench"
	"github.com/escala/escala/heuristics"
)

// Put the inner function in a _test.go file as BenchmarkOrders, and
// "go test -bench Orders -benchtime 40x" prints a line for each strategy.
func ExampleComparison_Run() {
	testing.Benchmark(func(b *testing.B) {
		cspbench.Comparison{
			Build:     rota, // a func(seed uint64) (cspbench.Instance, error)
			WorkLimit: 1_000_000,
			Strategies: []cspbench.Strategy{
				{Name: "MRV", Options: []csp.Option{csp.WithVariableOrder(heuristics.MRV())}},
				{Name: "default"},
			},
		}.Run(b)
	})
}
