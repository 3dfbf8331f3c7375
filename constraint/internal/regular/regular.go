// Package regular has the constraint that an automaton accepts a sequence. It
// follows Pesant, "A Regular Language Membership Constraint for Finite Sequences
// of Variables" (2004).
package regular

import (
	"slices"

	"github.com/escala/escala/constraint/internal/core"
	"github.com/escala/escala/constraint/internal/unary"
	"github.com/escala/escala/csp"
)

// Automaton has states numbered from 0, and starts in state 0.
type Automaton struct {
	States int
	Steps  []Step
	Accept []int
}

// Step is a transition on reading a code.
type Step struct{ From, Code, To, Cost int }

// New requires the automaton to accept the codes of xs.
func New(xs []csp.Variable, a Automaton) csp.Constraint { return newRegular(xs, a) }

func newRegular(xs []csp.Variable, a Automaton) *regular {
	return &regular{core.Over(xs...), a, newGraph(a)}
}

type regular struct {
	core.Vars
	Automaton
	*graph
}

func (c *regular) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

// Rejects lets an unassigned variable have any value.
func (c *regular) Rejects(a csp.Assignment) bool {
	buffer := core.BorrowInts(2 * c.States)
	defer core.ReturnInts(buffer)
	now, next := (*buffer)[:c.States], (*buffer)[c.States:]
	now[0] = 1
	for _, x := range c.Refs {
		code, known := a.Code(x)
		value := c.index.Find(code)
		for state, reached := range now {
			for k := 0; reached == 1 && k < len(c.out[state]); k++ {
				if b := c.out[state][k]; !known || b.has(value) {
					next[b.state] = 1
				}
			}
		}
		now, next = next, now
		clear(next)
	}
	return !slices.ContainsFunc(c.Accept, func(state int) bool { return now[state] == 1 })
}

func (c *regular) Post(setup *csp.Setup) {
	work := c.newScratch()
	boundaries := c.unroll(setup.State(), work)
	if boundaries == nil {
		if !setup.State().Stopped() {
			setup.AddClause()
		}
		return
	}
	for _, x := range c.List {
		setup.Post(unary.OneOf(x, c.codes))
	}
	if c.postPaths(setup, boundaries, work) {
		return
	}
	for i := range boundaries {
		boundaries[i].x = setup.NewVar(0, len(boundaries[i].states)-1)
	}
	layers := make([]layer, len(c.Refs))
	for i, x := range c.List {
		layers[i] = layer{c.graph, work, x.Ref(), &boundaries[i], &boundaries[i+1]}
		r := setup.Register(&layers[i], csp.Cheap)
		core.WatchAll(r, []csp.Ref{x.Ref(), boundaries[i].x, boundaries[i+1].x}, csp.OnDomain)
		r.Idempotent()
	}
}

// Violation is the fewest variables that must change for the automaton to accept.
func (c *regular) Violation(a csp.Assignment) int {
	buffer := core.BorrowInts(2 * c.States)
	defer core.ReturnInts(buffer)
	// Each state has the most values that a way to it keeps, plus 1, or 0 if there is no way.
	now, next := (*buffer)[:c.States], (*buffer)[c.States:]
	now[0] = 1
	for _, x := range c.Refs {
		value := c.index.Find(core.CodeIn(a, x))
		for state, kept := range now {
			for k := 0; kept > 0 && k < len(c.out[state]); k++ {
				b := c.out[state][k]
				next[b.state] = max(next[b.state], kept+core.Bit(b.has(value)))
			}
		}
		now, next = next, now
		clear(next)
	}
	kept := 0
	for _, state := range c.Accept {
		kept = max(kept, now[state])
	}
	return len(c.Refs) + 1 - kept
}

// ViolationWork implements [csp.WeighedMeasurer].
func (c *regular) ViolationWork() int { return 1 + len(c.Refs)*(c.States+len(c.Steps))/10 }
