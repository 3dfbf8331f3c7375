package main

import "github.com/escala/escala/csp"

// capacity requires counts[i] items of sizes[i] each to fit within limit.
// Sizes are above 0.
type capacity struct {
	counts []csp.Var[int]
	sizes  []int
	limit  int
}

func (c capacity) Scope() []csp.Variable { return csp.Scope(c.counts...) }

func (c capacity) Satisfied(a csp.Assignment) bool {
	load := 0
	for i, count := range c.counts {
		load += c.sizes[i] * count.Value(a)
	}
	return load <= c.limit
}
