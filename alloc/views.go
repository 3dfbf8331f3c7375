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
