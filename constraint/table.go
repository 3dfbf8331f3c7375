package constraint

import (
	"cmp"
	"slices"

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
