package csp

// propagateToSolution is the search under full propagation: propagate, then
// either decide something more or recover from a failure.
func (w *worker) propagateToSolution() outcome {
	if w.atLeaf && !w.leaveSolution() {
		return exhausted
	}
	for {
		ok := w.demandBetter() && w.propagate()
		if ok {
			w.accept()
			if w.stats.Failures >= w.runEnd {
				w.restart()
				continue
			}
			if w.stats.Work >= w.pauseAt && w.stats.Failures >= easyFailures {
				return paused
			}
			if len(w.levels) == 0 && w.shared != nil && w.shared.exchange(w) {
				continue
			}
			if l, open := w.nextDecision(); open {
				w.decide(l)
				continue
			}
			if w.verify() {
				w.noteSolution()
				return found
			}
		}
		if w.halted != nil {
			return halted
		}
		if !w.recover() {
			return exhausted
		}
	}
}

// leaveSolution moves off the solution last returned.
func (w *worker) leaveSolution() bool {
	if w.shared != nil && (w.restarts != nil || w.mixed) && w.role != scouting {
		w.restart()
		return true
	}
	// An optimisation needs no move: demanding better makes this node fail.
	return w.shared != nil || w.refuteDecision()
}

// recover gets out of a failure, and reports false if there is no way out.
func (w *worker) recover() bool {
	w.countFailure()
	w.noteFailure()
	if !w.explaining {
		w.blame()
		w.reviewLearning()
		return w.refuteDecision()
	}
	level := w.conflictLevel()
	if level <= w.floor {
		w.backtrack(level)
		return w.refuteDecision()
	}
	depth := w.analyse(level)
	w.gauge.levels += int64(level)
	w.gauge.blamed += int64(w.glue)
	if w.halted != nil {
		return true
	}
	// A refuted decision is all that records what has been searched, so the jump
	// back stops at the deepest one.
	w.backtrack(max(depth, w.floor))
	w.learn()
	if w.shared != nil {
		w.shared.offerClause(w)
	}
	return true
}

// refuteDecision moves to the other branch of the last decision.
func (w *worker) refuteDecision() bool {
	if len(w.levels) == 0 {
		return false
	}
	w.refuteLast()
	w.floor = len(w.levels)
	if w.floor <= nearRoot {
		w.gauge.closedAt = w.stats.Work
	}
	return true
}
