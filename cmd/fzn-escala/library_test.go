package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// TestLibrary compares each global with MiniZinc's own decomposition of it.
func TestLibrary(t *testing.T) {
	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("minizinc is not installed")
	}
	for _, c := range []struct{ file, constraint string }{
		{"circuit", "circuit(x)"},
		{"inverse", "inverse(x, array1d(1..3, y))"},
		{"cumulative", "cumulative(array1d(x), y, [1, 2, 2], 3)"},
		{"disjunctive", "disjunctive(array1d(x), y)"},
		{"disjunctive_strict", "disjunctive_strict(array1d(x), y)"},
		{"global_cardinality_closed", "global_cardinality_closed(x, [0, 1, 3], y)"},
		{"global_cardinality", "global_cardinality(x, [0, 1], [1, 0], [2, 1])"},
		{"regular", "regular(y, 2, 2, [|1, 2|1, 0|], 1, {2})"},
		{"table", "table([y[1] > 0, x[0] > 1], [|true, false|false, true|]) /\\ table(y, [|0, 1, 2|2, 1, 1|])"},
		{"lex_less", "lex_less(x, y) /\\ lex_lesseq([v > 1 | v in x], [v > 0 | v in y])"},
		{"sliding_sum", "sliding_sum(1, 1, 2, [bool2int(v > 1) | v in x]) /\\ sliding_sum(1, 3, 2, y)"},
		{"nvalue", "nvalue(y[1], x) /\\ (x[0] < x[1] \\/ max(y) + 1 = min(x) \\/ (y[2] != x[2] /\\ y[3] = 1))"},
	} {
		t.Run(c.file, func(t *testing.T) {
			model := "include \"" + c.file + ".mzn\"; array[0..2] of var 0..3: x; array[1..3] of var 0..2: y;" +
				"constraint " + c.constraint + ";"
			want, got := allSolutions(t, model, "-G", "std"), allSolutions(t, model)
			if diff := cmp.Diff(want, got); diff != "" || len(got) < 2 {
				t.Errorf("%d solutions: %s", len(got)-1, diff)
			}
		})
	}
}

func allSolutions(t *testing.T, model string, flags ...string) []string {
	source, flat := filepath.Join(t.TempDir(), "m.mzn"), filepath.Join(t.TempDir(), "m.fzn")
	if err := os.WriteFile(source, []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	flags = append(flags, "--solver", filepath.Join("minizinc", "escala.msc"), "-c", "-O-", source, "--fzn", flat)
	if out, err := exec.Command("minizinc", flags...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	code, out, errs := call(t, "", "-a", flat)
	if code != 0 {
		t.Fatal(errs)
	}
	return slices.Sorted(strings.SplitSeq(out, end))
}
