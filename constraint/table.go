package constraint

import (
	"cmp"
	"slices"

	"github.com/escala/escala/constraint/internal/compact"
	"github.com/escala/escala/constraint/internal/origin"
	"github.com/escala/escala/csp"
)

// Table requires the values of xs to be one of the rows. To forbid the rows
// instead, use [Not], which prunes as well.
func Table[T comparable](xs []csp.Var[T], rows [][]T) csp.Constraint {
	// A variable that stands twice gets one column.
	var scope []csp.Variable
	columns, columnOf := make([]int, len(xs)), map[csp.Var[T]]int{}
	for i, x := range xs {
		if _, seen := columnOf[x]; !seen {
			columnOf[x], scope = len(scope), append(scope, x)
		}
		columns[i] = columnOf[x]
	}
	c := &table{variables: over(scope...), allowed: true}
	for r, row := range rows {
		if len(row) != len(xs) {
			return invalid("Table", "row %d has %d values for %d variables", r, len(row), len(xs))
		}
		if codes, ok := encodeRow(xs, row, columns, len(scope)); ok {
			c.rows = append(c.rows, codes)
		}
	}
	slices.SortFunc(c.rows, slices.Compare)
	c.rows = slices.CompactFunc(c.rows, slices.Equal)
	return c
}

// encodeRow reports false for a row that the variables can never take.
func encodeRow[T comparable](xs []csp.Var[T], row []T, columns []int, width int) ([]int, bool) {
	codes := make([]int, 0, width)
	for i, x := range xs {
		code, ok := x.Encode(row[i])
		if columns[i] == len(codes) {
			codes = append(codes, code)
		}
		if !ok || codes[columns[i]] != code {
			return nil, false
		}
	}
	return codes, true
}

type table struct {
	variables         // distinct
	rows      [][]int // sorted and distinct
	allowed   bool
}

func (c *table) Satisfied(a csp.Assignment) bool {
	_, found := slices.BinarySearchFunc(c.rows, a, func(row []int, a csp.Assignment) int {
		for i, x := range c.refs {
			if code := codeIn(a, x); row[i] != code {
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
		for i, x := range c.refs {
			if code, known := a.Code(x); known && code != row[i] {
				return false
			}
		}
		return true
	})
}

func (c *table) Post(setup *csp.Setup) {
	if len(c.rows) == 0 || len(c.refs) == 0 {
		if (len(c.rows) == 0) == c.allowed {
			setup.AddClause()
		}
		return
	}
	t := compact.New(setup.State(), c.refs, c.rows)
	switch {
	case t == nil:
	case c.allowed:
		for i, x := range c.scope {
			setup.Post(oneOf(x, t.Codes(i)))
		}
		r := setup.Register(compact.Allowed{Table: t}, csp.Cheap)
		watchAll(r, c.refs, csp.OnDomain)
		r.Idempotent()
	default:
		p := compact.Forbidden{Table: t, Origins: origin.Of(setup.State(), c.refs)}
		watchAll(setup.Register(p, csp.Cheap), c.refs, csp.OnDomain)
	}
}
