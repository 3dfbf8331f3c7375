package mip

import (
	"slices"

	"github.com/escala/escala/csp/internal/linear"
	"github.com/escala/escala/csp/internal/search"
	"github.com/escala/escala/internal/solver/portfolio"
)

// Shares of the work, where the tree searches together have 1.
const (
	leastShare = 0.02
	trialShare = 0.2
	idleShare  = 0.4
	mostShare  = 4
)

// trialWork is how long a solved relaxation keeps its trial share without a solution.
const trialWork = 15_000_000

// Appeal returns the share of the work that the relaxation deserves before it has been
// tried. It pays where the rows say most of the model and the objective is a sum.
func Appeal(p *search.Problem) float64 {
	inexact, sum, weighted := -len(p.Circuits), false, false
	for _, exact := range p.Exact {
		if !exact {
			inexact++
		}
	}
	for _, r := range p.Rows {
		if len(r.Terms) > 3 {
			sum = sum || p.Goal.X != 0 && slices.ContainsFunc(r.Terms, func(t linear.Term) bool { return t.Var == p.Goal.X })
			weighted = weighted || r.Lo == r.Hi || r.Terms[0].Weight != r.Terms[1].Weight && r.Terms[0].Weight != -r.Terms[1].Weight
		}
	}
	switch {
	case sum && inexact <= 0:
		return mostShare
	case sum, weighted && inexact <= len(p.Exact)/4:
		return trialShare
	}
	return leastShare
}

// A gauge measures how well the relaxation pays.
type gauge struct {
	appeal float64
	// trivial is the bound by propagation alone, and relaxed that of the root's
	// relaxation, once it is solved.
	trivial, relaxed int
	solved           bool
	nodes, blind     int   // the nodes of the whole search, and those that got no advice
	found            int   // solutions that were the best so far
	foundAt          int64 // the work done at the last of them
	progressAt       int64 // likewise, or at the last bound that was better by more than a trifle
	raised           int   // that bound
	outlook          portfolio.Outlook
}

// Share follows the part of the gap that the relaxation closes. It falls when the
// method has long made no progress, or is mostly left to guess.
func (m *method) Share() float64 {
	g, best := &m.gauge, m.member.Best()
	share := g.appeal
	if g.solved && best.Version > 0 && best.Cost > g.trivial {
		closed := (float64(g.relaxed) - float64(g.trivial)) / (float64(best.Cost) - float64(g.trivial))
		if g.appeal == mostShare {
			closed = max(closed, 0.5)
		}
		share = mostShare * min(1, max(0, closed)*closed*closed*1.5)
	}
	if g.solved {
		// A weak bound may still guide the search well, so it stays on trial while it finds solutions.
		hope := portfolio.Hope(2*g.foundAt+trialWork, m.e.Meter.Work)
		share = max(share, min(g.appeal, trialShare)*float64(1+min(g.found, 4))*hope*hope)
	}
	if g.solved && !g.outlook.Near(m.e.Meter.Work, float64(best.Bound), float64(best.Cost)) && m.e.Meter.Work > trialWork {
		// With no proof in sight, it is worth what it finds.
		share = min(share, idleShare*float64(1+g.found))
	}
	share *= float64(g.nodes-g.blind+10) / float64(g.nodes+10)
	const grace = 5_000_000
	share *= max(0.1, portfolio.Hope(2*(g.progressAt+grace), m.e.Meter.Work+grace))
	return max(share, leastShare)
}
