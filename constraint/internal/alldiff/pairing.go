package alldiff

import "github.com/escala/escala/csp"

// pairing is for a list that is its own inverse, and so puts its places in pairs or leaves
// them to themselves. It fails when an odd number of places can pair only with each other.
// That is part of Régin, "The Symmetric Alldiff Constraint" (1999). A run costs a step for
// each value left.
type pairing struct {
	xs      []csp.Ref
	part    []int // by place: the first place of its component, plus one
	members []int
	because []csp.Lit
}

func (p *pairing) Propagate(s *csp.State) bool {
	for _, x := range p.xs {
		if s.Min(x) < 0 || s.Max(x) >= len(p.xs) {
			return true // the channel has yet to run
		}
	}
	clear(p.part)
	for first := range p.xs {
		if p.part[first] == 0 && p.isOdd(s, first) {
			return p.fail(s, first)
		}
	}
	return true
}

// isOdd gathers the places that one can reach, and reports whether they are odd in number
// and must all pair among themselves.
func (p *pairing) isOdd(s *csp.State, first int) bool {
	p.part[first], p.members = first+1, append(p.members[:0], first)
	closed := true
	for k := 0; k < len(p.members); k++ {
		i := p.members[k]
		for j := range s.Codes(p.xs[i]) {
			if p.part[j] == 0 {
				p.part[j], p.members = first+1, append(p.members, j)
			}
			closed = closed && j != i && p.part[j] == first+1
		}
		s.Spend(1 + s.Size(p.xs[i])/4)
	}
	return closed && len(p.members)%2 == 1
}

func (p *pairing) fail(s *csp.State, first int) bool {
	p.because = p.because[:0]
	for _, i := range p.members {
		for j, part := range p.part {
			if j == i || part != first+1 {
				p.because = append(p.because, p.xs[i].Ne(j))
			}
		}
	}
	return s.Fail(p.because...)
}
