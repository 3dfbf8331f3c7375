package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// task is what is asked of a model: every solution, one, or the best.
type task struct{ all, optimise bool }

var (
	solveItem = regexp.MustCompile(`(?s)\nsolve\b.*\b(satisfy|minimize|maximize)\b`)
	objective = regexp.MustCompile(`(?m)^objective = (-?\d+);`)
)

func (t task) flags(more ...string) []string {
	if t.all {
		return append([]string{"-a"}, more...)
	}
	return more
}

func (t task) done(o outcome) bool {
	return o.complete || !t.all && !t.optimise && len(o.solutions) > 0
}

func (t task) answer(o outcome) string {
	switch {
	case !t.done(o):
		return "unfinished"
	case len(o.solutions) == 0:
		return "no solution"
	case t.all:
		return fmt.Sprintf("%d solutions", len(o.solutions))
	}
	if found := objective.FindStringSubmatch(o.solutions[len(o.solutions)-1]); found != nil {
		return "optimum " + found[1]
	}
	return "a solution"
}

// freeSearch compares the CPU times of Escala's free search and Gecode's best.
func (b *bench) freeSearch(name string) (row, error) {
	model, err := os.ReadFile(b.files(name)[0])
	if err != nil {
		return row{}, err
	}
	t := task{all: name == "queens" || name == "magic-series", optimise: strings.Contains(string(model), "imize objective;")}
	path, err := b.compile(b.escala, name)
	var best variant
	var gecode trial
	if err == nil && b.gecode != nil {
		best, err = b.bestVariant(name, t)
		gecode = func(seed string) (outcome, error) {
			return b.gecode.solve(best.path, b.limit, append([]string{"-r", seed}, best.flags...)...)
		}
	}
	if err != nil {
		return row{}, err
	}
	escala := func(seed string) (outcome, error) { return b.escala.solve(path, b.limit, t.flags("-f", "-r", seed)...) }
	r, err := b.measure(escala, gecode)
	if err != nil {
		return r, err
	}
	if r.answer, r.search = t.answer(*r.escala), best.name; r.gecode == nil {
		return r, nil
	}
	if r.stopped = !t.done(*r.escala) || !t.done(*r.gecode); r.stopped {
		r.answer = fmt.Sprintf("Escala: %s; Gecode: %s", r.answer, t.answer(*r.gecode))
		return r, nil
	}
	return r, b.checkAgreement(name, t, *r.escala, *r.gecode)
}

// variant is one way to run Gecode.
type variant struct {
	name  string
	path  string
	flags []string
}

// bestVariant tries Gecode's searches, each for little longer than the best so far.
// Gecode follows annotations even under -f, so its free search gets a file with none.
func (b *bench) bestVariant(name string, t task) (variant, error) {
	annotated, err := b.compile(*b.gecode, name)
	if err != nil {
		return variant{}, err
	}
	text, err := os.ReadFile(annotated)
	if err != nil {
		return variant{}, err
	}
	free := filepath.Join(b.folder, name+".gecode-free.fzn")
	if err := os.WriteFile(free, solveItem.ReplaceAll(text, []byte("\nsolve $1")), 0o644); err != nil {
		return variant{}, err
	}
	variants := []variant{{"annotated", annotated, t.flags()}, {"free", free, t.flags("-f")}}
	if !t.all { // restarts would list solutions again
		variants = append(variants,
			variant{"annotated, restarts", annotated, []string{"-restart", "luby", "-nogoods", "true"}},
			variant{"free, restarts", free, []string{"-f", "-restart", "luby", "-nogoods", "true"}})
	}
	best, fastest, limit := variants[0], b.limit, b.limit
	for _, v := range variants {
		o, err := b.gecode.solve(v.path, limit, v.flags...)
		if err != nil {
			return v, err
		}
		if t.done(o) && o.cpu < fastest {
			best, fastest, limit = v, o.cpu, min(limit, o.wall+o.wall/4)
		}
	}
	return best, nil
}

var errDifferentSolutions = errors.New("the solvers list different solutions")

func sameSolutions(a, b outcome) bool {
	return slices.Equal(slices.Sorted(slices.Values(a.solutions)), slices.Sorted(slices.Values(b.solutions)))
}

// checkAgreement also has Gecode check Escala's solution, given as data.
func (b *bench) checkAgreement(name string, t task, escala, gecode outcome) error {
	if ours, theirs := t.answer(escala), t.answer(gecode); ours != theirs {
		return fmt.Errorf("the answers differ: %s from Escala, %s from Gecode", ours, theirs)
	}
	if t.all && !sameSolutions(escala, gecode) {
		return errDifferentSolutions
	}
	if t.all || len(escala.solutions) == 0 {
		return nil
	}
	path := filepath.Join(b.folder, name+".solution.dzn")
	if err := os.WriteFile(path, []byte(escala.solutions[len(escala.solutions)-1]), 0o644); err != nil {
		return err
	}
	verdict, err := command("minizinc", slices.Concat(b.gecode.library, b.files(name), []string{path})...)
	if err == nil && !strings.Contains(verdict, "----------") {
		err = errors.New("the model, run with Gecode, rejects Escala's solution")
	}
	return err
}
