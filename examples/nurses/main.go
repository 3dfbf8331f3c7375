// Nurses plans two weeks of a ward in the model of Weil, Heus, François and
// Poujane (1995): a variable for each nurse and day, whose value is the shift,
// under compulsory and optional constraints.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"slices"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
)

type shift string

const (
	off       shift = "."
	morning   shift = "M"
	afternoon shift = "A"
	night     shift = "N"
)

const days, firstSaturday = 14, 5 // day 0 is a Monday

var nurses = []string{"Ana", "Bruno", "Célia", "Davi", "Elisa", "Fábio", "Gil", "Helena"}

// A wish is for a day off. Four nurses ask for day 5, when only three can have it.
type wish struct {
	nurse       string
	day, weight int
}

var wishes = []wish{
	{"Ana", 5, 5}, {"Bruno", 5, 2}, {"Célia", 5, 4}, {"Davi", 5, 3},
	{"Elisa", 2, 3}, {"Fábio", 9, 1}, {"Gil", 12, 4}, {"Helena", 0, 2},
}

// roster holds each nurse's days.
type roster map[string][]csp.Var[shift]

func compulsory(m *csp.Model, r roster) {
	for day := range days {
		var ward []csp.Var[shift]
		for _, nurse := range nurses {
			ward = append(ward, r[nurse][day])
		}
		m.Add(constraint.Cardinality(ward,
			constraint.Between(morning, 2, 2), constraint.Between(afternoon, 2, 2), constraint.Between(night, 1, 1)))
	}
	for _, nurse := range nurses {
		row := r[nurse]
		m.Add(
			constraint.Count(row, off, 5, 6),
			constraint.Count(row, night, 1, 2),
			constraint.Sequence(row, []shift{off}, 5, 1, 5), // a day off in any five
		)
		for day := range days - 1 {
			m.Add(constraint.Func2(row[day], row[day+1], rested))
		}
	}
}

// rested reports whether there are at least 16 hours between the shifts of two days.
func rested(today, tomorrow shift) bool {
	order := []shift{morning, afternoon, night}
	return tomorrow == off || slices.Index(order, today) <= slices.Index(order, tomorrow)
}

func optional(r roster) (soft []constraint.Soft) {
	for _, w := range wishes {
		soft = append(soft, constraint.Soft{Constraint: constraint.Is(r[w.nurse][w.day], off), Weight: w.weight})
	}
	for _, nurse := range nurses {
		for day := firstSaturday; day < days; day += 7 {
			wholeWeekend := constraint.Iff(constraint.Is(r[nurse][day], off), constraint.Is(r[nurse][day+1], off))
			soft = append(soft, constraint.Soft{Constraint: wholeWeekend, Weight: 1})
		}
	}
	return soft
}

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, w io.Writer) error {
	m, r := csp.NewModel(), roster{}
	for _, nurse := range nurses {
		r[nurse] = csp.NewVars(m, nurse, days, csp.Values(off, morning, afternoon, night))
	}
	compulsory(m, r)
	cost := constraint.Penalty(m, "cost", optional(r)...)
	m.Minimise(cost)

	result, err := csp.Solve(ctx, m)
	if err != nil {
		return err
	}
	fmt.Fprintln(w, "        m t w t f s s m t w t f s s")
	for _, nurse := range nurses {
		fmt.Fprintf(w, "%-7s", nurse)
		for _, day := range r[nurse] {
			fmt.Fprint(w, " ", day.Value(result.Solution))
		}
		fmt.Fprintln(w)
	}
	fmt.Fprintf(w, "\nCost %d (%v)\n", cost.Value(result.Solution), result.Status)
	for _, wish := range wishes {
		if r[wish.nurse][wish.day].Value(result.Solution) != off {
			fmt.Fprintf(w, "%s does not get day %d off.\n", wish.nurse, wish.day)
		}
	}
	return nil
}
