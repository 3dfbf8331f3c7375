package flow

import "math/bits"

// owners maps values to the nodes that are matched with them. It is a hash table
// that is cleared for each run, so values of any size cost the same.
type owners struct {
	slots []slot
	shift int
}

type slot struct {
	value int
	owner int32 // a node plus one; 0 if the slot is empty
}

func newOwners(nodes int) owners {
	size := bits.Len(uint(2*nodes)) + 1
	return owners{make([]slot, 1<<size), 64 - size}
}

func (o *owners) find(value int) *slot {
	const golden = 0x9E3779B97F4A7C15
	for at := int(uint64(value) * golden >> (o.shift & 63)); ; at = (at + 1) & (len(o.slots) - 1) {
		if s := &o.slots[at]; s.value == value || s.owner == 0 {
			return s
		}
	}
}

// of returns -1 for a free value.
func (o *owners) of(value int) int { return int(o.find(value).owner) - 1 }

func (o *owners) set(value, node int) { *o.find(value) = slot{value, int32(node + 1)} }
