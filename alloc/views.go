package alloc

import "time"

// Views is a roster arranged for reading, in three ways. It belongs to the
// caller, and its views share their lists of physicians.
type Views struct {
	// Whole has every shift that needs anyone or is worked by anyone, in order
	// of date, and then of period and unit as the problem lists them.
	Whole []Staffing
	// ByPhysician and ByUnit have an entry for each, in the problem's order.
	ByPhysician []PhysicianView
	ByUnit      []UnitView
}

// A Staffing is a shift with its real times and the people who work it.
type Staffing struct {
	Shift Shift
	// Start and End are in the problem's time zone.
	Start, End time.Time
	Need       int
	// Physicians holds ids, in the problem's order.
	Physicians []string
}

// A PhysicianView is the shifts that one person works.
type PhysicianView struct {
	Physician Physician
	Shifts    []Staffing
	Tally     Tally
}

// A UnitView is the shifts of one unit.
type UnitView struct {
	Unit   Unit
	Shifts []Staffing
}

// Arrange returns the three views of a roster, valid or not. Its errors are
// those of [Check], and one for each assignment outside the horizon.
func Arrange(p *Problem, r Roster) (*Views, error) {
	v, work, err := layOut(p, r)
	if err != nil {
		return nil, err
	}
	for i, a := range r {
		if !v.horizon().has(v.dayOf(a.Date)) {
			v.enter("roster", i)
			v.fail(ErrInvalid, "date", "%v is outside the horizon, which is %s", a.Date, v.daysPhrase(v.horizon()))
			v.leave()
		}
	}
	if err := v.err(); err != nil {
		return nil, err
	}
	return v.arrange(work), nil
}

func (l *layout) arrange(work [][]stint) *Views {
	staff := map[int][]string{}
	for person, stints := range work {
		for _, s := range stints {
			cell := l.cell(s.day, s.period, s.unit)
			staff[cell] = append(staff[cell], l.people.ids[person])
		}
	}
	staffing := func(s stint) Staffing {
		cell := l.cell(s.day, s.period, s.unit)
		return Staffing{l.shiftOf(s), l.time(s.start), l.time(s.end), l.need(cell), staff[cell]}
	}
	views := &Views{}
	for _, unit := range l.problem.Units {
		views.ByUnit = append(views.ByUnit, UnitView{Unit: unit})
	}
	for cell := range l.shiftAt {
		if l.need(cell) > 0 || staff[cell] != nil {
			s := l.stintAt(cell)
			row, unit := staffing(s), &views.ByUnit[s.unit]
			views.Whole, unit.Shifts = append(views.Whole, row), append(unit.Shifts, row)
		}
	}
	for person, stints := range work {
		view := PhysicianView{Physician: l.problem.Physicians[person], Tally: l.tally(person, stints)}
		for _, s := range stints {
			view.Shifts = append(view.Shifts, staffing(s))
		}
		views.ByPhysician = append(views.ByPhysician, view)
	}
	return views
}

func (l *layout) need(cell int) int {
	if s := l.shiftAt[cell]; s >= 0 {
		return l.shifts[s].Need
	}
	return 0
}
