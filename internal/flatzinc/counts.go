package flatzinc

import (
	"context"
	"fmt"
	"slices"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
)

// A tally is a sum that says how many of some variables have one value.
type tally struct {
	constraints []int // that say so
	value       int
	least, most int
	total       view // constant unless the count must equal it
}

// addCounts finds the sums that count different values among the same variables, and
// states each such family as one cardinality constraint. That needs no Booleans, and
// knows that the counts add up. It returns which constraints it has stated.
func (b *builder) addCounts(ctx context.Context) (stated []bool) {
	type family struct {
		roots  []int
		counts []tally
		places map[int]int // by value
	}
	var families []*family
	byRoots := map[string]*family{}
	stated = make([]bool, len(b.forms))
	for i := range b.program.constraints {
		c, roots, ok := b.asCount(i)
		if ctx.Err() != nil {
			return stated
		} else if !ok {
			continue
		}
		key := fmt.Sprint(roots)
		if byRoots[key] == nil {
			byRoots[key] = &family{roots: roots, places: map[int]int{}}
			families = append(families, byRoots[key])
		}
		f := byRoots[key]
		if at, seen := f.places[c.value]; !seen {
			f.places[c.value], f.counts = len(f.counts), append(f.counts, c)
		} else if old := &f.counts[at]; old.total.constant() && c.total.constant() {
			old.least, old.most, old.constraints = max(old.least, c.least), min(old.most, c.most), append(old.constraints, i)
		}
	}
	for _, f := range families {
		if len(f.counts) < 2 {
			continue
		}
		xs, shift := b.aligned(mapped(f.roots, func(root int) view { return view{root, 0} }))
		b.require(constraint.Cardinality(xs, mapped(f.counts, func(c tally) constraint.Occurrence[int] {
			for _, i := range c.constraints {
				stated[i] = true
			}
			if c.total.constant() {
				return constraint.Between(c.value-shift, c.least, c.most)
			}
			return constraint.CountedBy(c.value-shift, b.variable(c.total))
		})...))
	}
	return stated
}

// asCount reads a constraint as a count, over roots in ascending order.
func (b *builder) asCount(i int) (c tally, roots []int, ok bool) {
	const fewest = 3
	item := &b.program.constraints[i]
	if b.forms[i] != plain || item.builtin.linear == nil || len(b.clips) > 0 || b.infeasible {
		return c, nil, false
	}
	compared := item.builtin.linear(item.args)
	if len(compared.terms) < fewest || slices.ContainsFunc(compared.weights, func(w expr) bool { return max(w.n, -w.n) > 1 }) {
		return c, nil, false
	}
	s, err := b.sum(compared)
	if err != nil || len(s.roots) < fewest || s.op == csp.NE || max(s.constant, -s.constant) > csp.MaxInt/2 {
		return c, nil, false
	}
	sign, totalSign := 0, 0
	c = tally{constraints: []int{i}, total: view{root: noRoot}}
	for k, root := range s.roots {
		switch l, weight := b.simplest(literal{root, csp.GE, 1}), s.weights[k]; {
		case max(weight, -weight) != 1:
			return c, nil, false
		case l.root != noRoot && l.op == csp.EQ && (sign == 0 || weight == sign && l.value == c.value):
			sign, c.value, roots = weight, l.value, append(roots, l.root)
		case totalSign == 0 && s.op == csp.EQ:
			totalSign, c.total.root = weight, root
		default:
			return c, nil, false
		}
	}
	c.least, c.most, c.total.offset = sign*s.constant, sign*s.constant, sign*s.constant
	if s.op == csp.LE && sign > 0 {
		c.least = 0
	} else if s.op == csp.LE {
		c.most = len(roots)
	}
	slices.Sort(roots)
	return c, roots, len(roots) >= fewest && totalSign != sign && max(c.value, -c.value) <= csp.MaxInt/2 &&
		b.rangeOf(c.total).magnitude() <= csp.MaxInt
}
