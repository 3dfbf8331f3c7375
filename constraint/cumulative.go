package constraint

import (
	"github.com/escala/escala/constraint/internal/schedule"
	"github.com/escala/escala/csp"
)

// Cumulative requires the demands of the tasks that run at any one time to add
// up to at most capacity, which must not be negative.
func Cumulative(capacity int, tasks ...Task) csp.Constraint {
	return newCumulative("Cumulative", capacity, csp.Var[int]{}, tasks)
}

// CumulativeVar is like [Cumulative], with a capacity that the search chooses.
func CumulativeVar(capacity csp.Var[int], tasks ...Task) csp.Constraint {
	if capacity.Ref() == 0 {
		return invalid("CumulativeVar", "the capacity was not made by NewVar")
	}
	return newCumulative("CumulativeVar", 0, capacity, tasks)
}

type cumulative struct{ resource }

func newCumulative(name string, constant int, capacity csp.Var[int], tasks []Task) csp.Constraint {
	b := resourceBuilder{name: name}
	c := &cumulative{b.build(b.amount("the capacity", constant, capacity), tasks)}
	if b.err != nil {
		return faulty{b.err}
	}
	return c
}

func (c *cumulative) Post(setup *csp.Setup) { schedule.PostCumulative(setup, c.tasks, c.capacity) }
