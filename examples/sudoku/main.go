// Sudoku solves a puzzle, and proves that it has no other solution.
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

var puzzle = [9]string{
	"3.....2.1",
	"......5..",
	"1..45.87.",
	"5...436..",
	"...5.1...",
	"..367...5",
	".17.89..4",
	"..2......",
	"9.8.....7",
}

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, w io.Writer) error {
	m := csp.NewModel()
	var rows, columns, boxes [9][]csp.Var[int]
	for r, line := range puzzle {
		for c, clue := range line {
			cell := csp.NewVar(m, fmt.Sprintf("r%dc%d", r+1, c+1), csp.Range(1, 9))
			if clue != '.' {
				m.Add(constraint.Is(cell, int(clue-'0')))
			}
			box := r/3*3 + c/3
			rows[r], columns[c], boxes[box] = append(rows[r], cell), append(columns[c], cell), append(boxes[box], cell)
		}
	}
	for i := range 9 {
		m.Add(constraint.AllDifferent(rows[i]...), constraint.AllDifferent(columns[i]...), constraint.AllDifferent(boxes[i]...))
	}

	found := 0
	for solution, err := range csp.All(ctx, m) {
		if err != nil {
			return err
		}
		found++
		for r, row := range rows {
			fmt.Fprint(w, puzzle[r], "   ")
			for _, cell := range row {
				fmt.Fprint(w, cell.Value(solution))
			}
			fmt.Fprintln(w)
		}
	}
	fmt.Fprintln(w, "Solutions:", found)
	return nil
}
