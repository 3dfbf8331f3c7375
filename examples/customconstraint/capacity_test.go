package main

import (
	"fmt"
	"testing"

	"github.com/escala/escala/csp"
	"github.com/escala/escala/csp/csptest"
)

func drawCapacity(c *csptest.Case) capacity {
	counts := c.Ints(c.Draw(1, 4), 0, 4)
	sizes := make([]int, len(counts))
	for i := range sizes {
		sizes[i] = c.Draw(1, 5)
	}
	return capacity{counts, sizes, c.Draw(0, 20)}
}

func TestCapacity(t *testing.T) {
	for _, v := range versions {
		err := csptest.Check(func(c *csptest.Case) csp.Constraint { return v.of(drawCapacity(c)) })
		if err != nil {
			t.Errorf("%s: %v", v.name, err)
		}
	}
}

// hasty has the mistake that the guide shows.
type hasty struct{ capacity }

func (c hasty) Rejects(partial csp.Assignment) bool {
	load := 0
	for i, count := range c.counts {
		if n, ok := count.Lookup(partial); ok {
			load += c.sizes[i] * n
		}
	}
	return load >= c.limit // wrong: a full van is allowed
}

func Example_mistake() {
	fmt.Println(csptest.Check(func(c *csptest.Case) csp.Constraint { return hasty{drawCapacity(c)} }))
	// Output:
	// csptest: the method Rejects refuses {x0=0}, which is part of the solution x0=0
	//   variables: x0 in [0]
	//   draws: [1 1 0]
}
