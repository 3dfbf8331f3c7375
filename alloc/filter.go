package alloc

import (
	"iter"
	"time"
)

// A subset holds some of the integers of a range. The zero subset holds every
// integer.
type subset struct {
	first int
	bits  []uint64
}

func emptySubset(first, last int) subset {
	return subset{first, make([]uint64, (last-first)/64+1)}
}

func (s subset) has(i int) bool {
	if s.bits == nil {
		return true
	}
	at := uint(i - s.first)
	return at/64 < uint(len(s.bits)) && s.bits[at/64]>>(at%64)&1 != 0
}

func (s subset) set(i int, in bool) {
	at := uint(i - s.first)
	if in {
		s.bits[at/64] |= 1 << (at % 64)
	} else {
		s.bits[at/64] &^= 1 << (at % 64)
	}
}

// between yields the members from first to last.
func (s subset) between(first, last int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := first; i <= last; i++ {
			if s.has(i) && !yield(i) {
				return
			}
		}
	}
}

func (s subset) count(first, last int) int {
	n := 0
	for range s.between(first, last) {
		n++
	}
	return n
}

// A filter is the resolved selectors of shifts. Days count from the start of
// the horizon.
type filter struct {
	days, periods, units subset
}

func (f *filter) matches(day, period, unit int) bool {
	return f.periods.has(period) && f.units.has(unit) && f.days.has(day)
}

// resolveDays returns the selected days from first to last.
func (l *layout) resolveDays(d Days, first, last int) subset {
	if d.IsZero() {
		return subset{}
	}
	s := emptySubset(first, last)
	if !d.listed {
		for day := first; day <= last; day++ {
			s.set(day, true)
		}
	}
	for _, not := range []bool{false, true} {
		for _, e := range d.entries {
			if e.not == not {
				l.markDays(s, e, first, last)
			}
		}
	}
	return s
}

func (l *layout) markDays(s subset, e dayEntry, first, last int) {
	var nested subset
	switch e.form {
	case onDates:
		first, last = max(first, l.dayOf(e.first)), min(last, l.dayOf(e.last))
	case onNested:
		nested = l.resolveDays(*e.nested, first, last)
	}
	for day := first; day <= last; day++ {
		var on bool
		switch e.form {
		case onWeekday:
			on = l.weekday(day) == e.weekday
		case onWeekdays, onWeekends:
			on = l.isWeekend(day) == (e.form == onWeekends)
		case onHolidays:
			on = l.holidays[day]
		default:
			on = nested.has(day)
		}
		if on {
			s.set(day, !e.not)
		}
	}
}

func (l *layout) dayOf(d Date) int             { return d.ordinal() - l.origin }
func (l *layout) date(day int) Date            { return dateAt(l.origin + day) }
func (l *layout) weekday(day int) time.Weekday { return weekdayAt(l.origin + day) }
func (l *layout) monday(day int) int           { return day - (int(l.weekday(day))+6)%7 }
func (l *layout) isWeekend(day int) bool       { return day-l.monday(day) >= 5 }
func (l *layout) midnight(day int) int64       { return instant(l.zone, l.origin+day, 0) }

// A stretch is the days from first to last.
type stretch struct{ first, last int }

func (s stretch) has(day int) bool { return s.first <= day && day <= s.last }

func (l *layout) horizon() stretch { return stretch{0, l.days - 1} }

// spans returns the stretches that a count looks at.
func (l *layout) spans(k Count) []stretch {
	if k.Window == 0 && k.Per == PerHorizon {
		return []stretch{l.horizon()}
	}
	var spans []stretch
	for day := 0; day < l.days; day = spans[len(spans)-1].last + 1 {
		span := stretch{day - max(k.Window, 1) + 1, day}
		switch k.Per {
		case PerWeek:
			span = stretch{l.monday(day), l.monday(day) + 6}
		case PerMonth:
			d := l.date(day)
			span = stretch{day - d.Day + 1, l.dayOf(Date{d.Year, d.Month + 1, 1}) - 1}
		}
		spans = append(spans, span)
	}
	return spans
}
