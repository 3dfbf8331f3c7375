package sat

import (
	"math"
	"slices"
)

// ForgetRoot follows [trail.Trail.ForgetRoot]. It simplifies the clauses if the root has
// settled more atoms, and sweeps the atoms, each once the search has cost far more than
// that will.
func (c *Clauses) ForgetRoot() {
	const (
		stepsPerWord = 16
		fewAtoms     = 16    // of one variable and kind
		faded        = 1e-10 // of a bump: about 450 conflicts old
	)
	c.unsimplified = c.unsimplified || len(c.atoms.decided) > 0
	c.atoms.decided, c.atoms.late = c.atoms.decided[:0], c.atoms.late[:0]
	cost := stepsPerWord * int64(len(c.store.words)+len(c.store.watches))
	if c.unsimplified && c.visits > cost {
		c.store.Simplify()
		c.unsimplified, c.visits = false, 0
	}
	if c.assigned > cost {
		c.sweep(fewAtoms, faded*c.activity.bump)
	}
}

// ForgetLearnt is for a search that stops learning, just after [Clauses.ForgetRoot]. It drops
// the learnt clauses, and the atoms that only they had.
func (c *Clauses) ForgetLearnt() {
	c.store.Forget()
	c.sweep(0, math.Inf(1))
}

// sweep drops, from the lists longer than given, the atoms that are in no clause and no more
// active than given. A bound that moves must otherwise pass every atom ever made on its way.
func (c *Clauses) sweep(longerThan int, activity float64) {
	used, all := c.store.Used(), &c.atoms
	release := func(a atomAt) bool {
		if used[a.lit.Atom()] || c.activity.activity[a.lit.Atom()] > activity {
			return false
		}
		c.store.Clear(a.lit)
		c.activity.activity[a.lit.Atom()], all.spare = 0, append(all.spare, a.lit)
		return true
	}
	for x := range all.lists {
		l := &all.lists[x]
		for _, list := range [...]*[]atomAt{&l.bounds, &l.equals} {
			if len(*list) > longerThan {
				*list = slices.DeleteFunc(*list, release)
			}
		}
		all.mentioned[x] = len(l.bounds)+len(l.equals) > 0
	}
	c.activity.DropInactive()
	c.assigned = 0
}
