package csp

// nextDecision returns an open literal, unless all the model's variables are fixed.
func (w *worker) nextDecision() (Lit, bool) {
	rest := w.lastStage().unassigned(w.State)
	if len(rest) == 0 {
		return Lit{}, false
	}
	if l, ok := w.followHint(); ok {
		return l, true
	}
	if l, ok := w.probeObjective(); ok {
		return l, true
	}
	if l, ok := w.keepValue(); ok {
		return l, true
	}
	if w.tactic == byOrders || !w.mixed {
		x, st := w.pickVariable()
		return w.pickValue(x, st), true
	}
	if w.tactic != byWeight && w.explaining {
		if l, ok := w.mostActive(); ok {
			return l, true
		}
	}
	return w.likelyValue(w.heaviest(rest)), true
}

func (w *worker) followHint() (Lit, bool) {
	hint := w.config.hint
	if w.runs > 1 || w.stats.Solutions > 0 || w.targeted > 0 {
		return Lit{}, false
	}
	for x := Ref(w.hinted.Get() + 1); hint.covers(x); x++ {
		w.hinted.Set(w.State, int(x))
		if code, ok := hint.Code(x); ok && !w.Fixed(x) && w.Has(x, code) {
			return x.Eq(code), true
		}
	}
	return Lit{}, false
}

// probeObjective asks for more than the least improvement after a run that
// improved, so that a wide objective is not descended one step at a time.
func (w *worker) probeObjective() (Lit, bool) {
	if w.probed || w.stride == 0 || !w.mixed || len(w.levels) > 0 {
		return Lit{}, false
	}
	w.probed = true
	goal := w.shared.goal
	span := w.Max(goal.x) - w.Min(goal.x)
	l := goal.atMost(goal.least(w.Min(goal.x), w.Max(goal.x)) + max(span-w.stride, span/2))
	return l, !w.True(l)
}

func (w *worker) mostActive() (Lit, bool) {
	for {
		atom, ok := w.ranking.Pop()
		if !ok {
			return Lit{}, false
		}
		l := w.atoms[atom]
		// Two values of an auxiliary variable would list one solution twice.
		if w.True(l) || w.False(l) || w.shared == nil && int(l.Var()) > w.Variables() {
			continue
		}
		if code, ok := w.targetOf(l.Var()); ok {
			if !l.Holds(code) {
				l = l.Not()
			}
		} else if !w.wasTrue[atom] {
			l = l.Not()
		}
		return l, true
	}
}

// heaviest is last conflict, then dom/wdeg. It leaves the objective to the end,
// since fixing that first would look for the optimum and nothing else.
func (w *worker) heaviest(vars []Ref) Ref {
	var goal Ref
	if w.shared != nil {
		goal = w.shared.goal.x
	}
	if x := w.culprit; x != goal && w.Variable(x) != nil && !w.Assigned(x) {
		return x
	}
	best, bestScore, seen := vars[0], -1.0, 0
	for _, x := range vars {
		size := w.domains[x].size
		if x == goal || size == 1 && (w.chosen == nil || w.Assigned(x)) {
			continue
		}
		if weight := w.history[x].weight; weight > bestScore*float64(size) {
			best, bestScore = x, weight/float64(size)
		}
		if seen++; seen == scanLimit {
			break
		}
	}
	w.stats.Work += int64(seen / 8)
	return best
}

// likelyValue is the value from the best solution, else the one that x last had.
func (w *worker) likelyValue(x Ref) Lit {
	if w.shared != nil && x == w.shared.goal.x {
		return w.firstValue(x)
	}
	if code, ok := w.targetOf(x); ok && w.Has(x, code) {
		return x.Eq(code)
	}
	if code, ok := w.Saved(x); ok && w.Has(x, code) && w.Size(x) <= SmallDomain && !w.listing() {
		return x.Eq(code)
	}
	return w.firstValue(x)
}
