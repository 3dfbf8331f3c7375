package csp

import (
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
)

// Past is the state as it was just before a pruning. It is valid only during
// the call of Explain that receives it.
type Past struct {
	trail *trail.Trail
	at    int32
}

// Bounds returns the least and the greatest code that x had.
func (p Past) Bounds(x Ref) (lo, hi int) { return p.trail.BoundsBefore(domain.Var(x), p.at) }

// True reports whether l was true.
func (p Past) True(l Lit) bool { return p.trail.TrueBefore(l.packed, p.at) }

// Explain asks the propagator, or else blames the whole scope of its constraint.
func (h *host) Explain(because []domain.Lit, l domain.Lit, why trail.Reason, at int32) []domain.Lit {
	t, n := &h.engine.Trail, &h.network
	p := &n.propagators[why.By]
	switch {
	case why.Kind == trail.ByLits:
		because = append(because, t.Kept(why)...)
	case why.Kind == trail.ByExplainer && p.explainer != nil:
		if set := t.Promised(why); set.Op() != l.Op() || set.Op() >= domain.EQ {
			l = set
		}
		n.explained = p.explainer.Explain(Past{t, at}, Lit{l}, int(why.Note), n.explained[:0])
		because = appendPacked(because, n.explained)
		h.engine.Meter.Work, t.Reads = h.engine.Meter.Work+t.Reads/4, t.Reads%4
	default:
		owner := n.owner(p)
		(*State)(h).checkBlame(owner)
		for _, x := range h.model.constraints[owner].scope {
			because = t.AppendDomain(because, domain.Var(x), at)
		}
		for x := n.auxiliaries[owner][0]; x < n.auxiliaries[owner][1]; x++ {
			because = t.AppendDomain(because, x, at)
		}
	}
	if !n.refuting && p.condition != (Lit{}) {
		because = append(because, p.condition.packed)
	}
	return because
}

func (h *host) Reject(l domain.Lit) {
	(*State)(h).misuse("explanation", "it gives %s, which was not true at the time", h.model.describe(Lit{l}))
}
