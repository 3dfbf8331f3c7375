package alloc

import (
	"slices"

	"github.com/escala/escala/alloc/internal/prim"
)

// terms returns terms whose total is the measure of the shifts worked.
func (to *reducer) terms(of Measure, shifts []int32) []prim.Term {
	var terms []prim.Term
	switch of {
	case Hours:
		length := func(s int32) int64 { return to.shifts[s].End - to.shifts[s].Start }
		groupBy(shifts, length, func(alike []int32, minutes int64) { terms = to.term(terms, alike, false, minutes) })
	case DaysWorked, WeekendsWorked:
		for len(shifts) > 0 {
			day := to.shifts[shifts[0]].Day
			if of == WeekendsWorked && to.isWeekend(day) {
				day = to.monday(day) + 6
			}
			n, _ := slices.BinarySearch(shifts, to.dayStart[min(day+1, to.days)])
			if of == DaysWorked || to.isWeekend(day) {
				terms = to.term(terms, shifts[:n], true, 1)
			}
			shifts = shifts[n:]
		}
	default:
		terms = to.countOf(shifts)
	}
	return terms
}

func (k Count) reduce(to *reducer, r *rule) {
	high := int64(prim.NoMax)
	if limit, ok := k.Max.Get(); ok {
		high = k.Of.scale(limit)
	}
	for _, span := range to.spans(k) {
		if to.full() {
			return
		}
		sum := prim.Sum{Tag: r.tag(), Who: r.who, Min: prim.NoMin, Max: high, Step: k.Of.step()}
		if span.first >= 0 && span.last < to.days {
			sum.Min = lowerBound(k.Of.scale(k.Min))
		}
		if span.first >= 0 || to.veteran == nil || high == prim.NoMax {
			sum.Terms = to.terms(k.Of, to.on(&r.filter, span))
			to.add(sum)
			continue
		}
		pastOf := func(person int32) pastCount { return to.countPast(k.Of, r, person, span.first) }
		groupBy(r.who, pastOf, func(who []int32, past pastCount) {
			sum.Who, sum.Max = who, max(0, high-past.total)
			sum.Terms = to.terms(k.Of, to.on(&r.filter, stretch{past.countsFrom, span.last}))
			to.add(sum)
		})
	}
}

// A pastCount is what a person's history adds to a count.
type pastCount struct {
	total int64
	// countsFrom is 1 if day 0 is the Sunday of a weekend that is in the total.
	countsFrom int
}

func (to *reducer) countPast(of Measure, r *rule, person int32, from int) (past pastCount) {
	counted := from - 7 // the last day, or Monday of a week, that is in the total
	for _, s := range to.history[person] {
		if s.day < from || !r.matches(s.day, s.period, s.unit) {
			continue
		}
		switch {
		case of == Shifts:
			past.total++
		case of == Hours:
			past.total += s.end - s.start
		case of == DaysWorked && s.day > counted:
			past.total, counted = past.total+1, s.day
		case of == WeekendsWorked && to.isWeekend(s.day) && to.monday(s.day) > counted:
			past.total, counted = past.total+1, to.monday(s.day)
			if counted == to.monday(0) {
				past.countsFrom = 1
			}
		}
	}
	return past
}

func (k Balance) reduce(to *reducer, r *rule) {
	if len(r.who) < 2 {
		return
	}
	b := prim.Balance{Tag: r.tag(), Who: r.who, Terms: to.terms(k.Of, to.all(&r.filter)),
		Slack: k.Of.scale(k.Slack), Step: k.Of.step()}
	if slices.ContainsFunc(r.who, func(person int32) bool { return to.shares[person] != to.shares[r.who[0]] }) {
		for _, person := range r.who {
			b.Shares = append(b.Shares, to.shares[person])
		}
	}
	if len(k.Carried) > 0 {
		for _, person := range r.who {
			b.Carried = append(b.Carried, k.Of.scale(k.Carried[to.people.ids[person]]))
		}
	}
	to.size += 4 * (len(b.Terms) + len(b.Who))
	to.out.Balances = append(to.out.Balances, b)
}
