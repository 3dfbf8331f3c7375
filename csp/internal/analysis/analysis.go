// Package analysis turns a conflict into a clause that prevents it. It replaces
// literals by their reasons until one of the last level is left, the first unique
// implication point (Zhang, Madigan, Moskewicz and Malik, 2001), and then drops
// those that the others imply (Sörensson and Biere, 2009).
package analysis

import (
	"github.com/escala/escala/csp/internal/budget"
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
)

// A Source knows the reasons on the trail, and hears what conflicts involve.
type Source interface {
	// Explain appends literals that were true before the entry at, and imply l.
	Explain(because []domain.Lit, l domain.Lit, why trail.Reason, at int32) []domain.Lit
	// Reject is told of a literal in a reason that was not true at the time.
	Reject(l domain.Lit)
	// Involve is told of each literal on the way to the clause, and in it.
	Involve(l domain.Lit)
	// Resolve is told of each reason that replaces its literal, and its levels.
	Resolve(why trail.Reason, levels int)
}

// A Clause is what an analysis learns.
type Clause struct {
	// Lits are false. Going back to Depth undoes the first alone, and the second is
	// of that depth.
	Lits  []domain.Lit
	Depth int
	// LBD is the number of levels in the clause: its literal block distance
	// (Audemard and Simon, 2009).
	LBD int
}

// An Analyser belongs to one search.
type Analyser struct {
	trail  *trail.Trail
	meter  *budget.Meter
	source Source

	marks   []mark  // by trail entry
	marked  []int32 // the entries whose mark is set
	nogood  []int32 // the entries of earlier levels that the clause will negate
	pending int     // marked entries of the last level
	lits    []domain.Lit

	reasons       int64   // counts those that have been read
	metAt         []int64 // by level: the last reason that had a literal of it
	levels        int     // in the present reason
	minimiseUntil int64   // the work at which no more reasons are examined

	buffer    []domain.Lit
	levelSeen []bool
	frames    []frame
	bounds    [][2]domain.Lit // by variable: the strongest in the clause from each side
}

// mark is what the analysis of one conflict knows about a trail entry.
type mark struct {
	need   domain.Lit // the part of the entry that the conflict needs; zero if none
	status status
}

// New returns an analyser for a trail.
func New(t *trail.Trail, meter *budget.Meter, source Source) Analyser {
	return Analyser{trail: t, meter: meter, source: source}
}

// Level returns the deepest level that a conflict involves. A conflict is true
// literals that cannot hold together.
func (a *Analyser) Level(conflict []domain.Lit) int {
	deepest := 0
	for _, l := range conflict {
		if !a.trail.Domains.True(l) {
			a.source.Reject(l)
		} else if at := a.trail.Origin(l); at != trail.AtRoot {
			deepest = max(deepest, int(a.trail.At(at).Level))
		}
	}
	return deepest
}

// Analyse returns the clause for a conflict of the given level, above the root. It
// is valid until the next call, and means nothing if the search has been halted.
func (a *Analyser) Analyse(conflict []domain.Lit, level int) Clause {
	a.begin()
	at, began := int32(a.trail.Len()), a.meter.Work
	for because := conflict; ; because = a.buffer {
		a.reasons, a.levels = a.reasons+1, 0
		for _, l := range because {
			a.require(l, int32(level), at)
		}
		if int(at) < a.trail.Len() {
			a.source.Resolve(a.trail.At(at).Why, a.levels)
		}
		if !a.meter.Spend(len(because)) {
			return Clause{}
		}
		for at--; a.marks[at].need == 0; {
			at--
		}
		a.source.Involve(a.marks[at].need)
		if a.pending--; a.pending == 0 {
			break
		}
		e := a.trail.At(at)
		a.buffer = a.source.Explain(a.buffer[:0], e.Reach(a.marks[at].need), e.Why, at)
	}
	for _, earlier := range a.nogood {
		a.source.Involve(a.marks[earlier].need)
	}
	a.minimiseUntil = a.meter.Work + minimiseEffort*(a.meter.Work-began+int64(len(a.nogood))+100)
	a.minimise(at)
	return a.clause(at)
}

func (a *Analyser) begin() {
	for _, at := range a.marked {
		a.marks[at] = mark{}
	}
	if len(a.marks) < a.trail.Len() {
		a.marks = make([]mark, 2*a.trail.Len())
	}
	if len(a.metAt) <= a.trail.Depth() {
		a.metAt = make([]int64, 2*a.trail.Depth()+1)
	}
	a.marked, a.nogood, a.pending = a.marked[:0], a.nogood[:0], 0
}

// require adds a literal to the conflict. It must be older than the entry before.
func (a *Analyser) require(l domain.Lit, level, before int32) {
	t := a.trail
	at := t.Origin(l)
	if at >= before || !t.Domains.True(l) {
		a.source.Reject(l)
		return
	}
	if at == trail.AtRoot || t.At(at).Level == 0 {
		return
	}
	e, m := t.At(at), &a.marks[at]
	if a.metAt[e.Level] != a.reasons {
		a.metAt[e.Level], a.levels = a.reasons, a.levels+1
	}
	if t.Domains.Of(l.Var()).Boolean {
		l = e.Lit
	}
	switch {
	case m.need == 0:
		m.need, a.marked = l, append(a.marked, at)
		if e.Level == level {
			a.pending++
		} else {
			a.nogood = append(a.nogood, at)
		}
	case m.need.Implies(l):
	case l.Implies(m.need):
		m.need = l
	case e.Reach(l).Implies(m.need):
		m.need = e.Reach(l)
	default:
		m.need = e.Reach(m.need)
	}
}

// clause negates the entry of the last level and the nogood.
func (a *Analyser) clause(last int32) Clause {
	c := Clause{Lits: append(a.lits[:0], a.marks[last].need.Not()), LBD: 1}
	previous := int32(0)
	for _, at := range a.nogood {
		if level := a.trail.At(at).Level; level != previous {
			c.Depth, c.LBD, previous = max(c.Depth, int(level)), c.LBD+1, level
		}
		c.Lits = append(c.Lits, a.marks[at].need.Not())
	}
	a.lits = c.Lits
	return c
}

// LevelsBehind returns the levels whose decisions make a true literal so, deepest first.
func (a *Analyser) LevelsBehind(l domain.Lit) (levels []int) {
	a.begin()
	a.require(l, 0, int32(a.trail.Len()))
	for at := int32(a.trail.Len()) - 1; at >= 0 && a.meter.Halted() == nil; at-- {
		e, need := a.trail.At(at), a.marks[at].need
		switch {
		case need == 0:
		case e.Why.Kind == trail.ByChoice:
			levels = append(levels, int(e.Level))
		default:
			a.buffer = a.source.Explain(a.buffer[:0], e.Reach(need), e.Why, at)
			for _, k := range a.buffer {
				a.require(k, 0, at)
			}
			a.meter.Spend(len(a.buffer))
		}
	}
	return levels
}
