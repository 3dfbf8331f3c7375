package alloc

import (
	"fmt"
	"math"
	"slices"

	"github.com/escala/escala/alloc/internal/prim"
)

// Check judges any roster, one edited by hand too. A roster that breaks rules
// is no error: the report says where. The error, of type [Faults], is for a
// bad problem, or a roster with an unknown id or an impossible date.
//
// Check reads the built-in rules directly, and not in the form that [Solve]
// searches, so that it is a second opinion.
func Check(p *Problem, r Roster) (*Report, error) {
	v, work, err := validateWithRoster(p, r)
	if err != nil {
		return nil, err
	}
	return v.check(work), nil
}

// A checker holds a roster, and the report that grows on it.
type checker struct {
	*instance
	work    [][]stint // by person, in order of start, within the horizon
	until   int       // the day from which it is not known whether runs go on
	staffed []int32   // by cell
	report  *Report
	totals  map[string]int // a rule's index in report.ByRule
	scratch []stint
}

func (in *instance) check(work [][]stint) *Report { return in.checkUntil(work, in.days) }

func (in *instance) checkUntil(work [][]stint, until int) *Report {
	c := &checker{instance: in, work: slices.Clone(work), until: until, staffed: make([]int32, len(in.shiftAt)),
		report: &Report{Valid: true}, totals: map[string]int{}}
	c.setAsideStrays()
	c.demand()
	for _, person := range in.people.all {
		c.overlaps(person)
		c.quota(person)
	}
	for _, r := range in.rules {
		r.kind.check(c, r)
	}
	c.report.Tallies = make([]Tally, len(work))
	for _, person := range in.people.all {
		c.report.Tallies[person] = in.tally(int(person), c.inPlan(&filter{}, person))
	}
	return c.report
}

// checkRows checks a roster in reduced form.
func (in *instance) checkRows(rows prim.Roster) *Report {
	total := 0
	for _, row := range rows {
		total += len(row)
	}
	all, work := grow(in.watch, []stint{}, total), make([][]stint, len(in.people.ids))
	for person, row := range rows {
		in.watch.spend(len(row))
		for _, s := range row {
			all = append(all, stintOf(&in.shifts[s]))
		}
		work[person] = all[len(all)-len(row) : len(all) : len(all)]
	}
	return in.check(work)
}

// A finding is a violation before it has a rule. Its person may be nobody.
type finding struct {
	person int32
	days   stretch
	stints []stint
	amount int64
}

const nobody = -1

func about(person int32, amount int64, stints ...stint) finding {
	days := stretch{stints[0].day, stints[0].day}
	for _, s := range stints {
		days = stretch{min(days.first, s.day), max(days.last, s.day)}
	}
	return finding{person, days, stints, amount}
}

// broke reports a finding against a rule. The message follows the person's name.
func (c *checker) broke(r *rule, f finding, format string, args ...any) {
	weight := r.weight
	if weight == 0 {
		weight = prim.Hard
	}
	c.add(c.ruleName(r.index), weight, f, fmt.Sprintf(format, args...))
}

func (c *checker) add(name string, weight int64, f finding, message string) {
	c.watch.spend(stepsPerMessage + len(f.stints))
	v := Violation{Rule: name, Hard: weight == prim.Hard, Amount: f.amount, Message: message,
		First: c.date(f.days.first), Last: c.date(f.days.last)}
	if weight > 0 {
		v.Cost = min(f.amount, math.MaxInt64/weight) * weight
	}
	if f.person != nobody {
		v.Physician, v.Message = c.people.ids[f.person], c.personName(f.person)+" "+message
	}
	for _, s := range f.stints {
		v.Shifts = append(v.Shifts, c.shiftOf(s))
	}
	report := c.report
	if _, ok := c.totals[name]; !ok {
		c.totals[name] = len(report.ByRule)
		report.ByRule = append(report.ByRule, RuleTotal{Rule: name})
	}
	total := &report.ByRule[c.totals[name]]
	total.Violations++
	total.Amount += v.Amount
	total.Cost += min(v.Cost, math.MaxInt64-total.Cost)
	report.Cost += min(v.Cost, math.MaxInt64-report.Cost)
	report.Valid = report.Valid && !v.Hard
	report.Violations = append(grow(c.watch, report.Violations, 1), v)
}

// setAsideStrays reports assignments outside the horizon, and hides them from
// the rules.
func (c *checker) setAsideStrays() {
	stray := func(s stint) bool { return !c.horizon().has(s.day) }
	for person, stints := range c.work {
		if !slices.ContainsFunc(stints, stray) {
			continue
		}
		for _, s := range stints {
			if stray(s) {
				c.add(RuleDemand, prim.Hard, about(int32(person), 1, s), fmt.Sprintf("works %v, which is outside the horizon", c.shiftOf(s)))
			}
		}
		c.work[person] = slices.DeleteFunc(slices.Clone(stints), stray)
	}
}

