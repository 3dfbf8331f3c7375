package alloc

import (
	"cmp"
	"slices"
	"time"

	"github.com/escala/escala/alloc/internal/prim"
)

// An instance is a valid problem with its names turned into indices and its clock
// times into instants. Days count from 0 at the start of the horizon, and
// instants are minutes since the Unix epoch.
type instance struct {
	problem    *Problem
	watch      *watch
	zone       *time.Location
	origin     int // the ordinal of day 0
	days       int
	begin      int // the first day of the plan: 0, unless its first days are past
	firstKnown int // the first day of the history, or begin
	holidays   map[int]bool
	weekends   map[int]interval // by number, or nil for Saturday and Sunday
	beside     map[int]subset   // the periods that a period may overlap, or nil if none may

	people, periods, units *directory
	shares                 []int64 // each person's, as whole numbers

	times    []interval   // by day and period
	shifts   []prim.Shift // those that demand names
	entryOf  []int32      // by shift: its index in Problem.Demand, or one too many if it has none
	dayStart []int32      // by day, and one more: the index of its first shift
	shiftAt  []int32      // by cell: an index into shifts, or -1

	history [][]stint // by person, in order of start
	veteran []int32   // the people who have a history
	rules   []*rule
	pins    []pin

	facts   Roster      // what was worked in the days that are past
	excused []Violation // what that breaks by itself
}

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
	reach   stretch  // the days on which selecting a shift has an effect
	parts   []filter // of a pattern
	with    []int32  // of Together
	credits []credit // of Credited
	shares  []int64  // of Balance, in the order of who
}

// cell numbers the shifts of the horizon in the order in which rosters list them.
func (in *instance) cell(day, period, unit int) int {
	return (day*len(in.periods.ids)+period)*len(in.units.ids) + unit
}

func (in *instance) stintAt(cell int) stint {
	units, periods := len(in.units.ids), len(in.periods.ids)
	return stint{cell / units / periods, cell / units % periods, cell % units, in.times[cell/units]}
}

func (in *instance) stint(day, period, unit int) stint {
	if in.horizon().has(day) {
		return stint{day, period, unit, in.times[day*len(in.periods.ids)+period]}
	}
	return stint{day, period, unit, in.interval(day, period)}
}

func stintOf(s *prim.Shift) stint {
	return stint{s.Day, s.Period, s.Unit, interval{s.Start, s.End}}
}

func (in *instance) shiftOf(s stint) Shift {
	return Shift{in.date(s.day), in.periods.ids[s.period], in.units.id(s.unit)}
}

func (in *instance) interval(day, period int) interval {
	p := &in.problem.Periods[period]
	return in.during(day, ClockRange{p.Start, p.End})
}

func (in *instance) time(minute int64) time.Time { return time.Unix(minute*60, 0).In(in.zone) }

func (in *instance) shiftsOn(day int) (from, to int32) { return in.dayStart[day], in.dayStart[day+1] }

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
func (in *instance) listShifts(demand []Demand, count int) {
	in.shifts, in.entryOf = grow(in.watch, []prim.Shift{}, count), make([]int32, 0, count)
	in.dayStart = make([]int32, in.days+1)
	periods := slices.Clone(in.periods.all)
	for day := range in.days {
		times := in.times[day*len(periods):]
		slices.SortFunc(periods, func(a, b int32) int {
			return cmp.Or(cmp.Compare(times[a].start, times[b].start), cmp.Compare(times[a].end, times[b].end), cmp.Compare(a, b))
		})
		for _, period := range periods {
			for unit := range in.units.ids {
				in.watch.spend(1)
				at := &in.shiftAt[in.cell(day, int(period), unit)]
				if *at < 0 {
					continue
				}
				d := &demand[*at]
				in.entryOf, *at = append(in.entryOf, *at), int32(len(in.shifts))
				in.shifts = append(in.shifts, prim.Shift{Day: day, Period: int(period), Unit: unit,
					Start: times[period].start, End: times[period].end,
					Need: d.Need, Under: price(d.Under, d.Min, d.Need), Over: price(d.Over, d.Max, d.Need)})
			}
		}
		in.dayStart[day+1] = int32(len(in.shifts))
	}
}

// price is the cost of each person on one side of a need, as far as the bound.
func price(given, bound Optional[int], need int) int64 {
	if bound.Or(need) != need {
		return int64(given.Or(0))
	}
	return int64(given.Or(prim.Hard))
}

// headcount returns the min and max of a shift, where its prices do not already
// hold it to them.
func (in *instance) headcount(s int32) (low, high int64) {
	low, high = prim.NoMin, prim.NoMax
	if entry := int(in.entryOf[s]); entry < len(in.problem.Demand) {
		d := &in.problem.Demand[entry]
		if in.shifts[s].Under != prim.Hard {
			low = lowerBound(int64(d.Min.value))
		}
		if in.shifts[s].Over != prim.Hard {
			high = upperBound(d.Max)
		}
	}
	return low, high
}

// roster names what is past and the assignments of rows, in the order that [Roster] promises.
func (in *instance) roster(rows prim.Roster) Roster {
	next := make([]int32, len(in.shifts)) // where each shift's next assignment goes
	for _, row := range rows {
		in.watch.spend(len(row))
		for _, s := range row {
			next[s]++
		}
	}
	total := int32(len(in.facts))
	for _, s := range in.shiftAt {
		if s >= 0 {
			next[s], total = total, total+next[s]
		}
	}
	dates := make([]Date, in.days)
	for day := range dates {
		dates[day] = in.date(day)
	}
	roster := grow(in.watch, Roster{}, int(total))[:total]
	copy(roster, in.facts)
	for person, row := range rows {
		in.watch.spend(2 * len(row))
		for _, s := range row {
			shift := &in.shifts[s]
			roster[next[s]] = Assignment{dates[shift.Day], in.periods.ids[shift.Period], in.units.ids[shift.Unit], in.people.ids[person]}
			next[s]++
		}
	}
	return roster
}
