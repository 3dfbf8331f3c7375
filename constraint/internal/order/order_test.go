package order_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/escala/escala/constraint/internal/order"
)

// TestSort has lists short enough for insertion, and too long for it.
func TestSort(t *testing.T) {
	for _, n := range []int{0, 1, 10, 500} {
		keys, positions := rand.New(rand.NewPCG(1, 0)).Perm(n), order.Identity(n)
		order.Sort(positions, keys)
		for rank, at := range positions {
			if rank != keys[at] {
				t.Fatalf("of %d, key %d has rank %d", n, keys[at], slices.Index(positions, at))
			}
		}
	}
}
