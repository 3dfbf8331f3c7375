package rosterfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/escala/escala/alloc/rosterfile"
)

// BenchmarkReadProblem reads a year of 150 physicians with 30,000 wishes, 3 MB in all.
func BenchmarkReadProblem(b *testing.B) {
	var people, rules []string
	for i := range 150 {
		people = append(people, fmt.Sprintf(`{"id": "p%d"}`, i))
	}
	for i := range 30_000 {
		rules = append(rules, fmt.Sprintf(`{"kind": "never", "who": ["p%d"], "days": ["2026-%02d-%02d"], "periods": ["day"], "weight": 2}`, i%150, 1+i/150%12, 1+i/1800))
	}
	text := fmt.Sprintf(`{"start": "2026-01-01", "end": "2026-12-31", "periods": [{"id": "day", "start": "07:00", "end": "19:00"}],
		"units": [{"id": "ward"}], "demand": [{"need": 50}], "physicians": [%s], "rules": [%s]}`, strings.Join(people, ","), strings.Join(rules, ",\n"))
	for _, format := range []struct{ name, text string }{{"json", text}, {"yaml", strings.ReplaceAll(text, `"`, "")}} {
		b.Run("format="+format.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _, err := rosterfile.ReadProblem("p."+format.name, rosterfile.WithReader(strings.NewReader(format.text)))
				check(b, err)
			}
		})
	}
}
