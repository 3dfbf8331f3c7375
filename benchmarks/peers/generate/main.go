// Command generate writes the data of the models that peers compares, each from
// a fixed seed, into the folder that it is given.
package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// The sizes and seeds were chosen by Gecode's time alone.
var instances = []struct {
	name  string
	write func(d *data, size int)
	size  int
	seed  uint64
}{
	{"pairwise-queens", sizeOnly, 12, 0},
	{"queens", sizeOnly, 13, 0},
	{"sudoku", sudoku, 5, 8},
	{"colouring", colouring, 60, 1},
	{"golomb", sizeOnly, 11, 0},
	{"magic-series", sizeOnly, 2000, 0},
	{"quasigroup", quasigroup, 33, 1},
	{"job-shop", jobShop, 12, 1},
	{"project", project, 20, 1},
	{"multi-knapsack", knapsack, 30, 1},
	{"salesman", salesman, 22, 3},
	{"roster", roster, 7, 1},
	{"langford", sizeOnly, 13, 0},
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: generate FOLDER")
	}
	for _, in := range instances {
		d := &data{Rand: rand.New(rand.NewPCG(in.seed, 0))}
		in.write(d, in.size)
		if err := os.WriteFile(filepath.Join(os.Args[1], in.name+".dzn"), []byte(d.text.String()), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// data is a MiniZinc data file in the making.
type data struct {
	*rand.Rand
	text strings.Builder
}

func (d *data) set(name string, value any) { fmt.Fprintf(&d.text, "%s = %v;\n", name, value) }

// draw returns n numbers from lo to hi.
func (d *data) draw(n, lo, hi int) []int {
	return fill(n, func(int) int { return lo + d.IntN(hi-lo+1) })
}

func fill[T any](n int, at func(i int) T) []T {
	items := make([]T, n)
	for i := range items {
		items[i] = at(i)
	}
	return items
}

func commas(values []int) string {
	return strings.Join(fill(len(values), func(i int) string { return strconv.Itoa(values[i]) }), ",")
}

func list(values []int) string { return "[" + commas(values) + "]" }

func matrix(rows [][]int) string {
	separator := " |\n  "
	if len(rows[0]) == 2 {
		separator = "|"
	}
	return "[|\n  " + strings.Join(fill(len(rows), func(i int) string { return commas(rows[i]) }), separator) + " |]"
}
