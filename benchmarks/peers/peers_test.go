package main

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/escala/escala/internal/flatzinc"
)

func TestAnswers(t *testing.T) {
	const solution = "x = 1;\nobjective = 7;\n----------\n"
	for _, c := range []struct {
		task         task
		output, want string
	}{
		{task{}, "x = 1;\n----------\n", "a solution"},
		{task{}, "=====UNKNOWN=====\n", "unfinished"},
		{task{}, "=====UNSATISFIABLE=====\n", "no solution"},
		{task{optimise: true}, solution, "unfinished"},
		{task{optimise: true}, solution + "==========\n", "optimum 7"},
		{task{all: true}, solution + solution + "==========\n", "2 solutions"},
	} {
		o, err := readOutcome(c.output + "%%%mzn-stat: solveTime=2.5e-1\n%%%mzn-stat: failures=12\n")
		if got := c.task.answer(o); err != nil || got != c.want || o.failures != 12 || o.solve != time.Second/4 {
			t.Errorf("%q gave %q, %+v, %v; want %q", c.output, got, o, err, c.want)
		}
	}
}

func TestDisagreementIsAnError(t *testing.T) {
	optimum := func(n string) outcome {
		return outcome{solutions: []string{"objective = " + n + ";\n"}, complete: true}
	}
	for _, task := range []task{{optimise: true}, {all: true}} {
		if new(bench).checkAgreement("golomb", task, optimum("7"), optimum("8")) == nil {
			t.Errorf("%+v: no error", task)
		}
	}
}

func TestGeometricMean(t *testing.T) {
	var out strings.Builder
	table := startTable(&out, "title")
	for _, ours := range []time.Duration{1, 16} {
		table.add("case", row{escala: &outcome{cpu: ours * time.Second}, gecode: &outcome{cpu: 8 * time.Second}})
	}
	if table.finish(); !strings.Contains(out.String(), "geometric mean 0.50, greatest 2.00") {
		t.Errorf("got %s", &out)
	}
}

func TestFlatSudokuCountsTheCompletions(t *testing.T) {
	var puzzle []byte
	for i := range 81 {
		puzzle = append(puzzle, byte('1'+(i/9%3*3+i/27+i%9)%9))
	}
	copy(puzzle, ".........")
	program, err := flatzinc.Parse(flatSudoku(string(puzzle), "escala_all_different"))
	var out strings.Builder
	if err == nil {
		err = program.Run(t.Context(), &out, flatzinc.Options{All: true})
	}
	if err != nil || !strings.Contains(out.String(), "[1, 2, 3, 4, 5, 6, 7, 8, 9, 4,") || strings.Count(out.String(), "x =") != 1 {
		t.Errorf("got %s, %v", &out, err)
	}
}

func TestEveryModelHasData(t *testing.T) {
	for _, name := range append(models, treeCases[0]) {
		for _, path := range (&bench{root: "../.."}).files(name) {
			if _, err := os.Stat(path); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestMissingPeersAreSkipped(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	var out strings.Builder
	if err := (&bench{repeats: 1, limit: time.Second, out: &out}).run(); err != nil || !strings.Contains(out.String(), "Skipping") {
		t.Errorf("got %q, %v", &out, err)
	}
}
