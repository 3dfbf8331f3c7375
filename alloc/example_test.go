package alloc_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/escala/escala/alloc"
	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

// threeNights has one roster of the lowest cost: ana, rui, ana.
func threeNights() *alloc.Problem {
	return &alloc.Problem{
		Start:      alloc.NewDate(2026, time.March, 2),
		End:        alloc.NewDate(2026, time.March, 4),
		Periods:    []alloc.Period{{ID: "night", Start: alloc.NewClock(19, 0), End: alloc.NewClock(7, 0)}},
		Units:      []alloc.Unit{{ID: "icu"}},
		Physicians: []alloc.Physician{{ID: "ana"}, {ID: "rui"}, {ID: "eva"}},
		Demand:     []alloc.Demand{{Need: 1}},
		Rules: []alloc.Rule{
			{Name: "Rest", Kind: alloc.Rest{Hours: 24}},
			{Name: "Rui prefers days", Who: alloc.IDs("rui"), Kind: alloc.Never{}, Weight: 2},
			{Name: "Eva is studying", Who: alloc.IDs("eva"), Kind: alloc.Never{}, Weight: 5},
		},
	}
}

func nights(physicians ...string) (roster alloc.Roster) {
	for i, id := range physicians {
		roster = append(roster, alloc.Assignment{Date: alloc.NewDate(2026, time.March, 2+i), Period: "night", Unit: "icu", Physician: id})
	}
	return roster
}

func Example() {
	problem := &alloc.Problem{
		Start:      alloc.NewDate(2026, time.March, 2),
		End:        alloc.NewDate(2026, time.March, 4),
		Periods:    []alloc.Period{{ID: "night", Start: alloc.NewClock(19, 0), End: alloc.NewClock(7, 0)}},
		Units:      []alloc.Unit{{ID: "icu"}},
		Physicians: []alloc.Physician{{ID: "ana"}, {ID: "rui"}},
		Demand:     []alloc.Demand{{Need: 1}},
		Rules: []alloc.Rule{
			{Name: "Rest", Kind: alloc.Rest{Hours: 24}},
			{Name: "Rui prefers days", Who: alloc.IDs("rui"), Kind: alloc.Never{}, Weight: 2},
		},
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	res, err := alloc.Solve(ctx, problem)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(res.Status, "at a cost of", res.Cost)
	for _, a := range res.Roster {
		fmt.Println(a.Date, a.Physician)
	}
	// Output:
	// optimal at a cost of 2
	// 2026-03-02 ana
	// 2026-03-03 rui
	// 2026-03-04 ana
}

func ExampleConflict() {
	problem := threeNights()
	problem.Rules = append(problem.Rules, alloc.Rule{Name: "Congress", Kind: alloc.Away{},
		Who: alloc.AllExcept("ana"), Days: alloc.Dates(alloc.NewDate(2026, time.March, 4))})
	res, err := alloc.Solve(context.Background(), problem)
	if err != nil {
		log.Fatal(err)
	}
	for _, cause := range res.Conflict.Causes {
		fmt.Printf("%s: %s\n", cause.Rule, cause.Message)
	}
	// Output:
	// demand: 2 shifts from 2026-03-03 to 2026-03-04 have 2 vacancies, and these rules let ana fill at most 1
	// Rest: ana, rui and eva must rest for 24 hours after a shift
	// Congress: rui and eva must be away on 2026-03-04, and so off a night that runs into it
}

func ExampleWithKeep() {
	problem, old := threeNights(), nights("ana", "rui", "ana")
	problem.Rules = append(problem.Rules, alloc.Rule{Name: "Ana is ill", Kind: alloc.Never{},
		Who: alloc.IDs("ana"), Days: alloc.Dates(problem.End)})
	res, err := alloc.Solve(context.Background(), problem, alloc.WithKeep(old), alloc.WithFreeze(problem.Start))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Dropped, "dropped; the last night goes to", res.Roster[2].Physician)
	// Output: 1 dropped; the last night goes to eva
}

func ExampleCheck() {
	report, err := alloc.Check(threeNights(), nights("ana", "ana", "rui"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("valid:", report.Valid, "cost:", report.Cost)
	for _, v := range report.Violations {
		fmt.Printf("%s: %s\n", v.Rule, v.Message)
	}
	fmt.Printf("%+v\n", report.Tallies[0])
	// Output:
	// valid: false cost: 2
	// Rest: ana starts 2026-03-03 night in icu 12 hours after the end of 2026-03-02 night in icu, and needs 24 hours of rest
	// Rui prefers days: rui works 2026-03-04 night in icu
	// {Physician:ana Shifts:2 Hours:24 Nights:2 Weekends:0}
}

func ExampleArrange() {
	views, err := alloc.Arrange(threeNights(), nights("ana", "rui", "ana"))
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range views.ByPhysician[0].Shifts {
		fmt.Println(s.Start.Format("Mon 15:04"), "to", s.End.Format("Mon 15:04"), "in", s.Shift.Unit)
	}
	// Output:
	// Mon 19:00 to Tue 07:00 in icu
	// Wed 19:00 to Thu 07:00 in icu
}

func ExampleReplacements() {
	roster := nights("ana", "rui", "ana")
	options, err := alloc.Replacements(context.Background(), threeNights(), roster, roster[0])
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range options {
		how := "takes it"
		if shift, isSwap := r.InReturn.Get(); isSwap {
			how = "swaps for " + shift.Date.String()
		}
		if len(r.BarredBy) == 0 {
			fmt.Printf("%s %s: cost %+d\n", r.Physician, how, r.CostChange)
		} else {
			fmt.Printf("%s %s: barred by %s\n", r.Physician, how, r.BarredBy[0].Rule)
		}
	}
	// Output:
	// eva takes it: cost +5
	// rui swaps for 2026-03-03: barred by Rest
	// rui takes it: barred by Rest
}

func ExampleNewMapping() {
	problem := threeNights()
	mapping, err := alloc.NewMapping(problem)
	if err != nil {
		log.Fatal(err)
	}
	vacancies := mapping.Vacancies()
	mapping.Model().Add(
		constraint.NotEqual(vacancies[0].Physician, vacancies[2].Physician),
		constraint.Is(mapping.Works("eva", vacancies[0].Shift), true),
		constraint.Is(vacancies[1].Physician, "rui"))
	res, err := csp.Solve(context.Background(), mapping.Model(),
		csp.WithVariableOrder(heuristics.Then(heuristics.MRV(), heuristics.Grade())),
		csp.WithValueOrder(heuristics.DV()))
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range mapping.Roster(res.Solution) {
		fmt.Println(a.Date, a.Physician)
	}
	// Output:
	// 2026-03-02 eva
	// 2026-03-03 rui
	// 2026-03-04 ana
}

func ExampleProblem_Validate() {
	problem := threeNights()
	problem.Demand[0].Need = -1
	problem.Rules[1].Who = alloc.IDs("ana", "ruy")
	_, err := problem.Validate()
	var faults alloc.Faults
	if errors.As(err, &faults) {
		for _, fault := range faults {
			fmt.Println(fault)
		}
	}
	fmt.Println(errors.Is(err, alloc.ErrUnknown))
	// Output:
	// demand[0].need: need must not be negative, and is -1
	// rules[1].who[1]: unknown physician or group "ruy"
	// true
}

func ExampleDays() {
	easter := alloc.DateRange(alloc.NewDate(2026, time.April, 3), alloc.NewDate(2026, time.April, 6))
	fmt.Println(alloc.Weekends().Or(alloc.Holidays()).Except(easter))
	// Output: weekend, holiday except 2026-04-03..2026-04-06
}
