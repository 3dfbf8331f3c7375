package mip

import (
	"slices"

	"github.com/escala/escala/csp/internal/cuts"
	"github.com/escala/escala/csp/internal/domain"
)

// linkLiterals adds the rows that tie the literals of each variable to each other,
// and to its code.
func (t *translator) linkLiterals(spend func(int)) {
	type literals struct{ values, floors []int } // the codes of its EQ and of its GE literals
	of, order := map[domain.Var]*literals{}, []domain.Var{}
	for _, l := range t.literals {
		x := l.Var()
		if spend(20); of[x] == nil {
			of[x], order = &literals{}, append(order, x)
		}
		if own := of[x]; l.Op() == domain.EQ {
			own.values = append(own.values, l.Code())
		} else {
			own.floors = append(own.floors, l.Code())
		}
	}
	for _, x := range order {
		l := of[x]
		slices.Sort(l.floors)
		if len(l.values) > 0 && t.domains.Size(x) <= 2*len(l.values)+8 {
			t.linkAllValues(x, l.floors)
		} else {
			t.linkSomeValues(x, l.values)
			t.linkFloors(x, l.floors)
		}
		spend(200 * (len(l.values) + len(l.floors)))
	}
}

// linkAllValues gives each value of x a column.
func (t *translator) linkAllValues(x domain.Var, floors []int) {
	lo, hi := t.domains.Min(x), t.domains.Max(x)
	pushValues := func(from, to int, weight func(code int) int64) {
		for code := t.domains.Next(x, from-1); code <= to; code = t.domains.Next(x, code) {
			t.pushLit(x.Eq(code), weight(code))
		}
	}
	one := func(int) int64 { return 1 }
	t.begin()
	pushValues(lo, hi, one)
	t.end(1, 1, eager)
	if t.ofVar[x] != 0 {
		t.begin()
		t.pushVar(x, 1)
		pushValues(lo, hi, func(code int) int64 { return int64(lo) - int64(code) })
		t.end(int64(lo), int64(lo), eager)
	}
	above := hi + 1
	for _, floor := range slices.Backward(floors) {
		t.begin()
		t.pushLit(x.Ge(floor), -1)
		t.pushLit(x.Ge(above), 1)
		pushValues(floor, above-1, one)
		t.end(0, 0, eager)
		above = floor
	}
}

// linkSomeValues lets at most one of the values hold, and pulls x to it from both ends.
func (t *translator) linkSomeValues(x domain.Var, values []int) {
	if len(values) == 0 {
		return
	}
	t.begin()
	for _, code := range values {
		t.pushLit(x.Eq(code), 1)
	}
	t.end(-cuts.Open, 1, eager)
	for _, side := range [...]struct{ end, sign int }{{t.domains.Min(x), -1}, {t.domains.Max(x), 1}} {
		sign, rest := int64(side.sign), int64(side.end) // rest bounds x when it has none of the values
		if slices.Contains(values, side.end) {
			rest -= sign
		}
		t.begin()
		t.pushVar(x, sign)
		for _, code := range values {
			t.pushLit(x.Eq(code), sign*(rest-int64(code)))
		}
		t.end(-cuts.Open, sign*rest, eager)
	}
}

// linkFloors is the order encoding, for some ascending bounds.
func (t *translator) linkFloors(x domain.Var, floors []int) {
	if len(floors) == 0 {
		return
	}
	steps := slices.Concat([]int{t.domains.Min(x)}, floors, []int{t.domains.Max(x) + 1})
	for shift := range 2 { // x is at least the last floor that holds, and below the next
		t.begin()
		t.pushVar(x, 1)
		for i, floor := range floors {
			t.pushLit(x.Ge(floor), int64(steps[i+shift])-int64(steps[i+shift+1]))
		}
		if shift == 0 {
			t.end(int64(steps[0]), cuts.Open, eager)
		} else {
			t.end(-cuts.Open, int64(steps[1])-1, eager)
		}
	}
	for i, floor := range floors[1:] {
		t.begin()
		t.pushLit(x.Ge(floor), 1)
		t.pushLit(x.Ge(floors[i]), -1)
		t.end(-cuts.Open, 0, eager)
	}
}
