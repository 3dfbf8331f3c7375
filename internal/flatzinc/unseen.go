package flatzinc

import (
	"encoding/binary"
	"slices"

	"github.com/escala/escala/csp"
)

// unseen requires the variables that are printed to differ from every solution
// printed so far. It grows during the search, so it suits only [csp.All], which
// has one worker.
type unseen struct {
	scope   []csp.Variable // the printed variables first
	printed []csp.Ref
	seen    map[string]struct{}
	key     []byte
	fixed   csp.Cell // how many of printed are known to be fixed
}

// newUnseen returns nil when solutions cannot differ in hidden variables alone.
func (b *builder) newUnseen() *unseen {
	u := &unseen{seen: map[string]struct{}{}}
	shown := make([]bool, len(b.made))
	for _, out := range b.program.outputs {
		eachVariable(out.values, func(i int) {
			if root := b.find(i).root; !shown[root] {
				shown[root] = true
				u.scope, u.printed = append(u.scope, b.made[root]), append(u.printed, b.made[root].Ref())
			}
		})
	}
	for root, x := range b.made {
		if x.Ref() != 0 && !shown[root] && b.meanings[root] == nil {
			u.scope = append(u.scope, x)
		}
	}
	if len(u.scope) == len(u.printed) {
		return nil
	}
	return u
}

func (u *unseen) encode(code func(csp.Ref) int) []byte {
	u.key = u.key[:0]
	for _, x := range u.printed {
		u.key = binary.AppendVarint(u.key, int64(code(x)))
	}
	return u.key
}

func (u *unseen) record(a csp.Assignment) { u.seen[string(u.encode(codesOf(a)))] = struct{}{} }

func (u *unseen) has(code func(csp.Ref) int) bool {
	_, seen := u.seen[string(u.encode(code))]
	return seen
}

func codesOf(a csp.Assignment) func(csp.Ref) int {
	return func(x csp.Ref) int {
		code, _ := a.Code(x)
		return code
	}
}

func (u *unseen) Scope() []csp.Variable           { return slices.Clip(u.scope) }
func (u *unseen) Satisfied(a csp.Assignment) bool { return !u.has(codesOf(a)) }

// Post watches the hidden variables too, so that the search leaves a solution's
// subtree at once rather than going through their values.
func (u *unseen) Post(setup *csp.Setup) {
	r := setup.Register(u, csp.Costly)
	for _, x := range u.scope {
		r.Watch(x.Ref(), csp.OnDomain, 0)
	}
}

func (u *unseen) Propagate(s *csp.State) bool {
	n := u.fixed.Get()
	for n < len(u.printed) && s.Fixed(u.printed[n]) {
		n++
	}
	if u.fixed.Set(s, n); n < len(u.printed) || !u.has(s.Min) {
		return true
	}
	return s.Fail(mapped(u.printed, func(x csp.Ref) csp.Lit { return x.Eq(s.Min(x)) })...)
}
