package report_test

import (
	"context"
	"log"
	"os"

	"github.com/escala/escala/alloc"
	"github.com/escala/escala/alloc/report"
)

func Example() {
	p := &alloc.Problem{
		Start: alloc.NewDate(2026, 3, 2), End: alloc.NewDate(2026, 3, 3),
		Periods:    []alloc.Period{{ID: "day", Start: alloc.NewClock(7, 0), End: alloc.NewClock(19, 0)}},
		Units:      []alloc.Unit{{ID: "icu"}},
		Physicians: []alloc.Physician{{ID: "ana"}},
		Demand:     []alloc.Demand{{Need: 1}},
	}
	result, err := alloc.Solve(context.Background(), p)
	if err != nil {
		log.Fatal(err)
	}
	doc, err := report.Solved(p, result)
	if err != nil {
		log.Fatal(err)
	}
	// doc.WriteFile("roster.html") would write the page.
	if err := doc.Write(os.Stdout, report.CSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// date,period,unit,physician
	// 2026-03-02,day,icu,ana
	// 2026-03-03,day,icu,ana
}
