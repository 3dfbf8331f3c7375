// Command peers runs Escala and Gecode on the same problems, checks that their
// answers agree, and prints their times as Markdown tables.
//
//	go run ./benchmarks/peers [-models queens,golomb] [-repeats 3] [-keep FOLDER]
//
// It needs minizinc and fzn-gecode on the path, and ESCALA_DATA for the sudoku
// sets. It skips what is missing, and says so. The folder gecode maps
// all_different onto Gecode's own, which MiniZinc 2.6 would otherwise decompose.
package main

//go:generate go run ./generate models

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

var (
	treeCases = []string{"pairwise-queens", "top95", "hardest375", "tdoku_counts"}
	models    = []string{
		"queens", "sudoku", "colouring", "golomb", "magic-series", "quasigroup",
		"job-shop", "project", "multi-knapsack", "salesman", "roster", "langford",
	}
)

// bench is one run of the comparison.
type bench struct {
	chosen  []string
	repeats int
	limit   time.Duration
	root    string // of the module
	folder  string // for the compiled files
	escala  solver
	gecode  *solver // nil when it is missing
	out     io.Writer
}

func main() {
	b := &bench{out: os.Stdout}
	names := flag.String("models", "", "the cases to run, with commas between them, of: "+
		strings.Join(slices.Concat(treeCases, models), " "))
	flag.IntVar(&b.repeats, "repeats", 3, "runs of each solver, on seeds from 1, of which the median counts")
	flag.DurationVar(&b.limit, "limit", time.Minute, "the time allowed for one run")
	flag.StringVar(&b.folder, "keep", "", "a `folder` in which to keep fzn-escala and the FlatZinc files")
	flag.Parse()
	b.chosen = strings.FieldsFunc(*names, func(r rune) bool { return r == ',' })
	if err := b.run(); err != nil {
		fmt.Fprintln(os.Stderr, "peers:", err)
		os.Exit(1)
	}
}

func (b *bench) run() (err error) {
	for _, name := range b.chosen {
		if !slices.Contains(treeCases, name) && !slices.Contains(models, name) {
			return fmt.Errorf("there is no case %q: -h lists them", name)
		}
	}
	if b.repeats < 1 || b.limit < time.Millisecond {
		return errors.New("-repeats and -limit must be positive")
	}
	if _, err := exec.LookPath("minizinc"); err != nil {
		fmt.Fprintln(b.out, "Skipping the comparison: minizinc is not installed.")
		return nil
	}
	if b.folder == "" {
		if b.folder, err = os.MkdirTemp("", "peers"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(b.folder)) }()
	}
	if err := b.findSolvers(); err != nil {
		return err
	}
	return errors.Join(
		b.part("The same search tree", treeCases, b.sameTree),
		b.part("Each solver searching as it likes best", models, b.freeSearch))
}

func (b *bench) findSolvers() error {
	root, err := command("go", "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return err
	}
	b.root = strings.TrimSpace(root)
	if b.folder, err = filepath.Abs(b.folder); err != nil {
		return err
	}
	source := filepath.Join(b.root, "cmd", "fzn-escala")
	if _, err := command("go", "build", "-o", b.folder+string(filepath.Separator), source); err != nil {
		return err
	}
	b.escala = solver{"escala", filepath.Join(b.folder, "fzn-escala"), "escala_all_different",
		[]string{"--solver", filepath.Join(source, "minizinc", "escala.msc")}}
	if path, err := exec.LookPath("fzn-gecode"); err != nil {
		fmt.Fprintln(b.out, "Skipping Gecode: fzn-gecode is not installed.")
	} else {
		b.gecode = &solver{"gecode", path, "all_different_int", []string{"--solver", "gecode", "-I", b.source("gecode")}}
	}
	return nil
}

func (b *bench) source(elem ...string) string {
	return filepath.Join(b.root, "benchmarks", "peers", filepath.Join(elem...))
}

var errNoData = errors.New("ESCALA_DATA is not set")

// part prints one table. A case that fails does not stop the others.
func (b *bench) part(title string, names []string, compare func(name string) (row, error)) error {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return len(b.chosen) > 0 && !slices.Contains(b.chosen, name)
	})
	if len(names) == 0 {
		return nil
	}
	t := startTable(b.out, title)
	var faults []error
	for _, name := range names {
		switch r, err := compare(name); {
		case errors.Is(err, errNoData):
			t.note(name, "skipped: "+err.Error())
		case err != nil:
			t.note(name, "FAILED")
			faults = append(faults, fmt.Errorf("%s: %w", name, err))
		default:
			t.add(name, r)
		}
	}
	t.finish()
	return errors.Join(faults...)
}
