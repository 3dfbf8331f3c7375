package alloc

import "slices"

// maxDemandWork bounds how often demand entries may name shifts in all, and so
// the time that it takes to read them.
const maxDemandWork = 100 * MaxShifts

func (v *validator) readDemand(unplanned []Shift) {
	periods := len(v.periods.ids)
	v.times = make([]interval, v.days*periods)
	for i := range v.times {
		v.times[i] = v.interval(i/periods, i%periods)
	}
	v.shiftAt = slices.Repeat([]int32{-1}, len(v.times)*len(v.units.ids))
	demand := append(slices.Clip(v.problem.Demand), Demand{})
	for _, s := range unplanned {
		period, periodOK := v.periods.index[s.Period]
		unit, unitOK := v.units.index[s.Unit]
		if day := v.dayOf(s.Date); periodOK && unitOK && v.horizon().has(day) {
			v.shiftAt[v.cell(day, int(period), int(unit))] = int32(len(demand) - 1)
		}
	}
	work, selecting := 0, make([]bool, len(demand))
	for i := range v.problem.Demand {
		v.enter("demand", i)
		cells := v.readDemandEntry(i)
		work, selecting[i] = work+cells, cells > 0
		v.leave()
		if work > maxDemandWork {
			v.fail(ErrTooLarge, "demand", "the entries name shifts more than %d times in all", maxDemandWork)
			return
		}
	}
	v.warnOfOverridden(selecting)
	if count := v.countShifts(demand); v.faults == nil {
		v.listShifts(demand, count)
	}
}

// warnOfOverridden is given the entries that select some shift.
func (v *validator) warnOfOverridden(idle []bool) {
	for _, entry := range v.shiftAt {
		if entry >= 0 {
			idle[entry] = false
		}
	}
	for i := 0; i < len(idle) && v.faults == nil; i++ {
		if idle[i] {
			v.enter("demand", i)
			v.warn(ErrNoEffect, "", "this demand entry has no effect, because later ones replace it on every shift; put the general entries first")
			v.leave()
		}
	}
}

// readDemandEntry marks the cells that an entry names, and returns their number.
func (v *validator) readDemandEntry(i int) (cells int) {
	d := &v.problem.Demand[i]
	v.whole("need", d.Need, MaxVacancies)
	v.whole("under", d.Under.Or(0), MaxWeight)
	v.whole("over", d.Over.Or(0), MaxWeight)
	if v.whole("min", d.Min.value, MaxVacancies) && d.Min.present && d.Min.value > d.Need {
		v.fail(ErrInvalid, "min", "min, %d, is above the need, %d", d.Min.value, d.Need)
	}
	if v.whole("max", d.Max.value, MaxVacancies) && d.Max.Or(d.Need) < d.Need {
		v.fail(ErrInvalid, "max", "max, %d, is below the need, %d", d.Max.value, d.Need)
	}
	before := len(v.faults)
	f := v.readFilter(d.Days, d.Periods, d.Units, v.horizon())
	periods, units := v.periods.list(f.periods), v.units.list(f.units)
	for day := range f.days.between(0, v.days-1) {
		for _, period := range periods {
			row := v.shiftAt[v.cell(day, int(period), 0):]
			for _, unit := range units {
				row[unit] = int32(i)
			}
		}
		cells += len(periods) * len(units)
		v.watch.spend(1 + len(periods)*len(units)/16)
	}
	if cells == 0 && len(v.faults) == before && v.days > 0 {
		v.warn(ErrNoEffect, "", "this demand entry selects no shift")
	}
	return cells
}

// countShifts counts the cells that demand names, and checks their needs.
func (v *validator) countShifts(demand []Demand) (count int) {
	var vacancies int64
	reported := map[int32]bool{}
	for cell, entry := range v.shiftAt {
		if entry < 0 {
			continue
		}
		v.watch.spend(1)
		need := demand[entry].Need
		if t := v.times[cell/len(v.units.ids)]; t.start == t.end {
			v.shiftAt[cell] = -1
			if need > 0 && !reported[entry] {
				reported[entry] = true
				v.enter("demand", int(entry))
				v.fail(ErrInvalid, "", "%v has no length, because the clocks skip it; give it a need of 0", v.shiftOf(v.stintAt(cell)))
				v.leave()
			}
			continue
		}
		count++
		if need <= MaxVacancies { // a larger one has been reported
			vacancies += int64(need)
		}
	}
	if vacancies > MaxVacancies {
		v.fail(ErrTooLarge, "demand", "%d vacancies are more than the limit of %d", vacancies, MaxVacancies)
	}
	return count
}

// readFilter resolves the three selectors of shifts, on the given days.
func (v *validator) readFilter(days Days, periods, units Selector, within stretch) filter {
	f := filter{periods: v.resolve(v.periods, "periods", periods), units: v.resolve(v.units, "units", units)}
	if v.validDays(days) {
		f.days = v.resolveDays(days, within.first, within.last)
	}
	return f
}

func (v *validator) validDays(days Days) bool {
	before := len(v.faults)
	for i, e := range days.entries {
		v.enter("days", i)
		v.checkDayEntry(e)
		v.leave()
	}
	return len(v.faults) == before
}

func (v *validator) checkDayEntry(e dayEntry) {
	switch e.form {
	case onWeekday:
		if e.weekday < 0 || e.weekday > 6 {
			v.fail(ErrInvalid, "", "there is no day of the week number %d", int(e.weekday))
		}
	case onDates:
		if v.validDate("", e.first) && e.first != e.last && v.validDate("", e.last) && e.last.Compare(e.first) < 0 {
			v.fail(ErrInvalid, "", "the range %v ends before it starts", e)
		}
	case onRecurrence:
		if v.validDate("", e.first) && e.step < 1 {
			v.fail(ErrInvalid, "", "%q never recurs: the number of days must be above 0", e)
		}
	case onNested:
		for _, inner := range e.nested.entries {
			v.checkDayEntry(inner)
		}
	}
}
