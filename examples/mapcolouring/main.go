// Mapcolouring colours the states of northern Brazil so that neighbours differ.
// It shows a solution, a count of solutions, and why there is none with fewer
// colours.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
)

var states = []string{"Acre", "Amapá", "Amazonas", "Pará", "Rondônia", "Roraima", "Tocantins"}

var borders = [][2]string{
	{"Acre", "Amazonas"}, {"Acre", "Rondônia"}, {"Amazonas", "Rondônia"}, {"Amazonas", "Roraima"},
	{"Amazonas", "Pará"}, {"Pará", "Roraima"}, {"Amapá", "Pará"}, {"Pará", "Tocantins"},
}

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func newMap(colours ...string) (*csp.Model, map[string]csp.Var[string]) {
	m := csp.NewModel()
	colour := map[string]csp.Var[string]{}
	for _, state := range states {
		colour[state] = csp.NewVar(m, state, csp.Values(colours...))
	}
	for _, b := range borders {
		// A name lets FindConflict blame the constraint.
		m.AddNamed(b[0]+" borders "+b[1], constraint.NotEqual(colour[b[0]], colour[b[1]]))
	}
	return m, colour
}

func run(ctx context.Context, w io.Writer) error {
	m, colour := newMap("green", "yellow", "blue")
	result, err := csp.Solve(ctx, m)
	if err != nil {
		return err
	}
	for _, state := range states {
		fmt.Fprintf(w, "%-10s %s\n", state, colour[state].Value(result.Solution))
	}

	ways, err := csp.Count(ctx, m)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "\nThree colours can do it in %d ways.\n", ways)

	m, _ = newMap("green", "yellow")
	conflict, err := csp.FindConflict(ctx, m)
	if err != nil {
		return err
	}
	fmt.Fprintln(w, "Two cannot, because:")
	for _, name := range conflict.Names {
		fmt.Fprintln(w, " ", name)
	}
	return nil
}
