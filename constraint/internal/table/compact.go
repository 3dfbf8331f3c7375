package table

import (
	"math/bits"

	"github.com/escala/escala/constraint/internal/core"
	"github.com/escala/escala/constraint/internal/origin"
	"github.com/escala/escala/csp"
	"github.com/escala/escala/internal/solver/codeindex"
)

// compactTable is the rows of a table in one search: a bitset holds those that the
// domains still allow, and each value has a bitset of its own. A change costs a
// step per value of its column and live word. See Demeulenaere et al.,
// "Compact-Table: Efficiently Filtering Table Constraints with Reversible Sparse
// Bit-Sets" (2016).
type compactTable struct {
	columns []column
	cells   []*value // by row, then column
	live    liveRows
	blamed  []uint // the rows that an explanation has ruled out so far
}

type column struct {
	x      csp.Ref
	codes  []int
	values []*value // those that x had when last seen come first
	left   csp.Cell // how many those are
	size   csp.Cell // the size of x then
}

type value struct {
	rowSet
	code int
}

// newCompactTable takes distinct variables and distinct rows, at least one of each. It
// returns nil if the search is stopped.
func newCompactTable(s *csp.State, xs []csp.Ref, rows [][]int) *compactTable {
	t := &compactTable{columns: make([]column, len(xs)), cells: make([]*value, len(rows)*len(xs))}
	t.live.fill(s, len(rows))
	t.blamed = make([]uint, wordsFor(len(rows)))
	for i, x := range xs {
		index := codeindex.Of(func(yield func(int) bool) {
			for r := 0; r < len(rows) && yield(rows[r][i]); {
				r++
			}
		})
		c, values := &t.columns[i], make([]value, len(index.Codes))
		for r, row := range rows {
			v := &values[index.Find(row[i])]
			v.rows, t.cells[r*len(xs)+i] = append(v.rows, int32(r)), v
			if r%64 == 0 && !s.Spend(16) {
				return nil
			}
		}
		for k, code := range index.Codes {
			values[k].code, c.values = code, append(c.values, &values[k])
			values[k].pack(wordsFor(len(rows)))
		}
		c.x, c.codes = x, index.Codes
		c.left.Set(s, len(values))
	}
	return t
}

// update drops the rows that have lost a value.
func (t *compactTable) update(s *csp.State) {
	for i := range t.columns {
		c := &t.columns[i]
		if c.size.Get() == s.Size(c.x) {
			continue
		}
		c.size.Set(s, s.Size(c.x))
		had := c.left.Get()
		left := had
		for k := had - 1; k >= 0; k-- {
			if !s.Has(c.x, c.values[k].code) {
				left--
				c.values[k], c.values[left] = c.values[left], c.values[k]
			}
		}
		if left == had {
			continue
		}
		c.left.Set(s, left)
		fewer, flip := c.values[:left], uint(0)
		if had-left < left {
			fewer, flip = c.values[left:had], ^flip
		}
		t.live.clearMask()
		for _, v := range fewer {
			t.live.addToMask(&v.rowSet)
		}
		t.live.keep(s, flip)
		s.Spend(had/4 + len(fewer)*t.live.count.Get()/16)
	}
}

// allowed removes each value of the table that is in no live row. Values that are
// in no row at all are left to the caller.
type allowed struct{ *compactTable }

const noRows = -1 // any other note is a row that has the value removed

func (t allowed) register(setup *csp.Setup, xs []csp.Ref) {
	r := setup.Register(t, csp.Cheap)
	core.WatchAll(r, xs, csp.OnDomain)
	r.Idempotent()
}

// Possible reports whether a row is left.
func (t allowed) Possible(s *csp.State) bool {
	t.update(s)
	return t.live.count.Get() > 0 || s.ImplyLazily(csp.Lit{}.Not(), noRows)
}

// Propagate implements [csp.Propagator].
func (t allowed) Propagate(s *csp.State) bool {
	if !t.Possible(s) {
		return false
	}
	for i := range t.columns {
		c := &t.columns[i]
		left := c.left.Get()
		for k := left - 1; k >= 0 && left > 1; k-- {
			if v := c.values[k]; !t.live.meets(&v.rowSet) {
				s.ImplyLazily(c.x.Ne(v.code), int(v.rows[0])) // a live row has another value, so it cannot fail
				left--
				c.values[k], c.values[left] = c.values[left], v
			}
		}
		if left != c.left.Get() {
			c.left.Set(s, left)
			c.size.Set(s, s.Size(c.x))
		}
		s.Spend(left / 4)
	}
	return true
}

// Explain names a lost value in each row that could have supported the one removed.
func (t allowed) Explain(past csp.Past, l csp.Lit, note int, because []csp.Lit) []csp.Lit {
	clear(t.blamed)
	for row := 0; note == noRows && row < len(t.cells)/len(t.columns); row++ {
		because = t.blame(past, row, because)
	}
	for i := range t.columns {
		if t.columns[i].x == l.Var() {
			for _, row := range t.cells[note*len(t.columns)+i].rows {
				because = t.blame(past, int(row), because)
			}
		}
	}
	return because
}

func (t allowed) blame(past csp.Past, row int, because []csp.Lit) []csp.Lit {
	if t.blamed[row/bits.UintSize]>>(row%bits.UintSize)&1 == 1 {
		return because
	}
	for i, v := range t.cells[row*len(t.columns):][:len(t.columns)] {
		if lost := t.columns[i].x.Ne(v.code); past.True(lost) {
			v.addTo(t.blamed)
			return append(because, lost)
		}
	}
	return because
}

// forbidden removes a value when every way to complete it is a live row.
type forbidden struct {
	*compactTable
	origins []origin.Domain // by column
}

// Explain gives the whole of the other domains.
func (t forbidden) Explain(past csp.Past, l csp.Lit, _ int, because []csp.Lit) []csp.Lit {
	for i := range t.origins {
		d := &t.origins[i]
		if lo, hi := past.Bounds(d.X); d.X != l.Var() {
			because = d.Confine(because, lo, hi, func(code int) bool { return !past.True(d.X.Ne(code)) })
		}
	}
	return because
}

// Propagate implements [csp.Propagator].
func (t forbidden) Propagate(s *csp.State) bool {
	t.update(s)
	most := t.live.count.Get() * bits.UintSize
	for i := range t.columns {
		c, ways := &t.columns[i], 1.0
		for j := 0; j < len(t.columns) && ways <= float64(most); j++ {
			if j != i {
				ways *= float64(s.Size(t.columns[j].x))
			}
		}
		if ways > float64(most) {
			continue
		}
		for _, v := range c.values[:c.left.Get()] {
			if t.live.shared(&v.rowSet) == int(ways) && !s.ImplyLazily(c.x.Ne(v.code), 0) || !s.Spend(1+t.live.count.Get()/16) {
				return false
			}
		}
		t.update(s)
	}
	return true
}
