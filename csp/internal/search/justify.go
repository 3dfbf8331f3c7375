package search

import (
	"cmp"
	"slices"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
)

// justification rebuilds the best schedule with each task in turn as late as it can go, and
// then that one with each as early. Tasks that were left to the end come first on the way
// back, and the others fill the gaps (Valls, Ballestín and Quintanilla, "Justification and
// RCPSP: A Technique That Pays", 2005).
type justification struct {
	order    []domain.Var
	placed   trail.Cell // the variables of the order before this index are fixed
	backward bool
}

// startJustifying goes forward after a backward pass that improved, and otherwise mostly backward.
func (t *Tree) startJustifying(again bool) {
	j, s, random := &t.justification, t.lns.times, t.e.Random
	j.backward = !again && random.IntN(4) > 0
	j.order = append(j.order[:0], s.wide...)
	j.placed.Set(&t.e.Trail, 0)
	if s.sortByValue(j.order); !j.backward {
		return
	}
	// A task that is close to its latest start ends late.
	slices.Reverse(j.order)
	if random.IntN(4) > 0 {
		slack := func(x domain.Var) int { return t.domains.Max(x) - t.guide.target[x] }
		slices.SortStableFunc(j.order, func(x, y domain.Var) int { return cmp.Compare(slack(x), slack(y)) })
	}
}

// byJustifying keeps the choices that concern one task alone, such as its machine.
func (t *Tree) byJustifying() domain.Lit {
	j := &t.justification
	for i := j.placed.Get(); i < len(j.order); i++ {
		x := j.order[i]
		if t.domains.Fixed(x) {
			continue
		}
		j.placed.Set(&t.e.Trail, i)
		for _, c := range t.lns.times.choicesOf[x] {
			if code, known := t.guide.targetOf(c.x); known && len(c.about) == 1 && t.domains.Open(c.x.Eq(code)) {
				return c.x.Eq(code)
			}
		}
		if j.backward {
			return x.Eq(t.domains.Max(x))
		}
		return x.Eq(t.domains.Min(x))
	}
	return t.byWeight()
}
