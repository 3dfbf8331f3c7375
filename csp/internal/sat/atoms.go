package sat

import (
	"slices"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
)

// atoms ties the atoms to the literals that they stand for.
type atoms struct {
	meanings  []domain.Lit // by atom
	lists     []atomLists  // by variable, as far as any has an atom
	mentioned []bool       // likewise: whether it has one
	decided   []decided    // the true ones, in the order of the trail
	spare     []Lit        // those that a sweep has freed
	late      []decided    // those that were made when already true
}

// atomLists has the atoms "x ≥ code" and "x = code" of one variable, by code.
type atomLists struct{ bounds, equals []atomAt }

type atomAt struct {
	code int
	lit  Lit
}

// decided is a clause literal, and the trail entry that made it true.
type decided struct {
	lit Lit
	at  int32
}

// firstAtom returns the place of the first atom whose code is at least from. The codes
// are distinct, so the two ends confine it, to one place if none is missing.
func firstAtom(list []atomAt, from int) int {
	n := len(list)
	if n == 0 || from <= list[0].code {
		return 0
	}
	if from > list[n-1].code {
		return n
	}
	lo, hi := max(0, n-1-(list[n-1].code-from)), min(n-1, from-list[0].code)
	for lo < hi {
		if mid := int(uint(lo+hi) / 2); list[mid].code < from {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// Mentions reports whether x has any atom.
func (c *Clauses) Mentions(x domain.Var) bool {
	return uint(x) < uint(len(c.atoms.mentioned)) && c.atoms.mentioned[x]
}

// MentionsValues reports whether x has atoms for half of its values or more.
func (c *Clauses) MentionsValues(x domain.Var) bool {
	return c.Mentions(x) && 2*len(c.atoms.lists[x].equals) >= c.trail.Domains.Size(x)
}

// Meaning returns the literal that a clause literal stands for.
func (c *Clauses) Meaning(a Lit) domain.Lit { return c.atoms.meanings[a.Atom()] | domain.Lit(a&1) }

// atom returns the clause literal for l, which is open or needs a decision.
func (c *Clauses) atom(l domain.Lit) Lit {
	x, all := l.Var(), &c.atoms
	if more := int(x) + 1 - len(all.lists); more > 0 {
		all.lists, all.mentioned = append(all.lists, make([]atomLists, more)...), append(all.mentioned, make([]bool, more)...)
	}
	list := &all.lists[x].bounds
	if l.Op() >= domain.EQ {
		list = &all.lists[x].equals
	}
	i := firstAtom(*list, l.Stored())
	if i == len(*list) || (*list)[i].code != l.Stored() {
		positive, a := l&^1, c.newAtom()
		*list = slices.Insert(*list, i, atomAt{l.Stored(), a})
		all.meanings[a.Atom()], all.mentioned[x], c.phase[a.Atom()] = positive, true, false
		if c.trail.Domains.True(positive) {
			c.markLate(a)
		} else if c.trail.Domains.False(positive) {
			c.markLate(a.Not())
		}
	}
	return (*list)[i].lit | Lit(l&1)
}

func (c *Clauses) newAtom() (a Lit) {
	all := &c.atoms
	if last := len(all.spare) - 1; last >= 0 {
		a, all.spare = all.spare[last], all.spare[:last]
		return a
	}
	all.meanings, c.phase = append(all.meanings, 0), append(c.phase, false)
	c.activity.Grow()
	return c.store.NewAtom()
}

// markLate notes an atom that was true before it was made.
func (c *Clauses) markLate(a Lit) {
	c.store.Mark(a)
	c.atoms.late = append(c.atoms.late, decided{a, c.trail.Origin(c.Meaning(a))})
}

// decide returns the open clause literals that a trail entry makes true, and notes
// them for undoing.
func (c *Clauses) decide(at int32) []decided {
	e, found := c.trail.At(at), c.atoms.decided
	x, code := e.Lit.Var(), e.Lit.Stored()
	lists := &c.atoms.lists[x]
	switch {
	case c.trail.Domains.Of(x).Boolean:
		found = append(found, decided{lists.bounds[0].lit | Lit(e.Lit&1), at})
	case e.Lit.Op() == domain.NE:
		if i := firstAtom(lists.equals, code); i < len(lists.equals) && lists.equals[i].code == code {
			found = append(found, decided{lists.equals[i].lit.Not(), at})
		}
	default:
		lo, hi := e.After()
		if lo > e.Lo {
			found = c.appendOpen(found, lists.equals, e.Lo, lo-1, 1, at)
			found = c.appendOpen(found, lists.bounds, e.Lo+1, lo, 0, at)
		}
		if hi < e.Hi {
			found = c.appendOpen(found, lists.equals, hi+1, e.Hi, 1, at)
			found = c.appendOpen(found, lists.bounds, hi+1, e.Hi, 1, at)
		}
		if e.Lit.Op() == domain.EQ {
			found = c.appendOpen(found, lists.equals, lo, lo, 0, at)
		}
	}
	before := len(c.atoms.decided)
	c.atoms.decided = found
	return found[before:]
}

// appendOpen adds the open atoms with codes from lo to hi, negated if sign is 1.
func (c *Clauses) appendOpen(found []decided, list []atomAt, lo, hi int, sign Lit, at int32) []decided {
	for _, a := range list[firstAtom(list, lo):] {
		if a.code > hi {
			break
		}
		if c.store.Open(a.lit) {
			found = append(found, decided{a.lit | sign, at})
		}
	}
	return found
}

// Undo reopens the atoms that the entries from keep on have decided.
func (c *Clauses) Undo(keep int32) {
	all := &c.atoms
	n := len(all.decided)
	for ; n > 0 && all.decided[n-1].at >= keep; n-- {
		c.reopen(all.decided[n-1].lit)
	}
	all.decided = all.decided[:n]
	all.late = slices.DeleteFunc(all.late, func(a decided) bool {
		if a.at >= keep {
			c.reopen(a.lit)
		}
		return a.at >= keep || a.at == trail.AtRoot
	})
}

func (c *Clauses) reopen(a Lit) {
	c.store.Clear(a)
	c.phase[a.Atom()] = a&1 == 0
	c.activity.Restore(a.Atom())
}

// Reread follows a trail whose entries from first on have been rewritten.
func (c *Clauses) Reread(first int32) {
	c.Undo(first)
	for at := first; int(at) < c.trail.Dispatched; at++ {
		if c.Mentions(c.trail.At(at).Lit.Var()) {
			for _, a := range c.decide(at) {
				c.store.Mark(a.lit)
			}
		}
	}
}
