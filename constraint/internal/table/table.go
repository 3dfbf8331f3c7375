// Package table has the constraints that are given by their solutions: as rows,
// or by a Go function.
package table

import (
	"cmp"
	"slices"

	"github.com/escala/escala/constraint/internal/core"
	"github.com/escala/escala/constraint/internal/element"
	"github.com/escala/escala/constraint/internal/origin"
	"github.com/escala/escala/constraint/internal/unary"
	"github.com/escala/escala/csp"
)

// New requires distinct variables to have the codes of one of the rows. It takes over the rows.
func New(xs []csp.Variable, rows [][]int) csp.Constraint {
	slices.SortFunc(rows, slices.Compare)
	c := &table{Vars: core.Over(xs...), rows: slices.CompactFunc(rows, slices.Equal), allowed: true}
	if len(xs) == 2 && len(c.rows) > 0 {
		c.function = cmp.Or(c.asFunction(0, 1), c.asFunction(1, 0))
	}
	return c
}

// Part is a table on auxiliary variables, for Setup.Post alone. There is a row, and each
// value of a variable is in some row.
func Part(xs []csp.Ref, rows [][]int) csp.Constraint {
	return core.Part{Install: func(setup *csp.Setup) {
		if t := newCompactTable(setup.State(), xs, rows); t != nil {
			allowed{t}.register(setup, xs)
		}
	}}
}

// asFunction returns the table as an element constraint, if one column decides the other.
// That prunes as much, at a cost in proportion to the change.
func (c *table) asFunction(from, to int) csp.Constraint {
	if len(c.rows) > c.List[from].Len() {
		return nil
	}
	rows := slices.SortedFunc(slices.Values(c.rows), func(a, b []int) int { return cmp.Compare(a[from], b[from]) })
	keys, codes := make([]int, len(rows)), make([]int, len(rows))
	for i, row := range rows {
		if keys[i], codes[i] = row[from], row[to]; i > 0 && keys[i] == keys[i-1] {
			return nil
		}
	}
	return element.OfFunction(c.List[to], c.List[from], keys, codes)
}

type table struct {
	core.Vars         // distinct
	rows      [][]int // sorted and distinct
	allowed   bool
	function  csp.Constraint // the same as the allowed rows, or nil
}

func (c *table) Satisfied(a csp.Assignment) bool {
	_, found := slices.BinarySearchFunc(c.rows, a, func(row []int, a csp.Assignment) int {
		for i, x := range c.Refs {
			if code := core.CodeIn(a, x); row[i] != code {
				return cmp.Compare(row[i], code)
			}
		}
		return 0
	})
	return found == c.allowed
}

func (c *table) Negate() csp.Constraint {
	opposite := *c
	opposite.allowed = !c.allowed
	return &opposite
}

func (c *table) Rejects(a csp.Assignment) bool {
	return c.allowed && !slices.ContainsFunc(c.rows, func(row []int) bool {
		for i, x := range c.Refs {
			if code, known := a.Code(x); known && code != row[i] {
				return false
			}
		}
		return true
	})
}

func (c *table) Post(setup *csp.Setup) {
	if len(c.rows) == 0 || len(c.Refs) == 0 {
		if (len(c.rows) == 0) == c.allowed {
			setup.AddClause()
		}
		return
	}
	if c.allowed && c.function != nil {
		setup.Post(c.function)
		return
	}
	if c.allowed && len(c.Refs) == 2 && len(c.rows) <= mostSupports {
		c.postSupports(setup, 0)
		c.postSupports(setup, 1)
		return
	}
	if c.allowed && c.postExceptions(setup) {
		return
	}
	t := newCompactTable(setup.State(), c.Refs, c.rows)
	switch {
	case t == nil:
	case c.allowed:
		for i, x := range c.List {
			setup.Post(unary.OneOf(x, t.columns[i].codes))
		}
		allowed{t}.register(setup, c.Refs)
	default:
		p := forbidden{t, origin.Of(setup.State(), c.Refs)}
		core.WatchAll(setup.Register(p, csp.Cheap), c.Refs, csp.OnDomain)
	}
}

// mostSupports is the number of pairs up to which clauses are faster than bitsets.
const mostSupports = 1024

// postSupports says of each value of one column that the other has a value that goes
// with it (Gent, "Arc Consistency in SAT", 2002).
func (c *table) postSupports(setup *csp.Setup, column int) {
	s, x, y := setup.State(), c.Refs[column], c.Refs[1-column]
	rows := slices.SortedStableFunc(slices.Values(c.rows), func(a, b []int) int { return cmp.Compare(a[column], b[column]) })
	var codes []int
	var clause []csp.Lit
	for len(rows) > 0 && s.Spend(1) {
		code := rows[0][column]
		for clause = clause[:0]; len(rows) > 0 && rows[0][column] == code; rows = rows[1:] {
			if other := rows[0][1-column]; s.Has(y, other) {
				clause = append(clause, y.Eq(other))
			}
		}
		if codes = append(codes, code); len(clause) < s.Size(y) {
			setup.AddClause(append(clause, x.Ne(code))...)
		}
	}
	setup.Post(unary.OneOf(c.List[column], codes))
}

// postExceptions posts a clause for each tuple that is no row, if those are few and no
// two differ in just one place. Then the clauses remove every unsupported value.
func (c *table) postExceptions(setup *csp.Setup) bool {
	const mostExceptions = 16
	s, tuples := setup.State(), 1
	for _, x := range c.Refs {
		if tuples *= min(s.Size(x), core.FewValues); s.Size(x) > core.FewValues || tuples > min(len(c.rows), mostSupports)+mostExceptions {
			return false
		}
	}
	tuple := make([]int, len(c.Refs))
	for i, x := range c.Refs {
		tuple[i] = s.Min(x)
	}
	var exceptions [][]int
	for range tuples {
		if _, listed := slices.BinarySearchFunc(c.rows, tuple, slices.Compare); !listed {
			if len(exceptions) == mostExceptions || slices.ContainsFunc(exceptions, func(e []int) bool { return differences(e, tuple) == 1 }) {
				return false
			}
			exceptions = append(exceptions, slices.Clone(tuple))
		}
		for i, x := range c.Refs {
			if tuple[i] = s.Next(x, tuple[i]); tuple[i] <= s.Max(x) {
				break
			}
			tuple[i] = s.Min(x)
		}
	}
	for _, e := range exceptions {
		clause := make([]csp.Lit, len(e))
		for i, x := range c.Refs {
			clause[i] = x.Ne(e[i])
		}
		setup.AddClause(clause...)
	}
	return true
}

func differences(a, b []int) (n int) {
	for i := range a {
		n += core.Bit(a[i] != b[i])
	}
	return n
}
