package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// sameTree lists every solution by one search, and compares the solve times that
// the solvers report: a sudoku takes less time than starting a process does.
func (b *bench) sameTree(name string) (row, error) {
	escala, err := b.listing(b.escala, name)
	var gecode trial
	if err == nil && b.gecode != nil {
		gecode, err = b.listing(*b.gecode, name)
	}
	if err != nil {
		return row{}, err
	}
	r, err := b.measure(escala, gecode)
	if err != nil {
		return r, err
	}
	r.bySolveTime, r.answer = true, fmt.Sprintf("%d solutions", len(r.escala.solutions))
	switch {
	case !r.escala.complete || r.gecode != nil && !r.gecode.complete:
		return r, errors.New("a search reached the time limit")
	case r.gecode == nil:
	case !sameSolutions(*r.escala, *r.gecode):
		return r, errDifferentSolutions
	case r.escala.failures != r.gecode.failures || !slices.Equal(r.escala.solutions, r.gecode.solutions):
		r.answer += ", but THE TREES DIFFER"
	}
	return r, nil
}

func (b *bench) listing(s solver, name string) (trial, error) {
	paths, err := b.treeFiles(s, name)
	return func(string) (outcome, error) {
		total := outcome{complete: true}
		for _, path := range paths {
			o, err := s.solve(path, b.limit, "-a")
			if err != nil {
				return total, err
			}
			total.add(o)
		}
		return total, nil
	}, err
}

func (b *bench) treeFiles(s solver, name string) (paths []string, err error) {
	if name == "pairwise-queens" {
		path, err := b.compile(s, name)
		return []string{path}, err
	}
	data := os.Getenv("ESCALA_DATA")
	if data == "" {
		return nil, errNoData
	}
	text, err := os.ReadFile(filepath.Join(data, "sudoku", name+".txt"))
	if err != nil {
		return nil, err
	}
	folder := filepath.Join(b.folder, name)
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return nil, err
	}
	for i, line := range strings.Fields(string(text)) {
		puzzle, _, _ := strings.Cut(line, ":")
		if len(puzzle) != 81 {
			return nil, fmt.Errorf("puzzle %d has %d cells, not 81", i+1, len(puzzle))
		}
		paths = append(paths, filepath.Join(folder, fmt.Sprintf("%03d.%s.fzn", i+1, s.name)))
		if err := os.WriteFile(paths[i], []byte(flatSudoku(puzzle, s.allDifferent)), 0o644); err != nil {
			return nil, err
		}
	}
	return paths, nil
}

// flatSudoku writes the FlatZinc itself, since MiniZinc would take far longer over
// hundreds of puzzles than the solvers do. With val, Gecode prunes only the values
// of fixed cells, as Escala does by default.
func flatSudoku(puzzle, allDifferent string) string {
	var text strings.Builder
	var units [27][]string
	cells := make([]string, len(puzzle))
	for i, given := range []byte(puzzle) {
		if cells[i] = string(given); given < '1' || given > '9' {
			cells[i] = "c" + strconv.Itoa(i)
			fmt.Fprintf(&text, "var 1..9: %s;\n", cells[i])
		}
		for _, unit := range []int{i / 9, 9 + i%9, 18 + i/27*3 + i%9/3} {
			units[unit] = append(units[unit], cells[i])
		}
	}
	fmt.Fprintf(&text, "array [1..81] of var int: x :: output_array([1..81]) = [%s];\n", strings.Join(cells, ","))
	for _, unit := range units {
		fmt.Fprintf(&text, "constraint %s([%s]) :: val;\n", allDifferent, strings.Join(unit, ","))
	}
	return text.String() + "solve :: int_search(x, first_fail, indomain_min, complete) satisfy;\n"
}
