package constraint_test

import (
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
)

func randomTasks(m *csp.Model, r *rand.Rand, n, horizon int) (tasks []constraint.Task, starts []csp.Var[int]) {
	starts = csp.NewVars(m, "start", n, csp.Range(0, horizon))
	for _, start := range starts {
		tasks = append(tasks, constraint.Task{Start: start, Duration: 1 + r.IntN(9), Demand: 1 + r.IntN(6)})
	}
	return tasks, starts
}

// loads each add one constraint on about n variables, and return those.
var loads = map[string]func(m *csp.Model, r *rand.Rand, n int) []csp.Var[int]{
	"AllDifferent": func(m *csp.Model, _ *rand.Rand, n int) []csp.Var[int] {
		xs := csp.NewVars(m, "x", n, csp.Range(1, n))
		m.Add(constraint.Strong(constraint.AllDifferent(xs...)))
		return xs
	},
	"Cardinality": func(m *csp.Model, _ *rand.Rand, n int) []csp.Var[int] {
		xs, quotas := csp.NewVars(m, "x", n, csp.Range(0, n/4)), make([]constraint.Occurrence[int], n/4)
		for value := range quotas {
			quotas[value] = constraint.Between(value, 3, 4)
		}
		m.Add(constraint.Strong(constraint.Cardinality(xs, quotas...)))
		return xs
	},
	"Table": func(m *csp.Model, r *rand.Rand, n int) []csp.Var[int] {
		xs, rows := csp.NewVars(m, "x", 40, csp.Range(0, 7)), make([][]int, 20*n)
		for i := range rows {
			rows[i] = r.Perm(8)[:5]
		}
		for i := range 18 {
			m.Add(constraint.Table(xs[2*i:2*i+5], rows))
		}
		return xs
	},
	"Regular": func(m *csp.Model, r *rand.Rand, n int) []csp.Var[int] {
		xs, automaton := csp.NewVars(m, "x", n, csp.Range(0, 3)), constraint.Automaton[int, int]{Accept: []int{0, 1, 2}}
		for i := range 80 {
			automaton.Transitions = append(automaton.Transitions, constraint.Transition[int, int]{From: i / 4, On: r.IntN(4), To: r.IntN(20)})
		}
		m.Add(constraint.Regular(xs, automaton), constraint.Sequence(xs, []int{1, 2}, 7, 2, 4))
		return xs
	},
	"Circuit": func(m *csp.Model, _ *rand.Rand, n int) []csp.Var[int] {
		next, previous := csp.NewVars(m, "next", n, csp.Range(0, n-1)), csp.NewVars(m, "previous", n, csp.Range(0, n-1))
		m.Add(constraint.Circuit(next), constraint.Inverse(next, previous))
		return next
	},
	"NoOverlap": func(m *csp.Model, r *rand.Rand, n int) []csp.Var[int] {
		tasks, starts := randomTasks(m, r, n, 9*n)
		m.Add(constraint.NoOverlap(tasks...))
		return starts
	},
	"Cumulative": func(m *csp.Model, r *rand.Rand, n int) []csp.Var[int] {
		tasks, starts := randomTasks(m, r, n, 9*n)
		m.Add(constraint.Cumulative(10, tasks...))
		return starts
	},
}

// eachLoad minimises a random sum under each load, which no search gets to the end of.
func eachLoad(b *testing.B, n int, run func(b *testing.B, m *csp.Model)) {
	for _, name := range slices.Sorted(maps.Keys(loads)) {
		b.Run(name, func(b *testing.B) {
			m, r := csp.NewModel(), rand.New(rand.NewPCG(1, 0))
			xs := loads[name](m, r, n)
			m.Minimise(constraint.Total(m, "cost", constraint.Weighted(r.Perm(len(xs)), xs)))
			run(b, m)
		})
	}
}

// BenchmarkGlobals spends a fixed amount of work on each global constraint.
func BenchmarkGlobals(b *testing.B) {
	eachLoad(b, 40, func(b *testing.B, m *csp.Model) {
		b.ReportAllocs()
		for b.Loop() {
			result, err := csp.Solve(context.Background(), m, csp.WithWorkLimit(5e6))
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(float64(result.Stats.Failures), "failures")
		}
	})
}

// BenchmarkGlobalsDeadline reports how late a search of a large model returns.
func BenchmarkGlobalsDeadline(b *testing.B) {
	eachLoad(b, 2000, func(b *testing.B, m *csp.Model) {
		var latest time.Duration
		for b.Loop() {
			for limit := 5 * time.Millisecond; limit < time.Second; limit *= 4 {
				deadline := time.Now().Add(limit)
				ctx, cancel := context.WithDeadline(context.Background(), deadline)
				_, err := csp.Solve(ctx, m)
				cancel()
				if latest = max(latest, time.Since(deadline)); err != nil {
					b.Fatal(err)
				}
			}
		}
		b.ReportMetric(float64(latest.Microseconds())/1000, "ms-late")
	})
}
