package alloc

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"
	"time"
)

func longProblem(people, days, units int) *Problem {
	start := NewDate(2026, time.January, 5)
	p := &Problem{Start: start, End: start.AddDays(days - 1), Periods: []Period{{ID: "day", End: NewClock(8, 0)}},
		Demand: []Demand{{Need: 1}}}
	for i := range units {
		p.Units = append(p.Units, Unit{ID: fmt.Sprint("u", i)})
	}
	for i := range people {
		p.Physicians = append(p.Physicians, Physician{ID: fmt.Sprint("d", i)})
	}
	return p
}

func TestOnlyLongValidationIsAbandoned(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for units, wantFault := range map[int]bool{1: true, 1000: false} {
		p := longProblem(1, 1000, units)
		p.Rules = []Rule{{Who: IDs("nobody"), Kind: Never{}}}
		res, err := Solve(ctx, p)
		if (err != nil) != wantFault || err == nil && res.Status != Unknown {
			t.Errorf("with %d units, Solve gives %+v, %v", units, res, err)
		}
	}
}

func TestGrowingALongListKeepsItOrIsAbandoned(t *testing.T) {
	list := make([]int, freeSteps)
	for i := range list {
		list[i] = i
	}
	for _, late := range []bool{false, true} {
		w, grown := &watch{}, []int(nil)
		finished := w.within(func() bool { return late }, func() { grown = grow(w, list, 1) })
		if finished == late || finished && (!slices.Equal(grown, list) || cap(grown) == len(list)) {
			t.Errorf("late: %t; finished: %t, with %d of %d places used", late, finished, len(grown), cap(grown))
		}
	}
}

func TestBulkyProblemIsSolvedBeforeADeadline(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	var reported int
	res, err := Solve(ctx, longProblem(300, 100, 20), WithNearest(), WithProgress(func(p Progress) { reported = len(p.Roster) }))
	if err != nil || res.Status != Optimal || len(res.Roster) != 2000 || reported != 2000 || res.Nearest != nil {
		t.Errorf("got %v, %v, with %d assignments reported", res.Status, err, reported)
	}
}

func TestCancellingABulkyProblemKeepsItsRoster(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	p := longProblem(300, 100, 20)
	p.Rules = []Rule{{Kind: Never{}, Weight: 1}, {Kind: Balance{}, Weight: 1}}
	var cost atomic.Int64
	res, err := Solve(ctx, p, WithProgress(func(now Progress) {
		if now.Roster != nil {
			cost.Store(now.Cost)
			cancel()
		}
	}))
	if err != nil || res.Roster == nil || res.Cost != cost.Load() {
		t.Errorf("got %v, %v, at cost %d; the last cost reported was %d", res.Status, err, res.Cost, cost.Load())
	}
}

func TestPanicInProgressReachesTheCaller(t *testing.T) {
	defer func() {
		if p := recover(); p != "mine" {
			t.Errorf("recovered %v", p)
		}
	}()
	res, err := Solve(t.Context(), longProblem(300, 100, 20), WithProgress(func(Progress) { panic("mine") }))
	t.Errorf("Solve returned %v, %v", res, err)
}
