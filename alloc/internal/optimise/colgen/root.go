package colgen

import (
	"slices"

	"github.com/escala/escala/alloc/internal/prim"
)

// A root is the relaxation of the whole problem, as far as it has been solved.
// Dives start from it, and each leaves it a little nearer to its optimum.
type root struct {
	members []member
	lines   []line
	visits  int
}

// OpenAll starts on everyone, in all but the frozen days.
func (ms *Master) OpenAll(roster prim.Roster) {
	if len(ms.root.members) < ms.People {
		everyone := make([]int32, ms.People)
		for p := range everyone {
			everyone[p] = int32(p)
		}
		ms.Open(roster, everyone, ms.Layers[ms.Frozen].Day, ms.Days)
	} else {
		ms.roster, ms.from, ms.to, ms.members = roster, ms.Frozen, int32(len(ms.Layers)), ms.members[:0]
		copy(ms.lines, ms.root.lines)
		for _, m := range ms.root.members {
			m.columns = slices.Clone(m.columns)
			ms.members = append(ms.members, &m)
		}
	}
	ms.tempo = steady
	ms.stiffen(2)
}

// Converge is like [Master.Solve] after OpenAll, and keeps the result for the
// next time. Later calls need fewer rounds, and take fewer.
func (ms *Master) Converge(rounds int) bool {
	if !ms.Solve(rounds / (1 + ms.root.visits/4)) {
		return false
	}
	ms.root = root{ms.root.members[:0], append(ms.root.lines[:0], ms.lines...), ms.root.visits + 1}
	for _, m := range ms.members {
		ms.root.members = append(ms.root.members, member{person: m.person, task: m.task, columns: slices.Clone(m.columns)})
	}
	ms.stiffenAtRandom()
	return true
}
