package main

import (
	"fmt"
	"math"
	"slices"
)

func sizeOnly(d *data, n int) { d.set("n", n) }

// punch empties that share of the cells, evenly over the rows.
func (d *data) punch(grid [][]int, share float64) string {
	for _, row := range grid {
		for _, c := range d.Perm(len(row))[:int(share*float64(len(row)))] {
			row[c] = 0
		}
	}
	return matrix(grid)
}

func sudoku(d *data, side int) {
	n, digits := side*side, d.Perm(side*side)
	shuffled := func() (lines []int) {
		for _, band := range d.Perm(side) {
			for _, i := range d.Perm(side) {
				lines = append(lines, band*side+i)
			}
		}
		return lines
	}
	rows, columns := shuffled(), shuffled()
	grid := fill(n, func(r int) []int {
		return fill(n, func(c int) int { return 1 + digits[(rows[r]%side*side+rows[r]/side+columns[c])%n] })
	})
	d.set("side", side)
	d.set("given", d.punch(grid, 0.57))
}

func quasigroup(d *data, n int) {
	rows, columns, symbols := d.Perm(n), d.Perm(n), d.Perm(n)
	grid := fill(n, func(r int) []int {
		return fill(n, func(c int) int { return 1 + symbols[(rows[r]+columns[c])%n] })
	})
	d.set("n", n)
	d.set("given", d.punch(grid, 0.4))
}

func colouring(d *data, n int) {
	var edges [][]int
	joined := map[[2]int]bool{}
	for a := 1; a <= n; a++ {
		for b := a + 1; b <= n; b++ {
			if d.IntN(2) == 0 {
				edges = append(edges, []int{a, b})
				joined[[2]int{a, b}], joined[[2]int{b, a}] = true, true
			}
		}
	}
	var largest []int
	for range 1000 {
		var clique []int
		for _, v := range d.Perm(n) {
			if !slices.ContainsFunc(clique, func(u int) bool { return !joined[[2]int{u, v + 1}] }) {
				clique = append(clique, v+1)
			}
		}
		if len(clique) > len(largest) {
			largest = clique
		}
	}
	d.set("n", n)
	d.set("clique", list(largest))
	d.set("edge", matrix(edges))
}

func jobShop(d *data, n int) {
	d.set("n", n)
	d.set("machine", matrix(fill(n, func(int) []int {
		order := d.Perm(n)
		return fill(n, func(i int) int { return order[i] + 1 })
	})))
	d.set("duration", matrix(fill(n, func(int) []int { return d.draw(n, 1, 99) })))
}

func project(d *data, n int) {
	const resources = 4
	var precedes [][]int
	for t := 4; t <= n; t++ {
		for _, earlier := range d.Perm(t - 1)[:1+d.IntN(2)] {
			precedes = append(precedes, []int{earlier + 1, t})
		}
	}
	d.set("n", n)
	d.set("capacity", list(d.draw(resources, 14, 20)))
	d.set("duration", list(d.draw(n, 1, 10)))
	d.set("use", matrix(fill(resources, func(int) []int { return d.draw(n, 0, 9) })))
	d.set("precedes", matrix(precedes))
}

func knapsack(d *data, n int) {
	const dimensions = 5
	weight := fill(dimensions, func(int) []int { return d.draw(n, 1, 100) })
	value, capacity := d.draw(n, 1, 50), make([]int, dimensions)
	for k, row := range weight {
		for i, w := range row {
			value[i] += w / dimensions
			capacity[k] += w / 2
		}
	}
	d.set("n", n)
	d.set("capacity", list(capacity))
	d.set("value", list(value))
	d.set("weight", matrix(weight))
}

func salesman(d *data, n int) {
	x, y := d.draw(n, 0, 999), d.draw(n, 0, 999)
	d.set("n", n)
	d.set("distance", matrix(fill(n, func(a int) []int {
		return fill(n, func(b int) int { return int(math.Round(math.Hypot(float64(x[a]-x[b]), float64(y[a]-y[b])))) })
	})))
}

func roster(d *data, days int) {
	const nurses, shifts = 8, 3
	d.set("nurses", nurses)
	d.set("days", days)
	d.set("dislike", fmt.Sprintf("array3d(1..nurses, 1..days, 1..%d, %s)", shifts, list(d.draw(nurses*days*shifts, 0, 9))))
}
