package benchmarks

import (
	"fmt"
	"slices"
	"time"

	"github.com/escala/escala/alloc"
)

// paperScenario is a column of the paper's Table 1, 3, 5 or 6: its number of
// health units, and how many rows of Tables 2 and 4 apply.
type paperScenario struct{ table, number, units, unary, multiple int }

var paperScenarios = []paperScenario{
	{1, 1, 5, 0, 0}, {1, 2, 10, 0, 0}, {1, 3, 15, 0, 0},
	{3, 1, 10, 5, 0}, {3, 2, 10, 8, 0}, {3, 3, 10, 10, 0}, {3, 4, 10, 12, 0}, {3, 5, 10, 16, 0},
	{5, 1, 10, 0, 1}, {5, 2, 10, 0, 2}, {5, 3, 10, 0, 3},
	{6, 1, 10, 16, 1}, {6, 2, 10, 16, 2}, {6, 3, 10, 16, 3},
}

func (s paperScenario) String() string { return fmt.Sprintf("table=%d/scenario=%d", s.table, s.number) }

// The paper names no month. In that of its case study, the 22nd is a Saturday.
func august(day int) alloc.Date { return alloc.NewDate(2009, time.August, day) }

// problem is a week with one vacancy for each period and unit, shared equally.
func (s paperScenario) problem() *alloc.Problem {
	const physicians, periods = 35, 14
	p := &alloc.Problem{
		Start: august(22), End: august(28),
		Periods: []alloc.Period{
			{ID: "first", Start: alloc.NewClock(7, 0), End: alloc.NewClock(19, 0)},
			{ID: "second", Start: alloc.NewClock(19, 0), End: alloc.NewClock(7, 0)},
		},
		Demand: []alloc.Demand{{Need: 1}},
		Rules:  slices.Concat(unaryRules()[:s.unary], slices.Concat(multipleRules()[:s.multiple]...)),
	}
	for i := range s.units {
		p.Units = append(p.Units, alloc.Unit{ID: fmt.Sprint("u", i+1)})
	}
	for i := range physicians {
		p.Physicians = append(p.Physicians, alloc.Physician{ID: fmt.Sprint("s", i+1), Quota: alloc.Some(periods * s.units / physicians)})
	}
	return p
}

// unaryRules is Table 2.
func unaryRules() []alloc.Rule {
	var every alloc.Selector
	first, second, unit := alloc.IDs("first"), alloc.IDs("second"), alloc.IDs
	on := func(day int) alloc.Days { return alloc.Dates(august(day)) }
	never := func(days alloc.Days, units, periods alloc.Selector, who ...string) alloc.Rule {
		return alloc.Rule{Kind: alloc.Never{}, Who: alloc.IDs(who...), Days: days, Units: units, Periods: periods}
	}
	return []alloc.Rule{
		never(alloc.Days{}, every, second, "s1"),
		never(alloc.DaysOfWeek(time.Saturday), every, second, "s2", "s3"),
		never(on(22), unit("u1"), every, "s4", "s5"),
		never(alloc.DaysOfWeek(time.Monday), every, every, "s6", "s7"),
		never(on(24), unit("u3"), first, "s8", "s9", "s10"),
		never(on(25), unit("u4"), every, "s11", "s12"),
		never(on(26), unit("u9"), first, "s13", "s14"),
		never(on(27), unit("u5"), every, "s15"),
		never(on(28), unit("u6"), second, "s16", "s17", "s18"),
		never(on(22), unit("u7"), every, "s19", "s20"),
		never(on(23), unit("u8"), first, "s21", "s22", "s23"),
		never(on(24), unit("u9"), every, "s24", "s25"),
		never(on(25), unit("u10"), first, "s26", "s27", "s28"),
		never(on(26), unit("u1"), every, "s29", "s30"),
		never(on(27), unit("u2"), second, "s31", "s32"),
		never(on(28), unit("u3"), every, "s33", "s34", "s35"),
	}
}

// multipleRules is Table 4, with the rules of each row.
func multipleRules() [][]alloc.Rule {
	first, second, on := alloc.IDs("first"), alloc.IDs("second"), alloc.DaysOfWeek
	return [][]alloc.Rule{
		{
			{Kind: alloc.NotAll{Parts: []alloc.Part{{Periods: first}, {Periods: second}, {Offset: 1, Periods: first}}}},
			{Kind: alloc.NotAll{Parts: []alloc.Part{{Periods: second}, {Offset: 1, Periods: first}, {Offset: 1, Periods: second}}}},
		},
		{{Kind: alloc.Different{Parts: []alloc.Part{{Days: on(time.Saturday)}, {Days: on(time.Sunday)}}}}},
		{{Kind: alloc.Different{Parts: []alloc.Part{{Days: on(time.Tuesday), Periods: first}, {Days: on(time.Thursday), Periods: second}}}}},
	}
}
