// Package sat keeps the clauses of a search, posted and learnt, and propagates
// them over the trail.
//
// A literal that a clause mentions is an atom. Atoms are made on demand, as in lazy
// clause generation (Feydy and Stuckey, 2009), so a wide range needs no Boolean
// encoding.
package sat

import (
	"slices"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
)

// Clauses is the clause database of one search.
type Clauses struct {
	trail    *trail.Trail
	store    store
	atoms    atoms
	activity vsids
	phase    []bool // by atom: how it last stood
	capacity int    // learnt clauses kept before the next reduction

	unsimplified bool  // the root has settled atoms since the last simplification
	visits       int64 // watchers read since then

	assigned int64 // atoms, since the last sweep

	buffer []Lit
	inUse  []*ID
}

const (
	firstCapacity  = 4000
	capacityGrowth = 300
)

// New returns a database with no clauses.
func New(t *trail.Trail) Clauses { return Clauses{trail: t, capacity: firstCapacity} }

// Add stores a clause at the root, less its false literals. An LBD of 0 makes it
// permanent. If one literal or none is left, it returns what must be true instead.
func (c *Clauses) Add(lits []domain.Lit, lbd int) (unit domain.Lit, isUnit bool) {
	domains := &c.trail.Domains
	if slices.ContainsFunc(lits, domains.True) {
		return domain.Always, false
	}
	open := c.buffer[:0]
	for _, l := range lits {
		if domains.False(l) {
			continue
		}
		if d := domains.Of(l.Var()); d.Boolean {
			l = d.AsBound(l)
		}
		open = append(open, c.atom(l))
	}
	slices.Sort(open)
	open = slices.Compact(open)
	c.buffer = open
	switch len(open) {
	case 0:
		return domain.Never, true
	case 1:
		return c.Meaning(open[0]), true
	}
	c.store.Add(open, lbd)
	return domain.Always, false
}

// Learn stores a clause whose literals are all false but the first, with the newest
// of those second. It returns the reason for the first.
func (c *Clauses) Learn(clause []domain.Lit, lbd int) trail.Reason {
	if c.store.Learnt() >= c.capacity {
		c.reduce()
	}
	c.buffer = c.buffer[:0]
	for _, l := range clause {
		c.buffer = append(c.buffer, c.atom(l))
	}
	return Unit{c.buffer[0], c.store.Add(c.buffer, lbd)}.Reason()
}

func (c *Clauses) reduce() {
	c.inUse = slices.Grow(c.inUse[:0], c.trail.Len())
	for at := range int32(c.trail.Len()) {
		if why := &c.trail.At(at).Why; why.Kind == trail.ByClause {
			c.inUse = append(c.inUse, (*ID)(&why.At))
		}
	}
	c.store.Reduce(c.inUse)
	c.capacity += capacityGrowth
}

// Propagate passes on a trail entry whose variable [Clauses.Mentions]. It returns
// the literals that this forces, valid until the next call, and the work done.
func (c *Clauses) Propagate(at int32) (forced []Unit, work int) {
	c.store.Units, c.store.Visits = c.store.Units[:0], 0
	for _, a := range c.decide(at) {
		c.store.Assign(a.lit)
		c.assigned++
	}
	c.visits += int64(c.store.Visits)
	return c.store.Units, c.store.Visits / 2
}

// Reason returns the reason to put on the trail with a forced literal.
func (u Unit) Reason() trail.Reason {
	return trail.Reason{Kind: trail.ByClause, By: trail.NoPropagator, At: int32(u.Clause), Note: int32(u.Lit)}
}

// AppendReason appends the literals that made a clause force its last one.
func (c *Clauses) AppendReason(because []domain.Lit, why trail.Reason) []domain.Lit {
	for _, a := range c.store.Lits(ID(why.At)) {
		if a != Lit(why.Note) {
			because = append(because, c.Meaning(a.Not()))
		}
	}
	return because
}

// BumpReason records that a reason, if it is a clause, took part in a conflict.
func (c *Clauses) BumpReason(why trail.Reason) {
	if why.Kind == trail.ByClause {
		c.store.Bump(ID(why.At))
	}
}

// RateReason records that a reason, if it is a clause, now spans that many levels.
func (c *Clauses) RateReason(why trail.Reason, lbd int) {
	if why.Kind == trail.ByClause {
		c.store.Rate(ID(why.At), lbd)
	}
}

// Rephase sets the saved phase of each atom to what a function makes of it.
func (c *Clauses) Rephase(phase func(old bool) bool) {
	for atom, old := range c.phase {
		c.phase[atom] = phase(old)
	}
}

// Bump records that a literal took part in a conflict.
func (c *Clauses) Bump(l domain.Lit) { c.activity.Bump(c.atom(l).Atom()) }

// Decay makes later conflicts count for more than earlier ones.
func (c *Clauses) Decay() {
	c.activity.Decay()
	c.store.Decay()
}

// PopActive takes out the atom with the greatest part in recent conflicts, in its
// saved phase. It may be true or false already, and returns when it is next undone.
func (c *Clauses) PopActive() (l domain.Lit, ok bool) {
	atom, ok := c.activity.Pop()
	if !ok {
		return domain.Always, false
	}
	if l = c.atoms.meanings[atom]; !c.phase[atom] {
		l = l.Not()
	}
	return l, true
}
