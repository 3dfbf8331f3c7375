package mip_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/internal/testkit/proptest"
)

var alone = csp.WithMethods(csp.LinearRelaxation)

// A puzzle is a model with a second statement of it in plain Go.
type puzzle struct {
	*csp.Model
	random     *rand.Rand
	vars       []csp.Var[int]
	values     [][]int
	planted    []int // most rules are made to hold here
	rules      []func(x []int) bool
	objectives [][]int // weights, to minimise
	totals     []csp.Var[int]
	signs      []int
}

func (p *puzzle) between(lo, hi int) int { return lo + p.random.IntN(hi-lo+1) }

// newPuzzle makes variables with about so many combinations of values.
func newPuzzle(t *rapid.T, combinations float64) *puzzle {
	p := &puzzle{Model: csp.NewModel(), random: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))}
	widest := rapid.SampledFrom([]int{2, 2, 3, 6, 30}).Draw(t, "widest")
	shift := rapid.SampledFrom([]int{0, 0, -3, 1000}).Draw(t, "shift")
	for combinations > 1 {
		first, step := shift*p.between(0, 1), max(1, p.between(-6, 3))
		values := make([]int, max(2, p.between(-widest/2, widest)))
		for i := range values {
			values[i] = first + i*step
		}
		p.vars = append(p.vars, csp.NewVar(p.Model, fmt.Sprint("x", len(p.vars)), csp.Values(values...)))
		p.values, p.planted = append(p.values, values), append(p.planted, values[p.random.IntN(len(values))])
		combinations /= float64(len(values))
	}
	return p
}

// weights mixes sizes up to the largest with tiny ones.
func (p *puzzle) weights(largest int) []int {
	weights, density, signed, mixed := make([]int, len(p.vars)), p.between(2, 10), p.between(0, 1), p.between(0, 2) == 0
	for i := range weights {
		if p.between(1, 10) > density {
			continue
		}
		if weights[i] = p.between(-signed*largest, largest); mixed && p.between(0, 1) == 0 {
			weights[i] = p.between(-2, 2)
		}
	}
	return weights
}

func dot(weights, x []int) (sum int) {
	for i, w := range weights {
		sum += w * x[i]
	}
	return sum
}

func (p *puzzle) row(largest int) (csp.Constraint, func([]int) bool) {
	weights := p.weights(largest)
	sum, limit := constraint.Weighted(weights, p.vars), dot(weights, p.planted)
	switch slack := p.between(-largest/16, largest); p.between(0, 9) {
	case 0:
		return constraint.Linear(sum, csp.EQ, limit), func(x []int) bool { return dot(weights, x) == limit }
	case 1:
		return constraint.Linear(sum, csp.NE, limit+1), func(x []int) bool { return dot(weights, x) != limit+1 }
	case 2, 3, 4:
		return constraint.Linear(sum, csp.GE, limit-slack), func(x []int) bool { return dot(weights, x) >= limit-slack }
	default:
		return constraint.Linear(sum, csp.LE, limit+slack), func(x []int) bool { return dot(weights, x) <= limit+slack }
	}
}

