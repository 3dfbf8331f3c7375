package csp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

func Example() {
	m := csp.NewModel()
	room := csp.NewVar(m, "room", csp.Values("attic", "hall"))
	guests := csp.NewVar(m, "guests", csp.Range(1, 100))
	seats := map[string]int{"attic": 12, "hall": 80}
	m.Add(constraint.Func2(room, guests, func(r string, n int) bool { return n <= seats[r] }))
	m.Maximise(guests)

	result, err := csp.Solve(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, room.Value(result.Solution), guests.Value(result.Solution))
	// Output: optimal hall 80
}

func ExampleAll() {
	m := csp.NewModel()
	xs := csp.NewVars(m, "x", 2, csp.Range(1, 3))
	m.Add(constraint.Less(xs[0], xs[1]))

	for solution, err := range csp.All(context.Background(), m, csp.WithVariableOrder(heuristics.InputOrder())) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(solution)
	}
	// Output:
	// x[0]=1 x[1]=2
	// x[0]=1 x[1]=3
	// x[0]=2 x[1]=3
}

func ExampleCount() {
	m := csp.NewModel()
	m.Add(constraint.AllDifferent(csp.NewVars(m, "seat", 5, csp.Range(1, 5))...))
	fmt.Println(csp.Count(context.Background(), m))
	// Output: 120 <nil>
}

func ExampleFindConflict() {
	m := csp.NewModel()
	talk, lunch := csp.NewVar(m, "talk", csp.Range(9, 17)), csp.NewVar(m, "lunch", csp.Range(9, 17))
	m.AddNamed("lunch is at 12 or 13", constraint.In(lunch, 12, 13))
	m.AddNamed("the room is taken at 10", constraint.NotIn(talk, 10))
	m.AddNamed("the talk comes before lunch", constraint.Less(talk, lunch))
	m.AddNamed("the speaker lands at 14", constraint.Linear(constraint.Sum(talk), csp.GE, 14))

	conflict, err := csp.FindConflict(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v, minimal: %v\n%q\n", conflict.Status, conflict.Minimal, conflict.Names)
	// Output:
	// infeasible, minimal: true
	// ["lunch is at 12 or 13" "the talk comes before lunch" "the speaker lands at 14"]
}

func ExampleModel_Minimise() {
	m := csp.NewModel()
	fives, ones := csp.NewVar(m, "fives", csp.Range(0, 20)), csp.NewVar(m, "ones", csp.Range(0, 20))
	m.Add(constraint.Linear(constraint.Weighted([]int{5, 1}, []csp.Var[int]{fives, ones}), csp.GE, 18))
	m.Minimise(constraint.Total(m, "coins", constraint.Sum(fives, ones))) // first
	m.Minimise(ones)                                                      // then, among the ties

	result, err := csp.Solve(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Solution)
	// Output: optimal fives=4 ones=0 coins=4
}

func ExampleWithHint() {
	m := csp.NewModel()
	day := csp.NewVar(m, "day", csp.Values("Mon", "Tue", "Wed"))
	hint := m.NewAssignment()
	day.Assign(hint, "Wed")

	result, err := csp.Solve(context.Background(), m, csp.WithHint(hint))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solution)
	// Output: day=Wed
}
