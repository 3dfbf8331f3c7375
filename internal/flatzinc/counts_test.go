package flatzinc

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/escala/escala/internal/testkit/proptest"
)

// The sums are mostly counts, and sometimes differ from one in a weight or a value.
func TestCountsAgainstBruteForce(t *testing.T) {
	const counted = sampleIntegers
	values := []int{0, 1, 2, 3}
	proptest.Check(t, 400, func(t *rapid.T) {
		var variables, constraints strings.Builder
		var rules []func([]int) bool
		for i := range counted {
			fmt.Fprintf(&variables, "var 0..3: v%d :: output_var;\n", i)
		}
		slip := func() int { return rapid.IntRange(0, 19).Draw(t, "slip") / 19 }
		for row := range rapid.IntRange(2, 4).Draw(t, "rows") {
			value, sign := rapid.IntRange(0, 3).Draw(t, "value"), rapid.SampledFrom([]int{1, -1}).Draw(t, "sign")
			var weights, wanted []int
			var terms []string
			for i := range counted {
				weights, wanted = append(weights, sign+slip()), append(wanted, value+slip())
				terms = append(terms, fmt.Sprintf("b%d_%d", row, i))
				fmt.Fprintf(&variables, "var bool: %s;\n", terms[i])
				fmt.Fprintf(&constraints, "constraint int_eq_reif(v%d, %d, %s);\n", i, wanted[i], terms[i])
			}
			total, weight := rapid.IntRange(0, counted-1).Draw(t, "total"), rapid.SampledFrom([]int{0, 0, -sign, -sign, sign}).Draw(t, "weight")
			op, constant := rapid.SampledFrom([]string{"eq", "le"}).Draw(t, "op"), sign*rapid.IntRange(-1, 2).Draw(t, "constant")
			fmt.Fprintf(&constraints, "constraint int_lin_%s([%s, %d], [%s, v%d], %d);\n", op, joined(weights), weight, joined(terms), total, constant)
			rules = append(rules, func(v []int) bool {
				sum := weight * v[total]
				for i, w := range weights {
					sum += w * boolean(v[i] == wanted[i]).n
				}
				return sum == constant || op == "le" && sum < constant
			})
		}
		var want []string
		eachTuple(slices.Repeat([][]int{values}, counted), nil, func(v []int) {
			if !slices.ContainsFunc(rules, func(holds func([]int) bool) bool { return !holds(v) }) {
				want = append(want, printed(v))
			}
		})
		text := variables.String() + constraints.String() + "solve satisfy;"
		got := solutionsOf(solve(t, text, Options{All: true}))
		if diff := cmp.Diff(slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(got))); diff != "" {
			t.Fatalf("%s\n%s", text, diff)
		}
	})
}
