package search

import (
	"github.com/escala/escala/csp/internal/domain"
)

// nextDecision returns an open literal. Some variable of the model is open.
func (t *Tree) nextDecision() domain.Lit {
	if l, ok := t.followHint(); ok {
		return l
	}
	if l, ok := t.stride(); ok {
		return l
	}
	return t.runs.current.Method()
}

// byWeight is last conflict, then dom/wdeg. It leaves the objective to the end,
// since fixing that first would look for the optimum and nothing else.
func (t *Tree) byWeight() domain.Lit {
	return t.likelyValue(t.e.Heaviest(t.firstOpen(), t.Shared.Aim().X, nil))
}

// byActivity branches on the literals of recent conflicts (VSIDS).
func (t *Tree) byActivity() domain.Lit {
	for t.e.Trail.Explaining {
		l, ok := t.e.Clauses.PopActive()
		if !ok {
			break
		}
		// Two values of an auxiliary variable would list one solution twice.
		if !t.domains.Open(l) || t.Shared == nil && int(l.Var()) > t.e.Variables {
			continue
		}
		if code, ok := t.targetOf(l.Var()); ok && !l.Holds(code) {
			return l.Not()
		}
		return l
	}
	return t.byWeight()
}

// byBound holds the objective near its bound, and then branches in the way that leads.
func (t *Tree) byBound() domain.Lit {
	if t.e.Trail.Depth() == 0 {
		goal := t.Shared.Goal
		least, greatest := goal.Range(t.domains)
		if l := goal.AtMost(least + (greatest-least)*((t.runs.byBound.Turns+1)%3)/4); !t.domains.True(l) {
			return l
		}
	}
	if r := &t.runs; r.byWeight.Share < r.byActivity.Share+r.byPace.Share {
		return t.byActivity()
	}
	return t.byWeight()
}

// byNeighbourhood keeps most of the best solution, and searches the rest.
func (t *Tree) byNeighbourhood() domain.Lit {
	if l, ok := t.lns.nextKept(); ok {
		return l
	}
	if !t.runs.mixed {
		return t.Orders()
	}
	return t.byActivity()
}
