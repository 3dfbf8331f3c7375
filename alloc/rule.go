package alloc

// A Rule applies a [Kind] to the people and shifts that it selects. A selector
// left at its zero value selects everything.
type Rule struct {
	// Name is how reports and conflicts refer to the rule. The default is
	// "rule N", counting from 1.
	Name string
	// Weight is the cost of each unit by which the rule is broken. A rule with
	// no weight is hard: it must hold.
	Weight  int
	Who     Selector
	Days    Days
	Periods Selector
	Units   Selector
	Kind    Kind
}

// The names under which violations and conflicts report what is not in
// [Problem.Rules].
const (
	RuleDemand  = "demand"  // the need of a shift
	RuleQuota   = "quota"   // a physician's quota
	RuleOverlap = "overlap" // nobody works two shifts at once
	RuleFreeze  = "freeze"  // the days held by [WithFreeze]
)

// A Kind is what a rule demands. Thirteen are built in, and a type of your own
// that implements Kind works wherever they do: in solving, checking, costs and
// conflicts.
type Kind interface {
	// Reduce states the rule to b, in terms of who works which shifts. It must
	// state the same each time, and not keep b. An error is reported as a
	// [Fault] of the rule.
	Reduce(b *Builder) error
}

// Only keeps the selected shifts for Who. Its amount is the number of other
// people's assignments to them.
type Only struct{}

// Never keeps Who off the selected shifts. Its amount is the number of their
// assignments to them.
type Never struct{}

// Away keeps Who off every shift that overlaps the selected calendar days, the
// night before included. Its amount is the number of such assignments. The
// rule takes no Periods or Units.
type Away struct{}

// Works gives each of Who a selected shift on every selected day. Its amount
// is the number of days missed.
type Works struct{}

// Count bounds how much each of Who works of the selected shifts in each span
// of days. Its amount is the shortfall or excess, in hours rounded up where it
// counts hours.
//
// Max holds in every span that touches the horizon, and is raised to what the
// history already has there. Min holds in spans that lie wholly in the horizon.
type Count struct {
	Of Measure // Shifts, DaysWorked, WeekendsWorked or Hours
	// Min and Max are whole numbers unless they are hours.
	Min float64
	Max Optional[float64]
	Per Span
	// Window, when above 0, takes the place of Per: the spans are all
	// stretches of that many days that end in the horizon.
	Window int
}

// Balance gives each of Who a fair part of the group's load over the horizon,
// in proportion to [Physician.Share]. A load may be the fair part rounded down
// or up. The amount is each person's distance from that range.
type Balance struct {
	Of Measure // Shifts, DaysWorked, WeekendsWorked or Hours
	// Slack widens the range on both sides.
	Slack float64
	// Carried adds to the load of the physicians that it names by id, and is
	// negative for one who is behind. Like Slack, it holds whole numbers unless
	// they are hours.
	Carried map[string]float64
}

// A Part is one piece of a pattern: it is worked by whoever works any shift
// that it selects.
//
// Either all parts of a rule have Days, and the pattern is placed once, or
// none has, and it is placed on every day that the rule's Days select, with
// each part Offset days later. The rule itself takes no Periods or Units.
type Part struct {
	Days    Days
	Offset  int
	Periods Selector
	Units   Selector
}

// Different lets each of Who work in at most one of the parts. Its amount is
// the number of parts beyond the first.
type Different struct{ Parts []Part }

// NotAll lets none of Who work in all of the parts. Its amount is 1 for each
// person and placement.
type NotAll struct{ Parts []Part }

// AllOrNone has each of Who work in all of the parts or in none. Its amount is
// 1 for each person and placement.
type AllOrNone struct{ Parts []Part }

// Run bounds the length of each unbroken run of selected shifts, of days with
// one, or of days without one. Its amount is the shortfall or excess of each
// run. The rule takes no Days.
//
// Max is raised to the part of a run that lies in the history. Min spares a
// run that may go on beyond the known days, and one that the history closed.
type Run struct {
	Of  Measure // Shifts (back to back, and with no Min), DaysWorked or DaysOff
	Min int
	Max Optional[int]
}

// Rest lets none of Who start any shift within Hours of the end of a selected
// one. Its amount is the number of pairs of shifts that are too close.
type Rest struct{ Hours float64 }

// Team bounds how many of Who work each selected shift that needs anyone. Its
// amount is the shortfall or excess.
type Team struct {
	Min int
	Max Optional[int]
}

// Together lets one of Who work a selected shift only beside another person
// from With. Its amount is the number of unaccompanied assignments.
type Together struct{ With Selector }

// A Measure is what a rule counts.
type Measure int

// The measures. Their names in a problem file are shifts, days, weekends,
// hours and days-off.
const (
	Shifts         Measure = iota // selected shifts
	DaysWorked                    // dates with a selected shift
	WeekendsWorked                // weekends with a selected shift on either day
	Hours                         // real time in selected shifts, to the minute
	DaysOff                       // dates with no selected shift
)

// String returns the measure's name in a problem file.
func (m Measure) String() string {
	return enumName(int(m), "Measure", "shifts", "days", "weekends", "hours", "days-off")
}

// A Span divides the calendar into the stretches that a [Count] looks at.
type Span int

// The spans. Their names in a problem file are horizon, day, week and month.
const (
	PerHorizon Span = iota // the whole horizon, without the history
	PerDay
	PerWeek // from Monday
	PerMonth
)

// String returns the span's name in a problem file.
func (s Span) String() string { return enumName(int(s), "Span", "horizon", "day", "week", "month") }
