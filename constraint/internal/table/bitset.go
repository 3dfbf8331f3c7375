package table

import (
	"math/bits"

	"github.com/escala/escala/csp"
)

// rowSet is a fixed set of rows, as a bitset. One with few rows keeps only the
// words that are not zero, so that all the sets of a column are linear in size.
type rowSet struct {
	rows    []int32
	words   []uint
	places  []int32 // of the words; nil when all are kept
	residue int     // the word in which a live row was last found
}

func wordsFor(rows int) int { return (rows + bits.UintSize - 1) / bits.UintSize }

// pack makes the words from the rows.
func (r *rowSet) pack(words int) {
	dense := 4*len(r.rows) >= words
	if dense {
		r.words = make([]uint, words)
	}
	for _, row := range r.rows {
		at := row / bits.UintSize
		if !dense {
			if len(r.places) == 0 || r.places[len(r.places)-1] != at {
				r.places, r.words = append(r.places, at), append(r.words, 0)
			}
			at = int32(len(r.words) - 1)
		}
		r.words[at] |= 1 << (row % bits.UintSize)
	}
}

func (r *rowSet) addTo(set []uint) {
	for k, word := range r.words {
		if r.places != nil {
			k = int(r.places[k])
		}
		set[k] |= word
	}
}

// liveRows is a bitset that backtracks, and skips the words that are zero.
type liveRows struct {
	words  []csp.Cell
	places []int32 // those of the words that are not zero come first
	count  csp.Cell
	mask   []uint
}

func (l *liveRows) fill(s *csp.State, rows int) {
	n := wordsFor(rows)
	l.words, l.places, l.mask = make([]csp.Cell, n), make([]int32, n), make([]uint, n)
	for at := range n {
		l.places[at] = int32(at)
		l.words[at].Set(s, int(^uint(0)>>max(0, (at+1)*bits.UintSize-rows)))
	}
	l.count.Set(s, n)
}

func (l *liveRows) word(at int32) uint { return uint(l.words[at].Get()) }
func (l *liveRows) open() []int32      { return l.places[:l.count.Get()] }

func (l *liveRows) clearMask() {
	for _, at := range l.open() {
		l.mask[at] = 0
	}
}

func (l *liveRows) addToMask(r *rowSet) {
	if r.places == nil {
		for _, at := range l.open() {
			l.mask[at] |= r.words[at]
		}
	}
	for k, at := range r.places {
		l.mask[at] |= r.words[k]
	}
}

// keep leaves the rows of the mask, after flipping the bits given.
func (l *liveRows) keep(s *csp.State, flip uint) {
	n := l.count.Get()
	for k := n - 1; k >= 0; k-- {
		at := l.places[k]
		if word := l.word(at) & (l.mask[at] ^ flip); word != l.word(at) {
			if l.words[at].Set(s, int(word)); word == 0 {
				n--
				l.places[k], l.places[n] = l.places[n], at
			}
		}
	}
	if n != l.count.Get() {
		l.count.Set(s, n)
	}
}

func (l *liveRows) meets(r *rowSet) bool {
	if r.places == nil {
		if r.words[r.residue]&l.word(int32(r.residue)) != 0 {
			return true
		}
		for _, at := range l.open() {
			if r.words[at]&l.word(at) != 0 {
				r.residue = int(at)
				return true
			}
		}
		return false
	}
	if r.words[r.residue]&l.word(r.places[r.residue]) != 0 {
		return true
	}
	for k, at := range r.places {
		if r.words[k]&l.word(at) != 0 {
			r.residue = k
			return true
		}
	}
	return false
}

// shared counts the live rows of r.
func (l *liveRows) shared(r *rowSet) (n int) {
	if r.places == nil {
		for _, at := range l.open() {
			n += bits.OnesCount(r.words[at] & l.word(at))
		}
	}
	for k, at := range r.places {
		n += bits.OnesCount(r.words[k] & l.word(at))
	}
	return n
}
