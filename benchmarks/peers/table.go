package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// row is the result of one case.
type row struct {
	escala, gecode *outcome // gecode is nil when it is missing
	answer         string
	stopped        bool   // a solver reached the time limit
	search         string // Gecode's best, when it had a choice
	bySolveTime    bool   // the ratio that counts is of solve times, not CPU times
}

var columns = []string{
	"case", "answer", "Escala CPU", "Gecode CPU", "ratio", "Escala wall", "Gecode wall", "ratio",
	"Escala solve", "Gecode solve", "ratio", "Escala failures", "Gecode failures", "Gecode's search",
}

type table struct {
	out     io.Writer
	ratios  []float64
	measure string
	stopped int // cases in which a solver reached the time limit
}

func startTable(out io.Writer, title string) *table {
	t := &table{out: out}
	fmt.Fprintf(out, "\n## %s\n\nSeconds; ratios are Escala's time over Gecode's. CPU and wall times are of the whole\n"+
		"process. Solve times are the solvers' own, without start-up and reading.\n\n", title)
	t.line(columns...)
	t.line(slices.Repeat([]string{"---"}, len(columns))...)
	return t
}

func (t *table) line(cells ...string) {
	cells = append(cells, make([]string, len(columns)-len(cells))...)
	fmt.Fprintf(t.out, "| %s |\n", strings.Join(cells, " | "))
}

func (t *table) note(name, text string) { t.line(name, text) }

func (t *table) add(name string, r row) {
	cells := []string{name, r.answer}
	var ratios [3]float64
	for i, ours := range r.escala.times() {
		if r.gecode == nil {
			cells = append(cells, seconds(ours), "", "")
			continue
		}
		theirs := r.gecode.times()[i]
		ratios[i] = ours.Seconds() / theirs.Seconds()
		cells = append(cells, seconds(ours), seconds(theirs), fmt.Sprintf("%.2f", ratios[i]))
	}
	if cells = append(cells, strconv.Itoa(r.escala.failures)); r.gecode != nil {
		cells = append(cells, strconv.Itoa(r.gecode.failures), r.search)
		ratio := ratios[0]
		if t.measure = "CPU"; r.bySolveTime {
			ratio, t.measure = ratios[2], "solve"
		}
		if t.ratios = append(t.ratios, ratio); r.stopped {
			t.stopped++
		}
	}
	t.line(cells...)
}

func (o *outcome) times() [3]time.Duration { return [3]time.Duration{o.cpu, o.wall, o.solve} }

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }

func (t *table) finish() {
	if len(t.ratios) == 0 {
		return
	}
	var logs float64
	for _, ratio := range t.ratios {
		logs += math.Log(ratio)
	}
	fmt.Fprintf(t.out, "\nRatios of %s time over %d cases: geometric mean %.2f, greatest %.2f.\n",
		t.measure, len(t.ratios), math.Exp(logs/float64(len(t.ratios))), slices.Max(t.ratios))
	if t.stopped > 0 {
		fmt.Fprintf(t.out, "In %d of them a solver reached the time limit, so its true time is longer.\n", t.stopped)
	}
}
