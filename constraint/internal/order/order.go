// Package order keeps lists of positions sorted by keys that change a little at
// a time.
package order

import (
	"cmp"
	"slices"
)

// Identity returns the positions from 0 to n-1.
func Identity(n int) []int {
	positions := make([]int, n)
	for i := range positions {
		positions[i] = i
	}
	return positions
}

// Sort puts the positions in ascending order of their keys. It takes linear time
// when few are out of place, and O(n log n) at worst.
func Sort(positions, keys []int) {
	moves := 8 * len(positions)
	for i := 1; i < len(positions); i++ {
		moved, at := positions[i], i
		for ; at > 0 && keys[positions[at-1]] > keys[moved]; at-- {
			positions[at] = positions[at-1]
		}
		positions[at] = moved
		if moves -= i - at; moves < 0 {
			slices.SortFunc(positions, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
			return
		}
	}
}