func (c *checker) demand() {
	for _, stints := range c.work {
		c.watch.spend(len(stints))
		for _, s := range stints {
			c.staffed[c.cell(s.day, s.period, s.unit)]++
		}
	}
	unnamed := prim.Shift{Over: prim.Hard}
	for cell, s := range c.shiftAt {
		c.watch.spend(1)
		shift, staffed := &unnamed, int(c.staffed[cell])
		if s >= 0 {
			shift = &c.shifts[s]
		}
		gap, price := shift.Need-staffed, shift.Under
		if gap < 0 {
			gap, price = -gap, shift.Over
		}
		if gap != 0 && price != 0 {
			at := c.stintAt(cell)
			c.add(RuleDemand, price, about(nobody, int64(gap), at),
				fmt.Sprintf("%v has %s and needs %d", c.shiftOf(at), plural(staffed, "physician"), shift.Need))
		}
		if gap != 0 && s >= 0 {
			c.headcountOf(s, int64(staffed))
		}
	}
}

func (c *checker) headcountOf(s int32, staffed int64) {
	low, high := c.headcount(s)
	if amount, at := outside(Shifts, staffed, low, high), stintOf(&c.shifts[s]); amount > 0 {
		c.add(RuleDemand, prim.Hard, about(nobody, amount, at),
			fmt.Sprintf("%v has %s, %s", c.shiftOf(at), plural(staffed, "physician"), missed(Shifts, staffed, low, high)))
	}
}

// before returns those of some stints that are in the history.
func (in *instance) before(stints []stint) []stint { return within(stints, stretch{in.firstKnown, -1}) }

// inPlan returns the selected work of a person, past days included, until the next call.
func (c *checker) inPlan(f *filter, person int32) []stint {
	c.watch.spend(1 + c.days/4 + len(c.work[person]))
	c.scratch = f.pick(f.pick(c.scratch[:0], c.past(person)), c.work[person])
	return c.scratch
}

// known returns a person's history and then their work, until the next call.
func (c *checker) known(f *filter, person int32) []stint {
	c.watch.spend(1 + c.days/4 + len(c.work[person]))
	c.scratch = f.pick(f.pick(c.scratch[:0], c.history[person]), c.work[person])
	return c.scratch
}

// planned returns the selected work of a person, until the next call.
func (c *checker) planned(f *filter, person int32) []stint {
	c.watch.spend(1 + c.days/4 + len(c.work[person]))
	c.scratch = f.pick(c.scratch[:0], c.work[person])
	return c.scratch
}

func (c *checker) overlaps(person int32) {
	stints := c.known(&filter{}, person)
	for i, a := range stints {
		for _, b := range stints[i+1:] {
			if b.start >= a.end {
				break
			}
			if b.day >= 0 && (a == b || !c.mayOverlap(a.period, b.period)) {
				c.add(RuleOverlap, prim.Hard, about(person, 1, a, b),
					fmt.Sprintf("works %v and %v, which overlap", c.shiftOf(a), c.shiftOf(b)))
			}
			if a == b { // the next copy reports the rest, so that many copies do not make many more pairs
				break
			}
		}
	}
}

func (c *checker) quota(person int32) {
	quota, ok := c.problem.Physicians[person].Quota.Get()
	past := len(c.past(person))
	worked, due := past+len(c.work[person]), max(quota, past)
	if ok && worked != due && c.days > 0 {
		c.add(RuleQuota, prim.Hard, finding{person: person, days: c.plan(), amount: int64(max(worked-due, due-worked))},
			fmt.Sprintf("works %s and has a quota of %d", plural(worked, "shift"), quota))
	}
}

// measure counts stints that are in order of start, as a rule does.
func (in *instance) measure(r *rule, l limit, stints []stint) (total int64) {
	counted := math.MinInt // the last day or weekend
	for _, s := range stints {
		first, last := s.day, s.day
		switch l.of {
		case DaysWorked:
		case WeekendsWorked:
			first, last = in.weekendsOf(s)
		default:
			total += l.weigh(r, s)
			continue
		}
		for ; first <= last; first++ {
			if first > counted {
				total, counted = total+1, first
			}
		}
	}
	return total
}

func (in *instance) tally(person int, stints []stint) Tally {
	t := Tally{Physician: in.people.ids[person], Shifts: len(stints),
		Hours: float64(in.measure(&rule{}, limit{of: Hours}, stints)) / 60, Weekends: int(in.measure(&rule{}, limit{of: WeekendsWorked}, stints))}
	for _, s := range stints {
		if in.problem.Periods[s.period].isNight() {
			t.Nights++
		}
	}
	return t
}

func (p *Period) isNight() bool {
	const smallHours = 3 * 60
	start, end := p.Start.minutes(), p.End.minutes()
	if end <= start {
		end += minutesPerDay
	}
	return end > minutesPerDay || start <= smallHours && smallHours < end
}
