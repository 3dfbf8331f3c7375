// Jobshop schedules the orders of a workshop so that the last is done soonest,
// and draws the day of each machine.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"slices"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
)

type step struct {
	machine string
	hours   int
}

var machines = []string{"saw", "lathe", "drill", "paint"}

// jobs lists the steps of orders A, B, C and so on, each to be done in turn.
var jobs = [][]step{
	{{"saw", 3}, {"lathe", 5}, {"drill", 2}, {"paint", 4}},
	{{"lathe", 4}, {"saw", 2}, {"paint", 5}, {"drill", 3}},
	{{"saw", 5}, {"drill", 4}, {"paint", 3}},
	{{"drill", 6}, {"lathe", 3}, {"saw", 4}, {"paint", 2}},
	{{"saw", 4}, {"lathe", 6}, {"drill", 5}},
}

const horizon = 60 // the hours of all steps, one after another

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, w io.Writer) error {
	m := csp.NewModel()
	finish := csp.NewVar(m, "finish", csp.Range(0, horizon))
	starts := make([][]csp.Var[int], len(jobs))
	tasks := map[string][]constraint.Task{}
	for j, job := range jobs {
		starts[j] = csp.NewVars(m, fmt.Sprintf("%c", 'A'+j), len(job), csp.Range(0, horizon))
		next := slices.Concat(starts[j][1:], []csp.Var[int]{finish})
		for i, s := range job {
			gap := constraint.Sum(next[i]).Minus(constraint.Sum(starts[j][i]))
			m.Add(constraint.Linear(gap, csp.GE, s.hours))
			tasks[s.machine] = append(tasks[s.machine], constraint.Task{Start: starts[j][i], Duration: s.hours})
		}
	}
	for _, machine := range machines {
		m.Add(constraint.NoOverlap(tasks[machine]...))
	}
	m.Minimise(finish)

	result, err := csp.Solve(ctx, m)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%d hours (%v)\n", finish.Value(result.Solution), result.Status)
	for _, machine := range machines {
		fmt.Fprintf(w, "%-6s %s\n", machine, timeline(machine, finish.Value(result.Solution), starts, result.Solution))
	}
	return nil
}

// timeline has a letter for each hour in which the machine is busy.
func timeline(machine string, hours int, starts [][]csp.Var[int], solution csp.Assignment) string {
	line := slices.Repeat([]byte{'.'}, hours)
	for j, job := range jobs {
		for i, s := range job {
			if s.machine == machine {
				copy(line[starts[j][i].Value(solution):], slices.Repeat([]byte{byte('A' + j)}, s.hours))
			}
		}
	}
	return string(line)
}
