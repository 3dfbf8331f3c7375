package constraint

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/escala/escala/constraint/internal/schedule"
	"github.com/escala/escala/csp"
)

// Task is something that takes time, for [NoOverlap] and [Cumulative]. It runs
// from its start up to, but not at, its start plus its duration, so a task of no
// duration is in nobody's way. Only Start must be set. Goroutines may share a
// Task to read.
type Task struct {
	Start csp.Var[int]
	// Duration is how long the task runs. For a duration that the search chooses,
	// set DurationVar instead. Neither may be negative.
	Duration    int
	DurationVar csp.Var[int]
	// Demand is how much of a cumulative resource the task holds while it runs.
	// For a demand that the search chooses, set DemandVar instead. Neither may be
	// negative. NoOverlap ignores both.
	Demand    int
	DemandVar csp.Var[int]
	// Present makes the task optional: when it is false, the task does not run,
	// and its other variables are free.
	Present csp.Var[bool]
}

// resource is some tasks whose demands must stay within a capacity.
type resource struct {
	variables
	tasks    []schedule.Task
	capacity schedule.Amount
}

// resourceBuilder gathers a scope, and the first fault.
type resourceBuilder struct {
	name  string
	scope []csp.Variable
	size  float64 // no sum of times or of demands is larger
	err   error
}

func (b *resourceBuilder) amount(what string, constant int, x csp.Var[int]) schedule.Amount {
	lo, hi := constant, constant
	if x.Ref() != 0 {
		lo, hi = x.Bounds()
		b.scope = append(b.scope, x)
	}
	switch {
	case b.err != nil:
	case x.Ref() != 0 && constant != 0:
		b.err = invalid(b.name, "%s is given both as %d and as %q", what, constant, x.Name()).err
	case lo < 0:
		b.err = invalid(b.name, "%s must not be negative, and can be %d", what, lo).err
	case hi > csp.MaxInt:
		b.err = fmt.Errorf("%s: %w: %s can be above %d", b.name, csp.ErrOverflow, what, csp.MaxInt)
	}
	b.size += float64(hi)
	return schedule.Amount{X: x.Ref(), Plus: constant}
}

func (b *resourceBuilder) build(capacity schedule.Amount, tasks []Task) resource {
	list, farthest := make([]schedule.Task, len(tasks)), 0
	for i, t := range tasks {
		if t.Start.Ref() == 0 && b.err == nil {
			b.err = invalid(b.name, "task %d has no start", i).err
		}
		lo, hi := t.Start.Bounds()
		b.scope, farthest = append(b.scope, t.Start), max(farthest, -lo, hi)
		list[i] = schedule.Task{
			Start:    t.Start.Ref(),
			Duration: b.amount(fmt.Sprint("the duration of task ", i), t.Duration, t.DurationVar),
			Demand:   b.amount(fmt.Sprint("the demand of task ", i), t.Demand, t.DemandVar),
		}
		if t.Present.Ref() != 0 {
			b.scope, list[i].Present = append(b.scope, t.Present), t.Present.Ref().Ge(1)
		}
	}
	b.err = cmp.Or(b.err, checkNumbers(b.name, b.scope...))
	if b.size += float64(farthest); b.size > largestSum && b.err == nil {
		b.err = fmt.Errorf("%s: %w: the times and demands could add up to %.3g, and the limit is %.3g",
			b.name, csp.ErrOverflow, b.size, float64(largestSum))
	}
	return resource{over(b.scope...), list, capacity}
}

func (c *resource) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

// Rejects adds up the demands of the tasks that are known in full.
func (c *resource) Rejects(a csp.Assignment) bool {
	room, known := c.capacity.In(a)
	if !known {
		return false
	}
	n := len(c.tasks)
	buffer := borrowInts(6 * n)
	defer intBuffers.Put(buffer)
	times, changes, order := (*buffer)[:0:2*n], (*buffer)[2*n:2*n:4*n], (*buffer)[4*n:4*n]
	for _, t := range c.tasks {
		start, placed := a.Code(t.Start)
		duration, timed := t.Duration.In(a)
		demand, sized := t.Demand.In(a)
		if placed && timed && sized && duration > 0 && t.Present.Holds(codeIn(a, t.Present.Var())) {
			order = append(order, len(times), len(times)+1)
			times, changes = append(times, start, start+duration), append(changes, demand, -demand)
		}
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(times[i], times[j]), cmp.Compare(changes[i], changes[j]))
	})
	for _, i := range order {
		if room -= changes[i]; room < 0 {
			return true
		}
	}
	return false
}
