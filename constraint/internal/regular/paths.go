package regular

import (
	"iter"
	"slices"

	"github.com/escala/escala/constraint/internal/table"
	"github.com/escala/escala/csp"
)

// A wide automaton with few paths, such as the placings of a shape, is a table in
// disguise. As a table it drops 64 paths at a stroke, where the layers drop each path
// state by state.
const (
	leastWidth    = 16 // states at a boundary, on average
	cellsPerState = 32
	mostCells     = 1 << 22
)

// pathTable lists the paths. A cell is a place in the sets of its column.
type pathTable struct {
	*regular
	boundaries []boundary
	present    []uint64   // by layer: the values that its variable has
	sets       [][]uint64 // by layer: the sets of values that some path reads
	rows       [][]int
	most       int // rows
}

// postPaths posts the constraint as a table if that pays, and reports whether it has.
func (c *regular) postPaths(setup *csp.Setup, boundaries []boundary, work *scratch) bool {
	s, n, states := setup.State(), len(c.Refs), 0
	for _, b := range boundaries {
		states += len(b.states)
	}
	if len(c.codes) > 64 || states < leastWidth*len(boundaries) {
		return false
	}
	t := &pathTable{regular: c, boundaries: boundaries, present: make([]uint64, n), sets: make([][]uint64, n)}
	for i, x := range c.Refs {
		(&layer{graph: c.graph, scratch: work, x: x}).readValues(s)
		t.present[i] = work.has[0]
	}
	if t.most = min(cellsPerState*states, mostCells) / n; t.count(s) > t.most {
		return false
	}
	if t.list(s, make([]int, 0, n), 0) {
		chosen := make([]csp.Ref, n)
		for i, x := range c.Refs {
			chosen[i] = t.postChoice(setup, x, t.sets[i])
		}
		setup.Post(table.Part(chosen, t.rows))
	}
	return true
}

// steps yields the values and the next state of each step that lies on a path.
func (t *pathTable) steps(i int, state int32) iter.Seq2[uint64, int32] {
	return func(yield func(uint64, int32) bool) {
		for _, b := range t.out[state] {
			if values := b.values & t.present[i]; values != 0 && t.boundaries[i+1].codes[b.state] >= 0 && !yield(values, b.state) {
				return
			}
		}
	}
}

// count returns the number of paths, or any number above the most.
func (t *pathTable) count(s *csp.State) (paths int) {
	ways := []int{1}
	for i := 0; i < len(t.Refs) && paths <= t.most; i++ {
		after := &t.boundaries[i+1]
		next := make([]int, len(after.states))
		paths = 0
		for code, state := range t.boundaries[i].states {
			for _, to := range t.steps(i, state) {
				next[after.codes[to]] += ways[code]
				paths += ways[code]
			}
		}
		if ways = next; !s.Spend(len(next)) {
			return t.most + 1
		}
	}
	return paths
}

// list adds the rows that begin as given, and reports false if the search is stopped.
func (t *pathTable) list(s *csp.State, row []int, state int32) bool {
	i := len(row)
	if i == len(t.Refs) {
		t.rows = append(t.rows, slices.Clone(row))
		return s.Spend(i / 4)
	}
	for values, to := range t.steps(i, state) {
		set := slices.Index(t.sets[i], values)
		if set < 0 {
			set, t.sets[i] = len(t.sets[i]), append(t.sets[i], values)
		}
		if !t.list(s, append(row, set), to) {
			return false
		}
	}
	return true
}

// postChoice returns a new variable that names one of the sets, to which x belongs.
func (t *pathTable) postChoice(setup *csp.Setup, x csp.Ref, sets []uint64) csp.Ref {
	chosen := setup.NewVar(0, len(sets)-1)
	for k, set := range sets {
		clause := []csp.Lit{chosen.Ne(k)}
		for ; set != 0; set &= set - 1 {
			clause = append(clause, x.Eq(t.code(0, set)))
		}
		setup.AddClause(clause...)
	}
	for value, code := range t.codes {
		clause := []csp.Lit{x.Ne(code)}
		for k, set := range sets {
			if set>>value&1 == 1 {
				clause = append(clause, chosen.Eq(k))
			}
		}
		setup.AddClause(clause...)
	}
	return chosen
}
