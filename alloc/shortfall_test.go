package alloc_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/escala/escala/alloc"
)

// Each of these is a pigeonhole problem, far beyond search within the work limit.
func TestShortfallsAreCounted(t *testing.T) {
	seniors := alloc.IDs(staff(12)...)
	for want, c := range map[string]struct {
		need int
		rule alloc.Rule
	}{
		"41 vacancies, and these rules let the 40 physicians fill at most 40":   {41, alloc.Rule{}},
		"42 vacancies, and these rules let the 40 physicians fill at most 40":   {14, alloc.Rule{Kind: alloc.Rest{Hours: 24}}},
		"81 vacancies, and these rules let the 40 physicians fill at most 80":   {27, alloc.Rule{Kind: alloc.Run{Max: alloc.Some(2)}}},
		"168 vacancies, and these rules let the 40 physicians fill at most 160": {12, alloc.Rule{Kind: alloc.Count{Of: alloc.Hours, Per: alloc.PerWeek, Max: alloc.Some(50.0)}}},
		"162 vacancies, and these rules let the 40 physicians fill at most 160": {27, alloc.Rule{Kind: alloc.Run{Of: alloc.DaysWorked, Max: alloc.Some(2)}}},
		"176 vacancies, and these rules let the 40 physicians fill at most 160": {11, alloc.Rule{Days: alloc.Weekends(), Kind: alloc.Count{Of: alloc.WeekendsWorked, Max: alloc.Some(1.0)}}},
		"owe 120 shifts, and these rules leave 112 vacancies":                   {2, alloc.Rule{Kind: alloc.Count{Of: alloc.Hours, Min: 30}}},
		"owe 12 shifts, and these rules leave 10 vacancies":                     {5, alloc.Rule{Who: seniors, Days: alloc.Dates(date("2026-03-10")), Kind: alloc.Works{}}},
		"13 places to fill under this rule":                                     {15, alloc.Rule{Who: seniors, Kind: alloc.Team{Min: 13}}},
		"29 places to fill under this rule":                                     {30, alloc.Rule{Who: seniors, Kind: alloc.Team{Max: alloc.Some(1)}}},
	} {
		p := ward(28, staff(40)...)
		p.Periods, p.Demand[0].Need = append(p.Periods, period("night", 19, 7)), c.need
		p.Rules = []alloc.Rule{{Name: "Innocent", Who: alloc.IDs("s40"), Kind: alloc.Count{Max: alloc.Some(55.0)}}}
		if c.rule.Kind != nil {
			p.Rules = append(p.Rules, c.rule)
		}
		conflict := solve(t, p, alloc.Infeasible, alloc.WithWorkLimit(1e8)).Conflict
		if !conflict.Minimal || !strings.Contains(conflict.Causes[0].Message, want) || slices.Contains(conflictRules(conflict), "Innocent") {
			t.Errorf("got %+v, want a minimal conflict that says %q", conflict, want)
		}
	}
}

func TestFewCulpritsAmongManyRules(t *testing.T) {
	p := ward(28, staff(30)...)
	p.Demand[0].Need = 10
	for i, id := range staff(30) {
		for day := range 28 {
			if day == 9 && i < 21 || day != 9 && (i+day)%5 == 0 {
				p.Rules = append(p.Rules, alloc.Rule{Who: alloc.IDs(id), Days: alloc.Dates(p.Start.AddDays(day)), Kind: alloc.Away{}})
			}
		}
	}
	if conflict := solve(t, p, alloc.Infeasible).Conflict; !conflict.Minimal || len(conflict.Causes) != 22 {
		t.Errorf("got %+v, want the demand and the 21 people away on one day", conflict)
	}
}
