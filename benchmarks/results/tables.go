package main

import (
	"fmt"
	"slices"
	"strings"
)

const caseStudy, blank = "PaperCaseStudy", "–"

var (
	engineStrategies = slices.Concat(settings, []string{"MRV+Grade+FC", "csp.Solve"})
	rosterStrategies = slices.Concat(engineStrategies, []string{"alloc.Solve"})
	tightnesses      = []int{20, 26, 32, 38, 44, 50, 56}
)

func randomProblems(tightness int) string {
	return fmt.Sprint("HeuristicsRandom/tightness=", tightness)
}

// tables returns the generated parts of the page, by the name of their marks.
func (r *results) tables() map[string]string {
	return map[string]string{
		"summary": r.summary(), "units": r.units(), "times": r.times(),
		"case study": r.caseStudy(), "general": r.general(),
		"machine": fmt.Sprintf("Measured on %s (%s/%s), with one worker.\n", r.machine["cpu"], r.machine["goos"], r.machine["goarch"]),
	}
}

// markdown sets the first column to the left, and the figures to the right.
func markdown(header []string, rows [][]string) string {
	var b strings.Builder
	rule := append([]string{"---"}, slices.Repeat([]string{"--:"}, len(header)-1)...)
	for _, row := range slices.Concat([][]string{header, rule}, rows) {
		fmt.Fprintf(&b, "| %s |\n", strings.Join(row, " | "))
	}
	return b.String()
}

// figure has two significant digits or more, and commas between thousands.
func figure(x float64) string {
	if x < 9.95 {
		return fmt.Sprintf("%.2g", x)
	}
	digits := fmt.Sprintf("%.0f", x)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func (c cell) show(unit string, per float64) string {
	if value, ok := c[unit]; ok {
		return figure(value / per)
	}
	return blank
}

func (c cell) milliseconds() string { return c.show("ns/op", 1e6) }

func (c cell) units() string {
	if _, ok := c["units/op"]; !ok {
		return blank
	}
	return c.show("units/op", 1) + " ± " + c.show("sd-units/op", 1)
}

// withShortfall adds the number of runs solved, unless all were.
func (c cell) withShortfall(text string) string {
	if c["solved/op"] == 1 {
		return text
	}
	return fmt.Sprintf("%s **(%d)**", text, c.solved())
}

func (r *results) summary() string {
	var rows [][]string
	for i, strategy := range rosterStrategies {
		solved, whole, converged := 0, 0, 0
		for _, s := range scenarios {
			c := r.at(s.benchmark(), strategy)
			if solved += c.solved(); c["solved/op"] == 1 {
				whole++
			}
			if i < len(settings) && s.published[i].converged() {
				converged++
			}
		}
		paper := blank
		if i < len(settings) {
			paper = fmt.Sprint(converged)
		}
		rows = append(rows, []string{"`" + strategy + "`", fmt.Sprint(solved), fmt.Sprint(whole), paper})
	}
	runs := figure(r.sum(scenarios, "all", "runs"))
	return markdown([]string{"strategy", "runs solved, of " + runs, "scenarios solved on every seed, of 14", "converged in the paper"}, rows)
}

func (r *results) units() string {
	var rows [][]string
	for _, s := range scenarios {
		ours, theirs := []string{"**" + s.String() + "**"}, []string{"*paper*"}
		for i, setting := range settings {
			c, published := r.at(s.benchmark(), setting), "*NC*"
			if f := s.published[i]; f.converged() {
				published = fmt.Sprintf("*%d ± %d*", f.units, f.deviation)
			}
			ours, theirs = append(ours, c.withShortfall(c.units())), append(theirs, published)
		}
		rows = append(rows, ours, theirs)
	}
	return markdown(append([]string{"scenario"}, settings...), rows)
}

func (r *results) times() string {
	var rows [][]string
	for _, s := range scenarios {
		row := []string{s.String()}
		for i, strategy := range rosterStrategies {
			text := r.at(s.benchmark(), strategy).milliseconds()
			if i < len(settings) && s.published[i].converged() {
				text += " / *" + figure(float64(s.published[i].seconds)) + "*"
			} else if i < len(settings) {
				text += " / *NC*"
			}
			row = append(row, text)
		}
		rows = append(rows, row)
	}
	return markdown(append([]string{"scenario"}, rosterStrategies...), rows)
}

func (r *results) caseStudy() string {
	var rows [][]string
	for _, strategy := range slices.Concat(engineStrategies, []string{"all+quotas", "alloc.Solve"}) {
		c := r.at(caseStudy, strategy)
		rows = append(rows, []string{
			"`" + strategy + "`", fmt.Sprintf("%d of %.0f", c.solved(), c["runs"]), c.units(), c.milliseconds(), c.show("B/op", 1e6),
		})
	}
	return markdown([]string{"strategy", "solved", "units", "ms a run", "MB allocated"}, rows)
}

func (r *results) general() string {
	var rows [][]string
	add := func(label, problem string) {
		row := []string{label}
		for _, strategy := range engineStrategies {
			c := r.at(problem, strategy)
			row = append(row, c.withShortfall(c.show("work/op", 1e3)))
		}
		rows = append(rows, row)
	}
	add("50 queens", "HeuristicsQueens")
	add("sudoku", "HeuristicsSudoku")
	add("colouring", "HeuristicsColouring")
	for _, t := range tightnesses {
		add(fmt.Sprintf("random, %d%%", t), randomProblems(t))
	}
	return markdown(append([]string{"problem"}, engineStrategies...), rows)
}
