package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// cell is one strategy on one problem: its metrics by unit, and "runs".
type cell map[string]float64

func (c cell) solved() int { return int(c["solved/op"]*c["runs"] + 0.5) }

// results is what the benchmarks printed.
type results struct {
	cells   map[string]cell
	machine map[string]string // goos, goarch and cpu
	missing []string          // cells that were asked for in vain
}

var benchmarkLine = regexp.MustCompile(`^Benchmark(\S+?)(?:-\d+)?\s+(\d+)((?:\s+\S+ \S+)+)\s*$`)

func parse(output string) (*results, error) {
	r := &results{cells: map[string]cell{}, machine: map[string]string{}}
	for line := range strings.Lines(output) {
		match := benchmarkLine.FindStringSubmatch(line)
		if match == nil {
			key, value, _ := strings.Cut(line, ":")
			r.machine[key] = strings.TrimSpace(value)
			continue
		}
		c := cell{}
		for pairs := strings.Fields(match[2] + " runs" + match[3]); len(pairs) > 0; pairs = pairs[2:] {
			value, err := strconv.ParseFloat(pairs[0], 64)
			if err != nil {
				return nil, fmt.Errorf("%s of %s: %w", pairs[1], match[1], err)
			}
			c[pairs[1]] = value
		}
		r.cells[match[1]] = c
	}
	return r, nil
}

func (r *results) at(problem, strategy string) cell {
	name := problem + "/strategy=" + strategy
	if r.cells[name] == nil {
		r.missing = append(r.missing, name)
	}
	return r.cells[name]
}

// sum adds up a metric of a strategy over some scenarios.
func (r *results) sum(over []scenario, strategy, unit string) (total float64) {
	for _, s := range over {
		total += r.at(s.benchmark(), strategy)[unit]
	}
	return total
}

// complete reports whether every cell asked for so far was there.
func (r *results) complete() error {
	if len(r.missing) > 0 {
		return fmt.Errorf("there is no result for Benchmark%s", r.missing[0])
	}
	return nil
}
