package optimise

import (
	"github.com/escala/escala/alloc/internal/optimise/grid"
	"github.com/escala/escala/alloc/internal/prim"
)

// fewestDropped returns a number of assignments that every valid roster drops.
// Those now barred must go. Beyond them, a person above a hard limit must shed
// shifts, a shift above its need must shed people, and a person below a hard
// minimum displaces someone unless there is a vacancy for them.
func fewestDropped(g *grid.Grid) int {
	barred, staffed := 0, make([]int, len(g.Shifts))
	var shed, owed int
	var owing []int32
	for p, kept := range g.Keep {
		var row []int32
		for _, s := range kept {
			if g.Barred(int32(p), g.KindOf[s]) {
				barred++
				continue
			}
			row = append(row, s)
			staffed[s]++
		}
		over, under := outOfBounds(g, p, row)
		shed, owed = shed+over, owed+under
		if under > 0 {
			owing = append(owing, int32(p))
		}
	}
	displaced := owed
	for s, shift := range g.Shifts {
		takers := 0
		for _, p := range owing {
			if g.LayerOf[s] >= g.Frozen && !g.Barred(p, g.KindOf[s]) && !g.Kept(p, int32(s)) {
				takers++
			}
		}
		if shift.Over == prim.Hard {
			takers = min(takers, max(0, shift.Need-staffed[s]))
		}
		displaced -= takers
	}
	extra := 0
	for s, shift := range g.Shifts {
		if shift.Over == prim.Hard {
			extra += max(0, staffed[s]-shift.Need)
		}
	}
	return barred + max(shed, extra+max(displaced, 0))
}

// outOfBounds returns how many shifts a person must at least lose from a row,
// and how many they must gain, to keep their hard sums.
func outOfBounds(g *grid.Grid, person int, row []int32) (lose, gain int) {
	for _, c := range g.Persons[person].Cohorts {
		for _, sum := range g.Cohorts[c].Sums {
			if sum.Weight != 0 || sum.AllOrNone || !grid.Rising(sum.Terms) {
				continue
			}
			total := g.Total(sum.Terms, row)
			if sum.Amount(total) == 0 {
				continue
			}
			var most int64 // that one shift can count for
			for _, term := range sum.Terms {
				most += term.Weight
			}
			shifts := int(min(prim.Outside(total, sum.Min, sum.Max, most), int64(len(g.Layers))))
			if total > sum.Max {
				lose = max(lose, shifts)
			} else {
				gain = max(gain, shifts)
			}
		}
	}
	return lose, gain
}