func (p *puzzle) addRule(largest int) {
	i, j := p.random.IntN(len(p.vars)), p.random.IntN(len(p.vars))
	value := p.values[i][p.random.IntN(len(p.values[i]))]
	c, holds := p.row(largest)
	switch row := holds; p.between(0, 13) {
	case 0, 1:
		c, holds = constraint.If(constraint.Is(p.vars[i], value), c), func(x []int) bool { return x[i] != value || row(x) }
	case 2:
		c = constraint.If(constraint.Linear(constraint.Sum(p.vars[i]), csp.GE, value), c)
		holds = func(x []int) bool { return x[i] < value || row(x) }
	case 3:
		other, otherHolds := p.row(largest)
		c, holds = constraint.Or(c, other), func(x []int) bool { return row(x) || otherHolds(x) }
	case 4:
		times := 0
		for _, x := range p.planted {
			if x == value {
				times++
			}
		}
		c, holds = constraint.Count(p.vars, value, times, times+1), func(x []int) bool {
			n := len(slices.DeleteFunc(slices.Clone(x), func(v int) bool { return v != value }))
			return n == times || n == times+1
		}
	case 6: // the two literals share a column
		other := p.planted[j]
		c = constraint.Iff(constraint.Is(p.vars[i], value), constraint.Linear(constraint.Sum(p.vars[j]), csp.GE, other))
		holds = func(x []int) bool { return (x[i] == value) == (x[j] >= other) }
	case 7: // and so do those of each row
		var rows [][]int
		for from, to := range p.random.Perm(min(len(p.values[i]), len(p.values[j]))) {
			rows = append(rows, []int{p.values[i][from], p.values[j][to]})
		}
		c = constraint.Table([]csp.Var[int]{p.vars[i], p.vars[j]}, rows)
		holds = func(x []int) bool {
			return slices.ContainsFunc(rows, func(row []int) bool { return row[0] == x[i] && row[1] == x[j] })
		}
	case 5: // it gives no rows
		barred := (p.planted[i] + 2*p.planted[j] + 1) & 3
		c, holds = oddity{p.vars[i], p.vars[j], barred}, func(x []int) bool { return (x[i]+2*x[j])&3 != barred }
	}
	p.Add(c)
	p.rules = append(p.rules, holds)
}

type oddity struct {
	x, y   csp.Var[int]
	barred int
}

func (o oddity) Scope() []csp.Variable { return []csp.Variable{o.x, o.y} }

func (o oddity) Satisfied(a csp.Assignment) bool { return (o.x.Value(a)+2*o.y.Value(a))&3 != o.barred }

func (p *puzzle) addObjective(largest int) {
	weights, sign := p.weights(largest), 2*p.between(0, 1)-1
	total := constraint.Total(p.Model, fmt.Sprint("total", len(p.totals)), constraint.Weighted(weights, p.vars).Times(sign))
	if sign > 0 {
		p.Minimise(total)
	} else {
		p.Maximise(total)
	}
	if floor := dot(weights, p.planted) - p.between(0, largest); p.between(0, 5) == 0 {
		p.Add(constraint.Linear(constraint.Sum(total).Times(sign), csp.GE, floor))
		p.rules = append(p.rules, func(x []int) bool { return dot(weights, x) >= floor })
	}
	p.objectives, p.totals, p.signs = append(p.objectives, weights), append(p.totals, total), append(p.signs, sign)
}

func drawPuzzle(t *rapid.T, combinations float64, objectives int) *puzzle {
	p := newPuzzle(t, combinations)
	huge := math.MaxInt / 8 / 1100 / len(p.vars)
	sizes := rapid.SampledFrom([]int{1, 3, 20, 100, 1000, min(huge, 1_000_000_000), huge})
	for range rapid.IntRange(1, 8).Draw(t, "rules") {
		p.addRule(sizes.Draw(t, "largest"))
	}
	for range objectives {
		p.addObjective(min(sizes.Draw(t, "dearest"), csp.MaxInt/1100/len(p.vars)))
	}
	return p
}

// best tries every combination.
func (p *puzzle) best() (costs []int, found bool) {
	x := make([]int, len(p.vars))
	var try func(i int)
	try = func(i int) {
		if i < len(x) {
			for _, x[i] = range p.values[i] {
				try(i + 1)
			}
		} else if !slices.ContainsFunc(p.rules, func(holds func([]int) bool) bool { return !holds(x) }) {
			var these []int
			for _, weights := range p.objectives {
				these = append(these, dot(weights, x))
			}
			if !found || slices.Compare(these, costs) < 0 {
				costs, found = these, true
			}
		}
	}
	try(0)
	return costs, found
}

