package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// fits reports whether some order of the steps left ends by the deadline.
func fits(left [][]step, ready []int, free map[string]int, deadline int) bool {
	load, done := map[string]int{}, true
	for j, job := range left {
		end := ready[j]
		for _, s := range job {
			load[s.machine] += s.hours
			end, done = max(end, free[s.machine])+s.hours, false
			if max(end, free[s.machine]+load[s.machine]) > deadline {
				return false
			}
		}
	}
	for j, job := range left {
		if len(job) == 0 {
			continue
		}
		machine := job[0].machine
		wasReady, wasFree := ready[j], free[machine]
		end := max(wasReady, wasFree) + job[0].hours
		if startsAfterAnotherEnds(left, ready, free, end-job[0].hours) {
			continue
		}
		left[j], ready[j], free[machine] = job[1:], end, end
		done = done || fits(left, ready, free, deadline)
		left[j], ready[j], free[machine] = job, wasReady, wasFree
	}
	return done
}

// startsAfterAnotherEnds spots an order that only delays some other step.
func startsAfterAnotherEnds(left [][]step, ready []int, free map[string]int, start int) bool {
	for j, job := range left {
		if len(job) > 0 && max(ready[j], free[job[0].machine])+job[0].hours <= start {
			return true
		}
	}
	return false
}

func TestOutput(t *testing.T) {
	var out strings.Builder
	if err := run(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	best := 0
	for !fits(slices.Clone(jobs), make([]int, len(jobs)), map[string]int{}, best) {
		best++
	}
	chart, ok := strings.CutPrefix(out.String(), fmt.Sprintf("%d hours (optimal)\n", best))
	if !ok {
		t.Fatalf("want the optimum %d, got\n%s", best, &out)
	}
	timelines := map[string]string{}
	for line := range strings.Lines(chart) {
		fields := strings.Fields(line)
		timelines[fields[0]] = fields[1]
	}
	for j, job := range jobs {
		ready := 0
		for _, s := range job {
			start := strings.Index(timelines[s.machine], strings.Repeat(string(rune('A'+j)), s.hours))
			if start < ready || start+s.hours > best {
				t.Fatalf("%c is not at the %s for %d hours from hour %d on:\n%s", 'A'+j, s.machine, s.hours, ready, chart)
			}
			ready = start + s.hours
		}
	}
}
