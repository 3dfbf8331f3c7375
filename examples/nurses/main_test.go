package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	if err := run(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	table, summary, _ := strings.Cut(out.String(), "\n\n")
	// One of the four wishes for day 5 must go, and Bruno's is the cheapest.
	if summary != "Cost 2 (optimal)\nBruno does not get day 5 off.\n" {
		t.Errorf("got the summary\n%s", summary)
	}

	broken := regexp.MustCompile(`AM|NM|NA|[MAN]{5}|^.{5}(.{7})?(\.[MAN]|[MAN]\.)`)
	var wards [days][]byte
	for _, line := range strings.Split(table, "\n")[1:] {
		row := strings.Join(strings.Fields(line)[1:], "")
		free, nights := strings.Count(row, "."), strings.Count(row, "N")
		if broken.MatchString(row) || free < 5 || free > 6 || nights < 1 || nights > 2 {
			t.Errorf("this row breaks a rule or splits a weekend: %s", line)
		}
		for day := range wards {
			wards[day] = append(wards[day], row[day])
		}
	}
	for day, ward := range wards {
		if slices.Sort(ward); string(ward) != "...AAMMN" {
			t.Errorf("day %d is staffed as %s", day, ward)
		}
	}
}
