package constraint_test

import (
	"context"
	"fmt"
	"log"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
)

// Three jobs share a machine, and the sum of their start times is to be least.
func ExampleNoOverlap() {
	m := csp.NewModel()
	starts := csp.NewVars(m, "start", 3, csp.Range(0, 20))
	m.Add(constraint.NoOverlap(
		constraint.Task{Start: starts[0], Duration: 5},
		constraint.Task{Start: starts[1], Duration: 2},
		constraint.Task{Start: starts[2], Duration: 3},
	))
	m.Minimise(constraint.Total(m, "waiting", constraint.Sum(starts...)))

	result, err := csp.Solve(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solution)
	// Output: start[0]=5 start[1]=0 start[2]=2 waiting=7
}

// Three jobs of three hours must all start by hour 3. How many hands does it take?
func ExampleCumulativeVar() {
	m := csp.NewModel()
	crew := csp.NewVar(m, "crew", csp.Range(0, 10))
	var tasks []constraint.Task
	for _, hands := range []int{2, 3, 4} {
		start := csp.NewVar(m, "start", csp.Range(0, 3))
		tasks = append(tasks, constraint.Task{Start: start, Duration: 3, Demand: hands})
	}
	m.Add(constraint.CumulativeVar(crew, tasks...))
	m.Minimise(crew)

	result, err := csp.Solve(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(crew.Value(result.Solution))
	// Output: 5
}

// A night is followed by a day off, so a roster cannot end on one.
func ExampleRegular() {
	m := csp.NewModel()
	days := csp.NewVars(m, "day", 3, csp.Values("day", "night", "off"))
	m.Add(constraint.Regular(days, constraint.Automaton[string, string]{
		Start: "rested",
		Transitions: []constraint.Transition[string, string]{
			{From: "rested", On: "day", To: "rested"},
			{From: "rested", On: "off", To: "rested"},
			{From: "rested", On: "night", To: "tired"},
			{From: "tired", On: "off", To: "rested"},
		},
		Accept: []string{"rested"},
	}))

	fmt.Println(csp.Count(context.Background(), m))
	// Output: 12 <nil>
}

func ExampleTable() {
	m := csp.NewModel()
	colours := csp.Values("black", "blue", "white")
	shirt, tie := csp.NewVar(m, "shirt", colours), csp.NewVar(m, "tie", colours)
	m.Add(constraint.Table([]csp.Var[string]{shirt, tie}, [][]string{{"white", "blue"}, {"blue", "black"}}))
	m.Add(constraint.NotIn(tie, "blue"))

	result, err := csp.Solve(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solution)
	// Output: shirt=blue tie=black
}

// The shortest round trip of four towns, with Element for the length of each leg.
func ExampleCircuit() {
	distances := [][]int{{0, 2, 9, 10}, {1, 0, 6, 4}, {15, 7, 0, 8}, {6, 3, 12, 0}}
	m := csp.NewModel()
	next := csp.NewVars(m, "next", 4, csp.Range(0, 3))
	legs := csp.NewVars(m, "leg", 4, csp.Range(0, 20))
	m.Add(constraint.Circuit(next))
	for town := range next {
		m.Add(constraint.Element(legs[town], next[town], distances[town]))
	}
	length := constraint.Total(m, "length", constraint.Sum(legs...))
	m.Minimise(length)

	result, err := csp.Solve(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	for town := next[0].Value(result.Solution); town != 0; town = next[town].Value(result.Solution) {
		fmt.Print(town, " ")
	}
	fmt.Println("and home:", length.Value(result.Solution))
	// Output: 2 3 1 and home: 21
}

// Three meetings choose between two rooms, each of which holds one at a time.
func ExampleHolds() {
	m := csp.NewModel()
	rooms := csp.NewVars(m, "room", 3, csp.Values("attic", "hall"))
	starts := csp.NewVars(m, "start", 3, csp.Range(9, 17))
	for _, room := range []string{"attic", "hall"} {
		var meetings []constraint.Task
		for i, hours := range []int{3, 1, 2} {
			here := constraint.Holds(m, "in "+room, constraint.Is(rooms[i], room))
			meetings = append(meetings, constraint.Task{Start: starts[i], Duration: hours, Present: here})
		}
		m.Add(constraint.NoOverlap(meetings...))
	}
	m.Minimise(constraint.Total(m, "sum of starts", constraint.Sum(starts...)))

	result, err := csp.Solve(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Bounds)
	// Output: optimal [28]
}
