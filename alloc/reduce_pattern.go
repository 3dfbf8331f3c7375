package alloc

import (
	"slices"

	"github.com/escala/escala/alloc/internal/prim"
)

// A placement is a pattern on particular days, as some people's history leaves it.
type placement struct {
	// terms has a term for each open part that has shifts.
	terms []prim.Term
	// filled parts were worked in the history, and open ones were not.
	filled, open int
	// Among the parts with no day in the horizon, some were worked or were not.
	pastWorked, pastMissed bool
	// unknown says that some part has no known day.
	unknown bool
}

func (Different) bound(at placement, sum *prim.Sum) bool {
	sum.Max = int64(1 - min(at.filled, 1))
	return true
}

func (NotAll) bound(at placement, sum *prim.Sum) bool {
	sum.Max = int64(at.open - 1)
	return at.open > 0
}

func (AllOrNone) bound(at placement, sum *prim.Sum) bool {
	open := int64(at.open)
	switch {
	case at.pastMissed && at.filled > 0: // the history has broken it, in a part that goes on
		sum.Terms, sum.Min = nil, 1
	case at.pastMissed:
		sum.Max, sum.Step = 0, open
	case at.filled > 0:
		sum.Min, sum.Step = open, open
	default:
		sum.Max, sum.AllOrNone = open, true
	}
	return !at.unknown && (!at.pastWorked || !at.pastMissed)
}

func (k Different) reduce(to *reducer, r *rule) { to.pattern(r, k.Parts, k.bound) }
func (k NotAll) reduce(to *reducer, r *rule)    { to.pattern(r, k.Parts, k.bound) }
func (k AllOrNone) reduce(to *reducer, r *rule) { to.pattern(r, k.Parts, k.bound) }

// A boundFunc sets the bounds of a placement's sum, and reports whether the
// placement is judged.
type boundFunc func(placement, *prim.Sum) bool

func (to *reducer) pattern(r *rule, parts []Part, bound boundFunc) {
	days := make([]stretch, len(parts))
	if isDated(parts) {
		for i := range days {
			days[i] = stretch{to.firstKnown, to.days - 1}
		}
		to.place(r, days, bound)
		return
	}
	for anchor := range r.days.between(-longestOffset(parts), to.days-1) {
		if to.full() {
			return
		}
		for i, part := range parts {
			days[i] = stretch{max(anchor+part.Offset, to.firstKnown), min(anchor+part.Offset, to.days-1)}
		}
		to.place(r, days, bound)
	}
}

// place adds the sums of one placement, whose parts lie within the given days.
func (to *reducer) place(r *rule, days []stretch, bound boundFunc) {
	emit := func(who []int32, filled string) {
		at := to.placement(r, days, filled)
		sum := prim.Sum{Tag: r.tag(), Who: who, Terms: at.terms, Min: prim.NoMin, Max: prim.NoMax}
		if bound(at, &sum) {
			to.add(sum)
		}
	}
	if !slices.ContainsFunc(days, func(s stretch) bool { return s.first < 0 }) {
		emit(r.who, "")
		return
	}
	groupBy(r.who, func(person int32) string {
		filled := make([]byte, len(days))
		for _, s := range to.history[person] {
			for i := range days {
				if days[i].has(s.day) && r.parts[i].matches(s.day, s.period, s.unit) {
					filled[i] = 1
				}
			}
		}
		return string(filled)
	}, emit)
}

// placement reads from filled a byte for each part, or none if no part is filled.
func (to *reducer) placement(r *rule, days []stretch, filled string) placement {
	at := placement{terms: make([]prim.Term, 0, len(days))}
	for i, within := range days {
		part, worked := &r.parts[i], filled != "" && filled[i] == 1
		if worked {
			at.filled++
		} else {
			at.open++
			at.terms = to.term(at.terms, to.on(part, within), true, 1)
		}
		if part.days.count(within.first, within.last) == 0 {
			at.unknown = true
		} else if part.days.count(max(0, within.first), within.last) == 0 {
			at.pastWorked, at.pastMissed = at.pastWorked || worked, at.pastMissed || !worked
		}
	}
	return at
}
