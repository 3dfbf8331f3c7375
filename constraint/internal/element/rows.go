package element

import (
	"maps"
	"slices"

	"github.com/escala/escala/constraint/internal/core"
	"github.com/escala/escala/constraint/internal/linear"
	"github.com/escala/escala/csp"
)

// Linearise makes a number the sum of each value times the literal of its
// position. A result with few values for its positions is tied value by value, and so is
// one that does little more than rename them.
func (c *element) Linearise(rows *csp.Rows) {
	result, index := c.List[0], c.Refs[1]
	if len(c.codes) > core.MostTerms || !c.confine(rows) {
		return
	}
	sum, size := []csp.Term{result.Ref().Times(-1)}, 0.0
	var barred []csp.Term
	supports := map[int][]csp.Term{}
	for i, code := range c.codes {
		if code == NoCode {
			barred = append(barred, index.Eq(c.key(i)).Times(1))
			continue
		}
		supports[code] = append(supports[code], index.Eq(c.key(i)).Times(1))
		if size += float64(core.Abs(code)); code != 0 {
			sum = append(sum, index.Eq(c.key(i)).Times(code))
		}
	}
	if barred != nil && !rows.AtMost(0, barred...) {
		return
	}
	renames := 8*len(supports) >= 7*max(len(c.codes), result.Len())
	if core.Numeric(result) && !renames && size < linear.LargestSum && 2*result.Len() > min(len(c.codes), 32) {
		core.ExactIf(rows, rows.Equal(0, sum...))
		return
	}
	for _, code := range slices.Sorted(maps.Keys(supports)) {
		if !rows.Equal(0, append(supports[code], result.Ref().Eq(code).Times(-1))...) {
			return
		}
	}
	rows.Exact()
}

// confine keeps the index among the keys.
func (c *element) confine(rows *csp.Rows) bool {
	if c.keys == nil {
		return core.PositionRows(rows, c.List[1], len(c.codes))
	}
	listed := make([]csp.Term, len(c.keys))
	for i, key := range c.keys {
		listed[i] = c.Refs[1].Eq(key).Times(1)
	}
	return len(c.keys) == c.List[1].Len() || rows.Equal(1, listed...)
}

func (c *element) Violation(a csp.Assignment) int {
	if code := c.at(core.CodeIn(a, c.Refs[1])); code != NoCode {
		return distance(a, c.List[0], code)
	}
	return 1
}

// distance returns how far x is from a code: 1 if they are different labels.
func distance(a csp.Assignment, x csp.Variable, code int) int {
	own := core.CodeIn(a, x.Ref())
	if max(own, code) > csp.MaxInt {
		return core.Bit(own != code)
	}
	return core.Abs(own - code)
}

// Linearise keeps the result within the bounds of the chosen variable, and equal
// to it by a big-M row on each side.
func (c *elementVar) Linearise(rows *csp.Rows) {
	const mostPositions = 256
	result, index, xs := c.Refs[0], c.Refs[1], c.List[2:]
	if len(xs) > mostPositions || !core.Numeric(c.List...) || !core.PositionRows(rows, c.List[1], len(xs)) {
		return
	}
	least, most := c.List[0].Bounds()
	if least == most {
		c.lineariseSearch(rows, least)
		return
	}
	floor, ceiling, size := []csp.Term{result.Times(-1)}, []csp.Term{result.Times(-1)}, float64(max(-least, most))
	for _, x := range xs {
		lo, hi := x.Bounds()
		size += float64(max(-lo, hi))
	}
	if size > linear.LargestSum/4 {
		return
	}
	for i, x := range xs {
		lo, hi := x.Bounds()
		floor, ceiling = append(floor, index.Eq(i).Times(lo)), append(ceiling, index.Eq(i).Times(hi))
		above, below := max(most-lo, 0), max(hi-least, 0)
		if lo < hi && (!rows.AtMost(above, result.Times(1), x.Ref().Times(-1), index.Eq(i).Times(above)) ||
			!rows.AtMost(below, result.Times(-1), x.Ref().Times(1), index.Eq(i).Times(below))) {
			return
		}
	}
	core.ExactIf(rows, rows.AtMost(0, floor...) && rows.AtLeast(0, ceiling...))
}

// lineariseSearch is for a constant result, which the index finds in the list.
func (c *elementVar) lineariseSearch(rows *csp.Rows, code int) {
	for i, x := range c.Refs[2:] {
		if !rows.AtMost(0, c.Refs[1].Eq(i).Times(1), x.Eq(code).Times(-1)) {
			return
		}
	}
	rows.Exact()
}

func (c *elementVar) Violation(a csp.Assignment) int {
	i := core.CodeIn(a, c.Refs[1])
	if i < 0 || i >= len(c.Refs)-2 {
		return 1
	}
	return distance(a, c.List[0], core.CodeIn(a, c.Refs[2+i]))
}