// solve returns the costs of the solution and the highest bound that was ever claimed
// for the first of them.
func (p *puzzle) solve(t *rapid.T, options ...csp.Option) (status csp.Status, costs []int, bound int) {
	bound = math.MinInt
	result, err := csp.Solve(t.Context(), p.Model, append(options, csp.WithBoundProgress(func(r csp.Result) {
		if len(r.Bounds) > 0 {
			bound = max(bound, p.signs[0]*r.Bounds[0])
		}
	}))...)
	if err != nil {
		t.Fatal(err)
	}
	for i, total := range p.totals {
		if value, ok := total.Lookup(result.Solution); ok {
			costs = append(costs, p.signs[i]*value)
		}
	}
	return result.Status, costs, bound
}

func TestAloneItAgreesWithBruteForce(t *testing.T) {
	proptest.Check(t, 1000, func(t *rapid.T) {
		p := drawPuzzle(t, rapid.SampledFrom([]float64{10, 300, 5000}).Draw(t, "size"), rapid.IntRange(0, 2).Draw(t, "objectives"))
		want, found := p.best()
		wantStatus := csp.Infeasible
		if found {
			wantStatus = []csp.Status{csp.Feasible, csp.Optimal, csp.Optimal}[len(want)]
		}
		status, got, bound := p.solve(t, alone)
		if diff := cmp.Diff(want, got); status != wantStatus || diff != "" || len(want) > 0 && bound > want[0] {
			t.Fatalf("%v with bound %d, want %v; costs (-want +got):\n%s", status, bound, wantStatus, diff)
		}
	})
}

// These are large enough for cuts, learning, dives and neighbourhoods to take part.
func TestAloneItAgreesWithClauseLearning(t *testing.T) {
	proptest.Check(t, 80, func(t *rapid.T) {
		p := drawPuzzle(t, 1e8, 1)
		wantStatus, want, wantBound := p.solve(t, csp.WithMethods(csp.ClauseLearning), csp.WithWorkLimit(500_000))
		limit := rapid.SampledFrom([]int64{3000, 20_000, 1e6, 1e6, 1e6}).Draw(t, "work")
		status, got, bound := p.solve(t, alone, csp.WithWorkLimit(limit))
		if status == csp.Optimal {
			bound = got[0]
		}
		if wantStatus == csp.Optimal {
			wantBound = want[0]
		}
		if want != nil && (status == csp.Infeasible || bound > want[0]) || got != nil && (wantStatus == csp.Infeasible || wantBound > got[0]) {
			t.Fatalf("%v at %v with bound %d, against %v at %v with bound %d", status, got, bound, wantStatus, want, wantBound)
		}
	})
}

// marketSplit is far too hard to finish.
func marketSplit() *csp.Model {
	m, random := csp.NewModel(), rand.New(rand.NewPCG(1, 2))
	x, missed := csp.NewVars(m, "x", 60, csp.Bools()), csp.NewVars(m, "missed", 6, csp.Range(0, 5000))
	for _, slack := range missed {
		weights := make([]int, len(x))
		for i := range weights {
			weights[i] = random.IntN(100)
		}
		m.Add(constraint.Linear(constraint.Weighted(weights, x).Plus(constraint.Sum(slack)), csp.EQ, 1500))
	}
	m.Minimise(constraint.Total(m, "total", constraint.Sum(missed...)))
	return m
}

func TestAStoppedSearchRepeatsItselfAndLeavesNoGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	for _, limit := range []int64{5000, 100_000, 2_000_000} {
		var stats [2]csp.Stats
		for i := range stats {
			result, err := csp.Solve(t.Context(), marketSplit(), csp.WithMethods(csp.LinearRelaxation, csp.ClauseLearning), csp.WithWorkLimit(limit))
			if err != nil || result.Status == csp.Optimal || result.Status == csp.Infeasible || result.Stats.Work > limit+10_000 {
				t.Fatalf("with a limit of %d: %v, %v after %d", limit, err, result.Status, result.Stats.Work)
			}
			result.Stats.Elapsed = 0
			stats[i] = result.Stats
		}
		if diff := cmp.Diff(stats[0], stats[1]); diff != "" {
			t.Errorf("two runs differ:\n%s", diff)
		}
	}
	if after := runtime.NumGoroutine(); after > before {
		t.Errorf("%d goroutines, and %d before", after, before)
	}
}
