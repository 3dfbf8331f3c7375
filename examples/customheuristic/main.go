// Customheuristic finds a knight's tour with a value order of its own:
// Warnsdorff's rule, which moves to the square with the fewest ways onward.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/heuristics"
)

// Squares are numbered row by row, from 0.
const side, squares = 8, side * side

func isMove(from, to int) bool {
	rows, columns := from/side-to/side, from%side-to%side
	return rows*rows+columns*columns == 5
}

// warnsdorff is a csp.ValueOrder for variables whose values are squares.
type warnsdorff struct{}

// Start is called once by each search, so what it allocates is that search's own.
func (warnsdorff) Start(s *csp.State) csp.ValuePicker {
	// The ways onward from each square. A cell is restored on backtracking.
	exits := make([]csp.Cell, squares)
	adjust := func(square, by int) {
		for from := range squares {
			if isMove(from, square) {
				exits[from].Set(s, exits[from].Get()+by)
			}
		}
	}
	for square := range squares {
		adjust(square, +1)
	}
	s.Follow(func(c csp.Change) {
		if square, _ := c.After(); c.Fixed() { // an integer is its own code
			adjust(square, -1)
		}
	})

	return func(step csp.Ref) csp.Lit {
		best := s.Min(step)
		for square := range s.Codes(step) {
			if exits[square].Get() < exits[best].Get() {
				best = square
			}
		}
		return step.Eq(best)
	}
}

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, w io.Writer) error {
	m := csp.NewModel()
	steps := csp.NewVars(m, "step", squares, csp.Range(0, squares-1))
	m.Add(constraint.AllDifferent(steps...))
	for i := range squares - 1 {
		m.Add(constraint.Func2(steps[i], steps[i+1], isMove))
	}
	solve := func(name string, order csp.ValueOrder) (csp.Result, error) {
		result, err := csp.Solve(ctx, m,
			csp.WithVariableOrder(heuristics.InputOrder()),
			csp.WithValueOrder(order),
			csp.WithInference(heuristics.FC()),
			csp.WithWorkLimit(1_000_000))
		fmt.Fprintf(w, "%s: %v after %d backtracks\n", name, result.Status, result.Stats.Backtracks)
		return result, err
	}

	if _, err := solve("Lowest square first", heuristics.MinValue()); err != nil {
		return err
	}
	result, err := solve("Warnsdorff's rule", warnsdorff{})
	if err != nil {
		return err
	}
	var board [side][side]int
	for i, step := range steps {
		square := step.Value(result.Solution)
		board[square/side][square%side] = i + 1
	}
	for _, row := range board {
		fmt.Fprintf(w, "%2d\n", row)
	}
	return nil
}
