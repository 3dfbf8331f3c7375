package constraint

import (
	"slices"

	"github.com/escala/escala/constraint/internal/schedule"
	"github.com/escala/escala/csp"
)

// NoOverlap requires that no two of the tasks run at the same time.
func NoOverlap(tasks ...Task) csp.Constraint {
	tasks = slices.Clone(tasks)
	for i := range tasks {
		tasks[i].Demand, tasks[i].DemandVar = 1, csp.Var[int]{}
	}
	b := resourceBuilder{name: "NoOverlap"}
	c := &noOverlap{b.build(schedule.Amount{Plus: 1}, tasks)}
	if b.err != nil {
		return faulty{b.err}
	}
	return c
}

type noOverlap struct{ resource }

func (c *noOverlap) Post(setup *csp.Setup) { schedule.PostNoOverlap(setup, c.tasks) }
