package alloc

import (
	"cmp"
	"slices"
	"time"

	"github.com/escala/escala/alloc/internal/prim"
)

// A layout is a valid problem with its names turned into indices and its clock
// times into instants. Days count from 0 at the start of the horizon, and
// instants are minutes since the Unix epoch.
type layout struct {
	problem    *Problem
	zone       *time.Location
	origin     int // the ordinal of day 0
	days       int
	firstKnown int // the first day of the history, or 0
	holidays   map[int]bool

	people, periods, units *directory
	shares                 []int64 // each person's, as whole numbers

	times    []interval   // by day and period
	shifts   []prim.Shift // those that demand names
	dayStart []int32      // by day, and one more: the index of its first shift
	shiftAt  []int32      // by cell: an index into shifts, or -1

	history [][]stint // by person, in order of start
	veteran []int32   // the people who have a history
	rules   []*rule
}

type interval struct{ start, end int64 }

// A stint is a shift that somebody works, whether or not demand names it.
type stint struct {
	day, period, unit int
	interval
}

// A rule is a built-in kind with its selectors resolved. A user's kind becomes
// several, all with the index of the Rule that they come from.
type rule struct {
	index  int
	weight int64
	source Rule
	kind   builtin
	who    []int32
	filter
	parts []filter // of a pattern
	with  []int32  // of Together
}

// cell numbers the shifts of the horizon in the order in which rosters list them.
func (l *layout) cell(day, period, unit int) int {
	return (day*len(l.periods.ids)+period)*len(l.units.ids) + unit
}

func (l *layout) stintAt(cell int) stint {
	units, periods := len(l.units.ids), len(l.periods.ids)
	return stint{cell / units / periods, cell / units % periods, cell % units, l.times[cell/units]}
}

func (l *layout) stint(day, period, unit int) stint {
	if l.horizon().has(day) {
		return stint{day, period, unit, l.times[day*len(l.periods.ids)+period]}
	}
	return stint{day, period, unit, l.interval(day, period)}
}

func stintOf(s *prim.Shift) stint {
	return stint{s.Day, s.Period, s.Unit, interval{s.Start, s.End}}
}

func (l *layout) shiftOf(s stint) Shift {
	return Shift{l.date(s.day), l.periods.ids[s.period], l.units.ids[s.unit]}
}

func (l *layout) interval(day, period int) interval {
	p := &l.problem.Periods[period]
	from, to := p.Start.minutes(), p.End.minutes()
	if to <= from {
		to += minutesPerDay
	}
	start := instant(l.zone, l.origin+day, from)
	return interval{start, max(start, instant(l.zone, l.origin+day, to))}
}

func (l *layout) time(minute int64) time.Time { return time.Unix(minute*60, 0).In(l.zone) }

func (l *layout) shiftsOn(day int) (from, to int32) { return l.dayStart[day], l.dayStart[day+1] }

func sortStints(stints []stint) {
	slices.SortStableFunc(stints, func(a, b stint) int { return cmp.Compare(a.start, b.start) })
}

// pick appends to into the stints that f selects.
func (f *filter) pick(into, stints []stint) []stint {
	for _, s := range stints {
		if f.matches(s.day, s.period, s.unit) {
			into = append(into, s)
		}
	}
	return into
}

// listShifts turns shiftAt from the index of each cell's demand entry into the
// index of its shift.
func (l *layout) listShifts(demand []Demand, count int) {
	l.shifts = make([]prim.Shift, 0, count)
	l.dayStart = make([]int32, l.days+1)
	periods := slices.Clone(l.periods.all)
	for day := range l.days {
		times := l.times[day*len(periods):]
		slices.SortFunc(periods, func(a, b int32) int {
			return cmp.Or(cmp.Compare(times[a].start, times[b].start), cmp.Compare(times[a].end, times[b].end), cmp.Compare(a, b))
		})
		for _, period := range periods {
			for unit := range l.units.ids {
				at := &l.shiftAt[l.cell(day, int(period), unit)]
				if *at < 0 {
					continue
				}
				d := &demand[*at]
				*at = int32(len(l.shifts))
				l.shifts = append(l.shifts, prim.Shift{Day: day, Period: int(period), Unit: unit,
					Start: times[period].start, End: times[period].end,
					Need: d.Need, Under: int64(d.Under.Or(prim.Hard)), Over: int64(d.Over.Or(prim.Hard))})
			}
		}
		l.dayStart[day+1] = int32(len(l.shifts))
	}
}

// roster names the assignments of rows, in the order that [Roster] promises.
func (l *layout) roster(rows prim.Roster) Roster {
	next := make([]int32, len(l.shifts)) // where each shift's next assignment goes
	for _, row := range rows {
		for _, s := range row {
			next[s]++
		}
	}
	total := int32(0)
	for _, s := range l.shiftAt {
		if s >= 0 {
			next[s], total = total, total+next[s]
		}
	}
	dates := make([]Date, l.days)
	for day := range dates {
		dates[day] = l.date(day)
	}
	roster := make(Roster, total)
	for person, row := range rows {
		for _, s := range row {
			shift := &l.shifts[s]
			roster[next[s]] = Assignment{dates[shift.Day], l.periods.ids[shift.Period], l.units.ids[shift.Unit], l.people.ids[person]}
			next[s]++
		}
	}
	return roster
}
