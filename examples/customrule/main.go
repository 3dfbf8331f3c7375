// Customrule adds a kind of rule that package alloc does not have: a cap on the
// number of different units in which a physician works in a week. It then works
// in solving, costs, checking and conflicts, as the built-in kinds do.
package main

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/escala/escala/alloc"
)

// unitsPerWeek lets a physician work in at most Max units in each week.
type unitsPerWeek struct{ Max int }

func (k unitsPerWeek) Reduce(b *alloc.Builder) error {
	p := b.Problem()
	monday := p.Start.AddDays(-(int(p.Start.Weekday()) + 6) % 7)
	for ; monday.Compare(p.End) <= 0; monday = monday.AddDays(7) {
		byUnit := map[string][]alloc.Shift{}
		for _, shift := range b.Shifts() {
			if day := shift.Date.Sub(monday); 0 <= day && day < 7 {
				byUnit[shift.Unit] = append(byUnit[shift.Unit], shift)
			}
		}
		sum := alloc.Sum{What: "units in the week of " + monday.String(), Max: alloc.Some(k.Max)}
		for _, unit := range p.Units {
			sum.Terms = append(sum.Terms, alloc.AnyOf(byUnit[unit.ID]...))
		}
		b.Add(sum)
	}
	return nil
}

// week has three units, each open on two days, and two physicians.
func week(rule alloc.Rule) *alloc.Problem {
	open := func(unit string, days ...time.Weekday) alloc.Demand {
		return alloc.Demand{Units: alloc.IDs(unit), Days: alloc.DaysOfWeek(days...), Need: 1}
	}
	return &alloc.Problem{
		Start:      alloc.NewDate(2026, time.March, 2),
		End:        alloc.NewDate(2026, time.March, 8),
		Periods:    []alloc.Period{{ID: "day", Start: alloc.NewClock(7, 0), End: alloc.NewClock(19, 0)}},
		Units:      []alloc.Unit{{ID: "north"}, {ID: "south"}, {ID: "east"}},
		Physicians: []alloc.Physician{{ID: "ana", Quota: alloc.Some(4)}, {ID: "rui"}},
		Demand: []alloc.Demand{
			open("north", time.Monday, time.Tuesday),
			open("south", time.Wednesday, time.Thursday),
			open("east", time.Friday, time.Saturday),
		},
		Rules: []alloc.Rule{rule},
	}
}

func main() {
	for _, rule := range []alloc.Rule{
		{Name: "Two units a week", Kind: unitsPerWeek{2}},
		{Name: "One unit a week, if possible", Kind: unitsPerWeek{1}, Weight: 5},
		{Name: "One unit a week", Kind: unitsPerWeek{1}},
	} {
		res, err := alloc.Solve(context.Background(), week(rule))
		if err != nil {
			log.Fatal(err)
		}
		if res.Status == alloc.Infeasible {
			fmt.Printf("%s: no roster\n", rule.Name)
			for _, cause := range res.Conflict.Causes {
				fmt.Printf("  %s: %s\n", cause.Rule, cause.Message)
			}
			continue
		}
		fmt.Printf("%s: %v at a cost of %d\n", rule.Name, res.Status, res.Cost)
		for _, v := range res.Report.Violations {
			fmt.Printf("  %s\n", v.Message)
		}
	}
}
