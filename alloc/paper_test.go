package alloc_test

import (
	"slices"
	"testing"
	"time"

	"github.com/escala/escala/alloc"
)

// december is the setting of the four situations in section 2.2 of Costa Filho
// et al.: a month of 12-hour periods in two units.
func december(physicians int, rules ...alloc.Rule) *alloc.Problem {
	p := ward(1, staff(physicians)...)
	p.Start, p.End, p.Rules = date("2009-12-01"), date("2009-12-31"), rules
	p.Periods = []alloc.Period{period("p1", 7, 19), period("p2", 19, 7)}
	p.Units = []alloc.Unit{{ID: "u1"}, {ID: "u2"}}
	return p
}

// wish makes s1 and s2 the cheapest people, so that only the rule under test
// keeps them off a shift.
var wish = alloc.Rule{Who: alloc.AllExcept("s1", "s2"), Kind: alloc.Never{}, Weight: 1}

func workers(r alloc.Roster, test func(alloc.Assignment) bool) (ids []string) {
	for _, a := range r {
		if test(a) {
			ids = append(ids, a.Physician)
		}
	}
	return ids
}

func TestSituation1BarsTwoPeopleFromAShift(t *testing.T) {
	shift := alloc.Shift{Date: date("2009-12-02"), Period: "p1", Unit: "u1"}
	for _, rule := range []alloc.Rule{
		{Who: alloc.IDs("s1", "s2"), Kind: alloc.Never{}},
		{Who: alloc.AllExcept("s1", "s2"), Kind: alloc.Only{}},
	} {
		rule.Days, rule.Periods, rule.Units = alloc.Dates(shift.Date), alloc.IDs("p1"), alloc.IDs("u1")
		p := december(3, rule, wish)
		p.End = shift.Date
		res := solve(t, p, alloc.Optimal)
		if got := workers(res.Roster, func(a alloc.Assignment) bool { return a.Shift() == shift }); !slices.Equal(got, []string{"s3"}) || res.Cost != 1 {
			t.Errorf("%T: %v work it at a cost of %d, want s3 and 1", rule.Kind, got, res.Cost)
		}
	}
}

func TestSituation2SeparatesChristmasFromNewYear(t *testing.T) {
	christmas, newYear := date("2009-12-24"), date("2009-12-31")
	rule := alloc.Rule{Kind: alloc.Different{Parts: []alloc.Part{{Days: alloc.Dates(christmas)}, {Days: alloc.Dates(newYear)}}}}
	roster := solve(t, december(4, rule), alloc.Optimal).Roster
	first := workers(roster, func(a alloc.Assignment) bool { return a.Date == christmas })
	if both := workers(roster, func(a alloc.Assignment) bool { return a.Date == newYear && slices.Contains(first, a.Physician) }); both != nil {
		t.Errorf("%v work both", both)
	}
	solve(t, december(3, rule), alloc.Infeasible)
}

func TestSituation3BarsThreePeriodsInARow(t *testing.T) {
	p1, p2 := alloc.IDs("p1"), alloc.IDs("p2")
	rules := []alloc.Rule{
		{Kind: alloc.NotAll{Parts: []alloc.Part{{Periods: p1}, {Periods: p2}, {Offset: 1, Periods: p1}}}},
		{Kind: alloc.NotAll{Parts: []alloc.Part{{Periods: p2}, {Offset: 1, Periods: p1}, {Offset: 1, Periods: p2}}}},
	}
	p := december(3, rules...)
	for _, view := range must(alloc.Arrange(p, solve(t, p, alloc.Optimal).Roster)).ByPhysician {
		for i := 2; i < len(view.Shifts); i++ {
			if view.Shifts[i].End.Sub(view.Shifts[i-2].Start) == 36*time.Hour {
				t.Errorf("%s works three periods in a row up to %v", view.Physician.ID, view.Shifts[i].Shift)
			}
		}
	}
	solve(t, december(2, rules...), alloc.Infeasible)
}

func TestSituation4SharesWeekendsEqually(t *testing.T) {
	p := december(20, alloc.Rule{Days: alloc.Weekends(), Kind: alloc.Balance{}})
	p.Demand[0].Need = 5 // 160 weekend vacancies
	counts := map[string]int{}
	for _, id := range workers(solve(t, p, alloc.Optimal).Roster, func(a alloc.Assignment) bool {
		return a.Date.Weekday() == time.Saturday || a.Date.Weekday() == time.Sunday
	}) {
		counts[id]++
	}
	for _, id := range staff(20) {
		if counts[id] != 8 {
			t.Errorf("%s has %d weekend periods, want 8", id, counts[id])
		}
	}
}

func TestPeriodsOfEightTwelveAndTwentyFourHours(t *testing.T) {
	for _, hours := range []int{8, 12, 24} {
		p := ward(10, staff(5)...)
		p.Periods = nil
		for start := 7; start < 31; start += hours {
			p.Periods = append(p.Periods, period(alloc.NewClock(start%24, 0).String(), start%24, (start+hours)%24))
		}
		p.Rules = []alloc.Rule{{Kind: alloc.Balance{}}}
		for _, tally := range solve(t, p, alloc.Optimal).Report.Tallies {
			if tally.Hours != 48 {
				t.Errorf("periods of %d hours: %+v, want 48 hours", hours, tally)
			}
		}
	}
}
