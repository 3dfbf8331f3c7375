package alloc_test

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/escala/escala/alloc"
)

func TestClockChanges(t *testing.T) {
	for _, c := range []struct {
		zone, day  string
		from, to   int
		start, end string
	}{
		{"America/New_York", "2026-03-07", 19, 7, "00:00", "11:00"},
		{"America/New_York", "2026-10-31", 19, 7, "23:00", "12:00"},
		{"America/New_York", "2026-03-08", 2, 9, "07:00", "13:00"}, // skipped
		{"America/New_York", "2026-11-01", 1, 9, "05:00", "14:00"}, // repeated
		{"Europe/Berlin", "2026-03-29", 2, 9, "01:00", "07:00"},    // skipped
		{"Europe/Berlin", "2026-10-25", 2, 9, "00:00", "08:00"},    // repeated
		{"Pacific/Auckland", "2026-04-05", 2, 24, "13:00", "12:00"},
	} {
		p := ward(1, "ana")
		p.Start, p.End, p.TimeZone, p.Periods[0] = date(c.day), date(c.day), must(time.LoadLocation(c.zone)), period("p", c.from, c.to)
		s := must(alloc.Arrange(p, nil)).Whole[0]
		if start, end := s.Start.UTC().Format("15:04"), s.End.UTC().Format("15:04"); start != c.start || end != c.end {
			t.Errorf("%+v: runs from %s to %s UTC", c, start, end)
		}
	}
}

func TestDaySelectors(t *testing.T) {
	monday := date("2026-03-02")
	for want, days := range map[string]alloc.Days{
		"MTWTFSS": {},
		"-------": alloc.DaysOfWeek().Or(alloc.Dates()).Or(must(alloc.ParseDays())),
		"--W--SS": alloc.Weekends().Or(alloc.Holidays()),
		"MT-TFSS": alloc.Days{}.Except(alloc.Holidays()),
		"M--TF--": must(alloc.ParseDays("not holiday", "weekday", "not 2026-03-03")),
		"-TW---S": must(alloc.ParseDays("2026-03-03..2026-03-04", "sun")),
		"M-WTF-S": alloc.Weekdays().Except(alloc.DateRange(monday.AddDays(1), monday.AddDays(2))).Or(alloc.Holidays()).Or(alloc.DaysOfWeek(time.Sunday)),
		"--W--S-": alloc.Days{}.Except(alloc.Weekdays().Except(alloc.Holidays())).Except(alloc.DaysOfWeek(time.Sunday)),
	} {
		p := ward(7, "ana")
		p.Holidays, p.Demand[0].Days = []alloc.Date{monday.AddDays(2)}, days
		got := []byte("-------")
		for _, s := range must(alloc.Arrange(p, nil)).Whole {
			got[s.Shift.Date.Sub(monday)] = s.Shift.Date.Weekday().String()[0]
		}
		if string(got) != want {
			t.Errorf("%v selects %s, want %s", days, got, want)
		}
	}
	_, err := alloc.ParseDays("mon", "tues")
	wantFault(t, faultsOf(err), "[1]", alloc.ErrUnknown)
}

func TestAnEmptyListSelectsNobody(t *testing.T) {
	var onLeave []string
	for _, who := range []alloc.Selector{alloc.IDs(onLeave...), alloc.ParseSelector(onLeave...), alloc.IDs(onLeave...).Except("ana")} {
		p := ward(1, "ana", "rui")
		p.Rules = []alloc.Rule{{Who: who, Kind: alloc.Never{}}}
		solve(t, p, alloc.Optimal)
	}
}

func TestCheckAHandEditedRoster(t *testing.T) {
	p := ward(7, "ana")
	p.Periods = append(p.Periods, period("night", 19, 7))
	p.Demand = []alloc.Demand{{Days: alloc.Weekends(), Periods: alloc.IDs("day"), Need: 1, Under: alloc.Some(4)}}
	p.Physicians[0] = alloc.Physician{ID: "ana", Name: "Ana Sousa", Quota: alloc.Some(2)}
	p.Rules = []alloc.Rule{{Kind: alloc.Count{Of: alloc.Hours, Max: alloc.Some(30.5)}, Weight: 2}}
	sat, sun, mon := p.End.AddDays(-1), p.End, p.End.AddDays(1)
	on := func(d alloc.Date, period string) alloc.Assignment {
		return alloc.Assignment{Date: d, Period: period, Unit: "ward", Physician: "ana"}
	}
	report := must(alloc.Check(p, alloc.Roster{on(sun, "night"), on(sat, "day"), on(sat, "day"), on(mon, "day")}))
	var messages []string
	for _, v := range report.Violations {
		messages = append(messages, v.Rule+": "+v.Message)
	}
	if diff := cmp.Diff([]string{
		"demand: Ana Sousa (ana) works 2026-03-09 day in ward, which is outside the horizon",
		"demand: 2026-03-07 day in ward has 2 physicians and needs 1",
		"demand: 2026-03-08 day in ward has 0 physicians and needs 1",
		"demand: 2026-03-08 night in ward has 1 physician and needs 0",
		"overlap: Ana Sousa (ana) works 2026-03-07 day in ward and 2026-03-07 day in ward, which overlap",
		"quota: Ana Sousa (ana) works 3 shifts and has a quota of 2",
		"rule 1: Ana Sousa (ana) works 36 hours from 2026-03-02 to 2026-03-08, and the most allowed is 30.5",
	}, messages); diff != "" {
		t.Errorf("violations (-want +got):\n%s", diff)
	}
	report.Violations = nil
	if diff := cmp.Diff(&alloc.Report{Cost: 16,
		ByRule: []alloc.RuleTotal{{Rule: "demand", Violations: 4, Amount: 4, Cost: 4}, {Rule: "overlap", Violations: 1, Amount: 1},
			{Rule: "quota", Violations: 1, Amount: 1}, {Rule: "rule 1", Violations: 1, Amount: 6, Cost: 12}},
		Tallies: []alloc.Tally{{Physician: "ana", Shifts: 3, Hours: 36, Nights: 1, Weekends: 1}},
	}, report); diff != "" {
		t.Errorf("report (-want +got):\n%s", diff)
	}
}

// lenient embeds a built-in kind, and must still be asked itself.
type lenient struct{ alloc.Never }

func (lenient) Reduce(*alloc.Builder) error { return nil }

func TestUsersKindsBuildOnOthers(t *testing.T) {
	p := ward(3, "ana", "rui")
	withHistory("2026-03-01", "ana")(p)
	p.Rules = []alloc.Rule{{Kind: lenient{}}, {Name: "Own", Weight: 10, Who: alloc.IDs("ana"), Kind: kindFunc(func(b *alloc.Builder) error {
		past := b.History(b.Who()[0])
		if start, end := b.Instants(past[0]); len(past) != 1 || end.Sub(start) != 12*time.Hour {
			t.Errorf("the history is %v, and runs from %v to %v", past, start, end)
		}
		b.Include(alloc.Rule{Who: alloc.IDs("rui"), Kind: alloc.Works{}})
		return alloc.Run{Of: alloc.DaysWorked, Min: 2, Max: alloc.Some(2)}.Reduce(b)
	})}}
	roster := alloc.Roster{}
	for day := range 3 {
		roster = append(roster, alloc.Assignment{Date: p.Start.AddDays(day), Period: "day", Unit: "ward", Physician: "ana"})
	}
	want := []alloc.RuleTotal{{Rule: "Own", Violations: 4, Amount: 5, Cost: 50}}
	if diff := cmp.Diff(want, must(alloc.Check(p, roster)).ByRule); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
