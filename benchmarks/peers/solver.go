package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

type solver struct {
	name         string
	path         string
	allDifferent string   // its FlatZinc name for that constraint
	library      []string // the flags by which minizinc compiles for it
}

// outcome is what one run, or several in a row, gave and took.
type outcome struct {
	cpu, wall time.Duration // of the whole process
	solve     time.Duration // as the solver reports it, without start-up and reading
	failures  int
	solutions []string
	complete  bool // the search covered everything
}

func command(name string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w: %s", name, err, stderr.Bytes())
	}
	return string(out), nil
}

// compile flattens a model and its data with the solver's own library.
func (b *bench) compile(s solver, name string) (path string, err error) {
	path = filepath.Join(b.folder, name+"."+s.name+".fzn")
	_, err = command("minizinc", slices.Concat(s.library, b.files(name), []string{"-c", "-O-", "--fzn", path})...)
	return path, err
}

func (b *bench) files(model string) []string {
	return []string{b.source("models", model+".mzn"), b.source("models", model+".dzn")}
}

// solve runs one search thread on a FlatZinc file.
func (s solver) solve(path string, limit time.Duration, flags ...string) (outcome, error) {
	const grace = 10 * time.Second
	ctx, cancel := context.WithTimeout(context.Background(), limit+grace)
	defer cancel()
	milliseconds := strconv.FormatInt(max(limit.Milliseconds(), 1), 10)
	cmd := exec.CommandContext(ctx, s.path, slices.Concat(flags, []string{"-s", "-p", "1", "-t", milliseconds, path})...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	began := time.Now()
	if err := cmd.Run(); err != nil {
		return outcome{}, fmt.Errorf("%s: %w: %s", s.name, err, stderr.Bytes())
	}
	wall := time.Since(began)
	o, err := readOutcome(stdout.String())
	o.wall, o.cpu = wall, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()
	return o, err
}

func readOutcome(text string) (o outcome, err error) {
	var solution []string
	for line := range strings.Lines(text) {
		switch name, value, _ := strings.Cut(strings.TrimSpace(line), "="); {
		case name == "%%%mzn-stat: solveTime":
			var seconds float64
			seconds, err = strconv.ParseFloat(value, 64)
			o.solve = time.Duration(seconds * float64(time.Second))
		case name == "%%%mzn-stat: failures":
			o.failures, err = strconv.Atoi(value)
		case name == "----------":
			slices.Sort(solution) // solvers print the variables in different orders
			o.solutions, solution = append(o.solutions, strings.Join(solution, "")), nil
		case strings.HasPrefix(line, "====="):
			o.complete = !strings.Contains(line, "UNKNOWN")
		case strings.Contains(line, " = "):
			solution = append(solution, line)
		}
		if err != nil {
			return o, fmt.Errorf("reading the statistics: %w", err)
		}
	}
	return o, nil
}

func (o *outcome) add(next outcome) {
	o.cpu, o.wall, o.solve = o.cpu+next.cpu, o.wall+next.wall, o.solve+next.solve
	o.failures += next.failures
	o.solutions = append(o.solutions, next.solutions...)
	o.complete = o.complete && next.complete
}

// trial is one measured run, with a seed for its random choices.
type trial func(seed string) (outcome, error)

// measure lets the solvers take turns, so that a change in the machine's load
// falls on both, and keeps the median run of each. Each repeat has its own seed.
// gecode may be nil.
func (b *bench) measure(escala, gecode trial) (r row, err error) {
	var runs [2][]outcome
	for repeat := range b.repeats {
		for i, run := range []trial{escala, gecode} {
			if run == nil {
				continue
			}
			o, err := run(strconv.Itoa(repeat + 1))
			if err != nil {
				return r, err
			}
			runs[i] = append(runs[i], o)
		}
	}
	return row{escala: median(runs[0]), gecode: median(runs[1])}, nil
}

func median(runs []outcome) *outcome {
	if len(runs) == 0 {
		return nil
	}
	slices.SortFunc(runs, func(a, b outcome) int { return cmp.Compare(a.cpu, b.cpu) })
	return &runs[len(runs)/2]
}
