package csp

// backtrackToSolution is plain chronological backtracking: take a variable, try
// its values one by one, and when none is left undo the assignment before.
// The levels of the trail are its stack, so it can stop at a solution and go on.
func (w *worker) backtrackToSolution() outcome {
	var x Ref // the variable whose values are being tried
	var st *startedStage
	for ok := !w.atLeaf; w.halted == nil; {
		switch {
		case !ok && len(w.levels) == 0:
			return exhausted
		case !ok:
			x, ok = w.refuteLast()
			st = w.stageOf[x]
			ok = ok && w.demandBetter() && w.propagate()
		case w.stats.Failures >= w.runEnd && !w.listing():
			w.restart()
			x, ok = 0, w.demandBetter() && w.propagate()
		case x != 0 && !w.Assigned(x):
			ok = w.try(w.pickValue(x, st))
		default:
			if x, st = w.pickVariable(); x != 0 {
				w.stageOf[x] = st
			} else if ok = w.verify(); ok {
				return found
			} else {
				w.countFailure()
			}
		}
	}
	return halted
}

// try makes a decision, and infers from it if it assigns its variable.
func (w *worker) try(l Lit) bool {
	x := l.Var()
	w.decide(l)
	if w.inferFrom(x) {
		w.accept()
		return true
	}
	w.countFailure()
	w.weigh(x)
	return false
}

// inferFrom draws the consequences of a decision on x.
func (s *State) inferFrom(x Ref) bool {
	if s.infer != nil && !s.inferring && s.Fixed(x) {
		s.chosen[x].Set(s, 1)
		s.inferring = true
		ok := s.infer(x)
		if s.inferring = false; !ok {
			return false
		}
	}
	return s.propagate()
}

// refuteLast undoes the last decision and sets its negation in the level above.
// It reports false when the variable has no other value.
func (w *worker) refuteLast() (Ref, bool) {
	last := w.levels[len(w.levels)-1].decision
	w.backtrack(len(w.levels) - 1)
	return last.Var(), w.choose(last.Not())
}
