package constraint_test

import (
	"flag"
	"testing"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/csp/csptest"
)

var (
	kitCases = flag.Int("kit.cases", 40, "random cases for each global constraint")
	kitSeed  = flag.Uint64("kit.seed", 1, "seed of those cases")
)

// conformAll is like conform, with flags for a longer run.
func conformAll(t *testing.T, builders map[string]builder) {
	t.Helper()
	for name, build := range builders {
		t.Run(name, func(t *testing.T) {
			if err := csptest.Check(build, csptest.WithCases(*kitCases), csptest.WithSeed(*kitSeed)); err != nil {
				t.Error(err)
			}
			negated := func(c *csptest.Case) csp.Constraint { return constraint.Not(build(c)) }
			if err := csptest.Check(negated, csptest.WithCases(*kitCases/8+1), csptest.WithSeed(*kitSeed+1)); err != nil {
				t.Errorf("negated: %v", err)
			}
		})
	}
}
