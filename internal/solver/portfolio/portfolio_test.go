package portfolio_test

import (
	"cmp"
	"context"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/escala/escala/internal/solver/portfolio"
)

// stub works as long as it is told, until the common allowance is spent.
type stub struct {
	outcome   portfolio.Outcome
	work      int64
	allowance *int64
}

func (m *stub) Turn(work int64) portfolio.Report {
	if *m.allowance -= work; *m.allowance < 0 {
		return portfolio.Report{Outcome: portfolio.Finished}
	}
	m.work += work
	return portfolio.Report{Work: work, Outcome: m.outcome}
}

func interleave(allowance int64, entries ...portfolio.Entry[*stub]) (work []int64) {
	var s portfolio.Scheduler[*stub]
	for _, e := range entries {
		e.Method.allowance = &allowance
		s.Add(e)
	}
	portfolio.Interleave(&s, func(*portfolio.Entry[*stub]) int64 { return 1 })
	for _, e := range entries {
		work = append(work, e.Method.work)
	}
	return work
}

func TestWorkFollowsShares(t *testing.T) {
	got := interleave(501,
		portfolio.Entry[*stub]{Method: &stub{}, Share: 1},
		portfolio.Entry[*stub]{Method: &stub{}, Share: 4},
		portfolio.Entry[*stub]{Method: &stub{}},
		portfolio.Entry[*stub]{Method: &stub{outcome: portfolio.Retired}, Share: 1})
	if diff := gocmp.Diff([]int64{100, 400, 0, 1}, got); diff != "" {
		t.Error(diff)
	}
}

func TestSuccessEarnsWork(t *testing.T) {
	adapt := portfolio.Adaptation{Least: 0.25, Most: 4, Decay: 0.5}
	got := interleave(1700,
		portfolio.Entry[*stub]{Method: &stub{}, Share: 1, Adapt: adapt},
		portfolio.Entry[*stub]{Method: &stub{outcome: portfolio.Fruitful}, Share: 1, Adapt: adapt})
	if got[0] < 99 || got[0] > 102 {
		t.Errorf("the work was %v, want a sixteenth as much for the fruitless method", got)
	}
}

func TestWaitingEarnsNoClaim(t *testing.T) {
	var s portfolio.Scheduler[string]
	s.Add(portfolio.Entry[string]{Method: "a", Share: 1})
	late := s.Add(portfolio.Entry[string]{Method: "b"})
	turns := ""
	for i := range 8 {
		if i == 4 {
			late.Share = 1
		}
		e := s.Next()
		e.Charge(1)
		turns += e.Method
	}
	if turns != "aaaababa" {
		t.Errorf("the turns were %s", turns)
	}
}

func TestIncumbentKeepsTheBestOfAllWorkers(t *testing.T) {
	in := portfolio.NewIncumbent[int](0, cmp.Compare[int])
	last := 1000
	portfolio.Parallel(t.Context(), 4, func(_ context.Context, number int) bool {
		for cost := 100 + number; cost >= 20; cost -= 4 {
			in.Offer(cost, func() int { return -cost }, func(s portfolio.Standing[int, int]) {
				if s.Cost >= last {
					t.Errorf("%d was announced after %d", s.Cost, last)
				}
				last = s.Cost
			})
		}
		in.Raise(number, nil)
		return false
	})
	if best := in.Best(); best.Solution != -20 || best.Cost != 20 || best.Bound != 3 {
		t.Errorf("the standing is %+v", best)
	}
}

func TestPanicStopsTheOthersAndReachesTheCaller(t *testing.T) {
	defer func() {
		if p := recover(); p != "boom" {
			t.Errorf("recovered %v", p)
		}
	}()
	portfolio.Parallel(t.Context(), 3, func(ctx context.Context, number int) bool {
		if number == 1 {
			panic("boom")
		}
		<-ctx.Done()
		return false
	})
}

func TestAnOutlookGoesByTheRecentPace(t *testing.T) {
	for name, c := range map[string]struct {
		progress func(work float64) float64
		near     bool
	}{
		"steady, a tenth of the way":      {func(work float64) float64 { return work / 10_000 }, true},
		"steady, a hundredth of the way":  {func(work float64) float64 { return work / 100_000 }, false},
		"half of the way at once, then 0": {func(float64) float64 { return 0.5 }, false},
	} {
		var outlook portfolio.Outlook
		var near bool
		for work := range int64(1000) {
			near = outlook.Near(work+1, c.progress(float64(work+1)), 1)
		}
		if near != c.near {
			t.Errorf("%s: Near is %v", name, near)
		}
	}
}
