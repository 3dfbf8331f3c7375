package heuristics_test

import (
	"context"
	"fmt"
	"log"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

// All of the paper's heuristics together.
func Example() {
	m := csp.NewModel()
	nights := csp.NewVars(m, "night", 6, csp.Values("Ana", "Bia", "Caio"))
	for i := range nights[1:] {
		m.Add(constraint.NotEqual(nights[i], nights[i+1]))
	}

	result, err := csp.Solve(context.Background(), m,
		csp.WithVariableOrder(heuristics.Then(heuristics.MRV(), heuristics.Grade())),
		csp.WithValueOrder(heuristics.DV()),
		csp.WithInference(heuristics.FC()))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "with", result.Stats.Backtracks, "backtracks")
	// Output: feasible with 0 backtracks
}

func ExampleQuotaDV() {
	m := csp.NewModel()
	nights := csp.NewVars(m, "night", 10, csp.Values("Ana", "Bia"))

	result, err := csp.Solve(context.Background(), m,
		csp.WithValueOrder(heuristics.QuotaDV(map[string]int{"Ana": 7, "Bia": 3})))
	if err != nil {
		log.Fatal(err)
	}
	worked := map[string]int{}
	for _, night := range nights {
		worked[night.Value(result.Solution)]++
	}
	fmt.Println(worked)
	// Output: map[Ana:7 Bia:3]
}

func ExampleLeastValue() {
	type room struct {
		name  string
		seats int
	}
	m := csp.NewModel()
	rooms := csp.NewVars(m, "meeting", 2, csp.Values(room{"hall", 80}, room{"booth", 4}, room{"attic", 12}))
	csp.NewVar(m, "hour", csp.Range(9, 17))
	m.Add(constraint.AllDifferent(rooms...))

	smallest := heuristics.LeastValue(func(_ *csp.State, _ csp.Var[room], r room) int { return r.seats })
	result, err := csp.Solve(context.Background(), m,
		csp.WithVariableOrder(heuristics.InputOrder()), csp.WithValueOrder(smallest))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solution)
	// Output: meeting[0]={booth 4} meeting[1]={attic 12} hour=9
}
