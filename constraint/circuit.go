package constraint

import "github.com/escala/escala/csp"

// Circuit requires one round trip through all the positions of the list, where
// successors[i] is the position that comes after i.
func Circuit(successors []csp.Var[int]) csp.Constraint {
	return &circuit{over(csp.Scope(successors...)...)}
}

type circuit struct{ variables }

func (c *circuit) Satisfied(a csp.Assignment) bool { return !c.Rejects(a) }

func (c *circuit) Rejects(a csp.Assignment) bool {
	n := len(c.refs)
	buffer := borrowInts(2 * n)
	defer intBuffers.Put(buffer)
	entered, seen := (*buffer)[:n], (*buffer)[n:]
	for _, x := range c.refs {
		if next, known := a.Code(x); known {
			if next < 0 || next >= n || entered[next] == 1 {
				return true
			}
			entered[next] = 1
		}
	}
	for first := range n {
		at, known, length := first, true, 0
		for ; known && seen[at] == 0; length++ {
			seen[at] = 1
			at, known = a.Code(c.refs[at])
		}
		if known && at == first && 0 < length && length < n {
			return true
		}
	}
	return false
}
