// Package suggest finds the known word that a misspelt one was meant to be.
package suggest

import (
	"fmt"
	"strings"
)

// longest bounds the work of one comparison.
const longest = 64

// Hint returns ` (did you mean "x"?)` for the known word nearest to word, or
// "" when none is near.
func Hint(word string, known []string) string {
	if near, ok := Nearest(word, known, 1+len(word)/4); ok {
		return fmt.Sprintf(" (did you mean %q?)", near)
	}
	return ""
}

// Nearest returns the first of the known words with the fewest edits from word,
// if it takes no more than maxEdits and leaves some of word standing. Letter
// case and leading zeros cost nothing, and swapping two neighbours is one edit.
func Nearest(word string, known []string, maxEdits int) (nearest string, ok bool) {
	a := fold(word)
	if len(a) > longest {
		return "", false
	}
	for _, candidate := range known {
		b := fold(candidate)
		if len(b) > longest || max(len(a)-len(b), len(b)-len(a)) > maxEdits {
			continue
		}
		if d := distance(a, b); d <= maxEdits && d < max(len(a), len(b)) {
			nearest, ok, maxEdits = candidate, true, d-1
		}
	}
	return nearest, ok
}

func fold(s string) []rune { return []rune(strings.ToLower(strings.TrimLeft(s, "0"))) }

// distance is the optimal string alignment distance, kept in three rows.
func distance(a, b []rune) int {
	var rows [3][longest + 1]int
	for j := range len(b) + 1 {
		rows[0][j] = j
	}
	for i := 1; i <= len(a); i++ {
		row, above, twoAbove := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := above[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(replace, above[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], twoAbove[j-2]+1)
			}
		}
	}
	return rows[len(a)%3][len(b)]
}
