package optimise

import (
	"slices"

	"github.com/escala/escala/alloc/internal/optimise/grid"
	"github.com/escala/escala/alloc/internal/prim"
)

// fewestDropped returns a number of assignments that every valid roster drops.
// Those now barred must go. Beyond them, a person above a hard limit must shed
// shifts, a shift above its need must shed people, and a person below a hard
// minimum displaces someone unless there is a vacancy for them.
func fewestDropped(g *grid.Grid, spend grid.Meter) int {
	var barred, shed, displaced, extra int
	// By shift: who stays on it, and who could join it towards a minimum.
	staying, takers := make([]int, len(g.Shifts)), make([]int, len(g.Shifts))
	for p, kept := range g.Keep {
		person := int32(p)
		row := slices.DeleteFunc(slices.Clone(kept), func(s int32) bool { return g.Barred(person, g.KindOf[s]) })
		for _, s := range row {
			staying[s]++
		}
		lose, gain := outOfBounds(g, p, row)
		barred, shed, displaced = barred+len(kept)-len(row), shed+lose, displaced+gain
		for s := int32(0); gain > 0 && int(s) < len(g.Shifts); s++ {
			if g.LayerOf[s] >= g.Frozen && !g.Barred(person, g.KindOf[s]) && !g.Kept(person, s) {
				takers[s]++
			}
		}
		if !spend(len(g.Shifts) + len(g.Sums)) {
			return 0
		}
	}
	for s, shift := range g.Shifts {
		if shift.Over == prim.Hard {
			takers[s] = min(takers[s], max(0, shift.Need-staying[s]))
			extra += max(0, staying[s]-shift.Need)
		}
		displaced -= takers[s]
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
