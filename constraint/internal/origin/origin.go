// Package origin explains that a variable is confined to some of its values.
package origin

import (
	"slices"

	"github.com/escala/escala/csp"
)

// Domain is what a variable had when a constraint was posted.
type Domain struct {
	X      csp.Ref
	lo, hi int
	codes  []int // nil unless most of the range was missing
}

// Of reads the domains at the root.
func Of(s *csp.State, xs []csp.Ref) []Domain {
	domains := make([]Domain, len(xs))
	for i, x := range xs {
		domains[i] = Domain{X: x, lo: s.Min(x), hi: s.Max(x)}
		if s.Size(x) < (s.Max(x)-s.Min(x))/2 && s.Spend(s.Size(x)/4) {
			domains[i].codes = slices.Collect(s.Codes(x))
		}
	}
	return domains
}

// Confine appends literals that leave the variable only allowed codes. It must
// have had no others, and have had the bounds lo and hi. The bounds are loosened
// while they pass only allowed codes, of which there must not be very many.
func (d *Domain) Confine(because []csp.Lit, lo, hi int, allowed func(code int) bool) []csp.Lit {
	from, to := lo, hi
	for from > d.lo && allowed(from-1) {
		from--
	}
	for to < d.hi && allowed(to+1) {
		to++
	}
	if from > d.lo {
		because = append(because, d.X.Ge(from))
	}
	if to < d.hi {
		because = append(because, d.X.Le(to))
	}
	for code := lo + 1; d.codes == nil && code < hi; code++ {
		if !allowed(code) {
			because = append(because, d.X.Ne(code))
		}
	}
	first, _ := slices.BinarySearch(d.codes, lo)
	for _, code := range d.codes[first:] {
		if code >= hi {
			break
		}
		if !allowed(code) {
			because = append(because, d.X.Ne(code))
		}
	}
	return because
}
