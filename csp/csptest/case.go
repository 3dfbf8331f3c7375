package csptest

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/escala/escala/csp"
)

// Case is the source of one random case. It is valid during the call of the
// build function that receives it, on that goroutine.
type Case struct {
	model   csp.Model
	random  *rand.Rand // nil when the choices are replayed
	choices []int      // each from 0, which is the simplest
	next    int
	drawn   []int
	domains []string
}

// choose returns a number below n.
func (c *Case) choose(n int) int {
	if c.next == len(c.choices) {
		c.choices = append(c.choices, 0)
		if c.random != nil {
			c.choices[c.next] = c.random.IntN(n)
		}
	}
	c.choices[c.next] = min(c.choices[c.next], n-1)
	c.next++
	return c.choices[c.next-1]
}

// Draw returns a number from lo to hi, for a size or a parameter. Shrinking moves
// it towards lo.
func (c *Case) Draw(lo, hi int) int {
	n := lo + c.choose(max(hi-lo+1, 1))
	c.drawn = append(c.drawn, n)
	return n
}

// Int returns a new variable with some of the integers from lo to hi.
func (c *Case) Int(lo, hi int) csp.Var[int] {
	var values []int
	for v := lo; v <= hi; v++ {
		values = append(values, v)
	}
	return Var(c, values...)
}

// Ints returns n variables, each made by [Case.Int].
func (c *Case) Ints(n, lo, hi int) []csp.Var[int] {
	xs := make([]csp.Var[int], n)
	for i := range xs {
		xs[i] = c.Int(lo, hi)
	}
	return xs
}

// Var returns a new variable with some of the given values, at least one.
func Var[T comparable](c *Case, values ...T) csp.Var[T] {
	var kept []T
	for _, v := range values {
		if c.choose(4) > 0 {
			kept = append(kept, v)
		}
	}
	if len(kept) == 0 && len(values) > 0 {
		kept = append(kept, values[c.choose(len(values))])
	}
	name := fmt.Sprintf("x%d", len(c.domains))
	c.domains = append(c.domains, fmt.Sprintf("%s in %v", name, kept))
	return csp.NewVar(&c.model, name, csp.Values(kept...))
}

func (c *Case) describe() string {
	text := "  variables: " + strings.Join(c.domains, ", ")
	if len(c.drawn) > 0 {
		text += fmt.Sprint("\n  draws: ", c.drawn)
	}
	return text
}
