package search

import (
	"math"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/internal/solver/branching"
	"github.com/escala/escala/internal/solver/portfolio"
)

// A Brancher returns the next decision, an open literal. Some variable of the model
// is open.
type Brancher func() domain.Lit

type turn = portfolio.Entry[Brancher]

// runs shares the runs of a search between its branchers.
type runs struct {
	scheduler                                      portfolio.Scheduler[Brancher]
	byOrders, byWeight, byActivity, byBound, byLNS *turn
	byEarliest, byJustifying                       *turn
	byPace                                         *turn // as byActivity, with restarts within the run too

	trial   trial
	studied bool
	mixed   bool              // the branchers take turns; otherwise only the user's orders run
	length  func(run int) int // in failures; nil for no restarts
	easyEnd int64             // the failure count up to which learning is not worth its cost

	count    int
	current  *turn
	began    int64 // the work done before this run
	failures int64 // likewise
	end      int64 // the failure count at which it is over
	improved bool  // it found a solution
	bound    int   // on the cost, when it began
}

const (
	easyFailures   = 100 // a problem that needs fewer is solved faster without learning
	restartBase    = 100
	greedyFailures = 5 // end a run that builds a schedule in one pass
)

func (t *Tree) startBranchers() {
	r := &t.runs
	r.mixed = !t.Guided || t.Free && t.Role != Plain || t.Worker > 0
	r.easyEnd = easyFailures
	if t.Role != Plain && !t.Off[LargeNeighbourhood] {
		t.lns = newLNS(t)
	}
	switch {
	case t.Restarts != nil:
		r.length = *t.Restarts
	case r.mixed && t.Role == Plain:
		// It keeps nothing from run to run, so its runs must soon be long.
		r.length = func(run int) int { return restartBase << min(run/2, 24) }
		t.followUses()
	case r.mixed || t.lns != nil:
		r.length = func(run int) int { return restartBase * branching.Luby(run) }
	}
	add := func(b Brancher) *turn { return r.scheduler.Add(turn{Method: b}) }
	r.byOrders, r.byWeight, r.byActivity = add(t.Orders), add(t.byWeight), add(t.byActivity)
	r.byBound, r.byLNS, r.byPace = add(t.byBound), add(t.byNeighbourhood), add(t.byActivity)
	r.byEarliest, r.byJustifying = add(t.byEarliest), add(t.byJustifying)
	switch {
	case !r.mixed:
		r.byOrders.Share = 0.5
	case t.Role == Plain || t.Learning != nil && !*t.Learning:
		r.byWeight.Share = 1
	default:
		r.byWeight.Share, r.byActivity.Share = 1, 1
	}
	if r.mixed && t.Guided {
		r.byOrders.Share, r.byOrders.Adapt = 0.2, portfolio.Adaptation{Least: 0.05, Most: 0.4, Decay: 0.95}
	}
}

// study is for the root. It takes what the rows tell, once the problem has proved hard
// enough to be worth making them.
func (t *Tree) study() {
	const easyWork = 100_000
	r := &t.runs
	if r.studied || !r.mixed || t.Role == Plain || t.Role == Assuming || t.Shared == nil || t.e.Meter.Work < easyWork && !t.Off[ClauseLearning] {
		return
	}
	r.studied = true
	p := t.Study()
	if t.lns == nil || t.Neighbourhoods.Given != nil {
		return
	}
	if t.lns.addDefaults(p); t.lns.times != nil {
		r.byEarliest.Share, r.byEarliest.Clock = 0.2, -1
		r.byEarliest.Adapt = portfolio.Adaptation{Least: 0.01, Most: 0.4, Decay: 0.5}
	}
}

// startRun gives the next run to the brancher that is furthest behind its share.
func (t *Tree) startRun() {
	r, work := &t.runs, t.e.Meter.Work
	if r.current != nil {
		r.current.Charge(work - r.began)
		r.current.Reward(t.paid())
		if r.current == r.byLNS {
			t.lns.finish(work-r.began, r.improved)
		}
	}
	again := r.improved && r.current == r.byJustifying && t.justification.backward
	if t.reviewGuide(); t.walk != nil {
		t.walk.startRun(r.improved)
	}
	r.began, r.failures, r.improved = work, t.e.Counts.Failures, false
	r.count++
	r.bound, _ = t.Shared.Aim().Range(t.domains)

	t.reviewLearning()
	t.study()
	t.reviewShares()
	t.rephase()
	if r.current = r.byOrders; r.byOrders.Share == 0 || t.e.Trail.Explaining || t.Shared != nil {
		r.current = r.scheduler.Next()
	}
	if again {
		r.current = r.byJustifying
	}
	if t.Member != nil && t.Role != Assuming {
		t.Member.Kind = t.kind()
	}
	switch {
	case r.length == nil:
		r.end = math.MaxInt64
	case r.current == r.byLNS:
		t.lns.start()
		t.endRunAfter(t.lns.failures())
	case r.current == r.byJustifying:
		t.startJustifying(again)
		fallthrough
	case r.current == r.byEarliest:
		t.endRunAfter(greedyFailures)
	default:
		t.endRunAfter(r.length(r.current.Turns))
	}
}

// reviewGuide is for the end of a run, or a solution within it.
func (t *Tree) reviewGuide() {
	easily := t.e.Counts.Failures-t.runs.failures < easyFailures/4
	t.guide.startRun(t.atLeaf, easily, t.Shared)
}

// paid reports whether the run that has just ended deserves more like it.
func (t *Tree) paid() bool {
	switch r := &t.runs; r.current {
	case r.byBound:
		least, greatest := t.Shared.Goal.Range(t.domains)
		return r.improved || least-r.bound > (greatest-least)/50
	case r.byJustifying:
		return r.improved && !t.justification.backward // the way back gains only the least step
	default:
		return r.improved
	}
}

// kind returns the method that the present run belongs to.
func (t *Tree) kind() Kind {
	switch {
	case t.runs.current == t.runs.byLNS || t.runs.current == t.runs.byJustifying:
		return LargeNeighbourhood
	case t.e.Trail.Explaining:
		return ClauseLearning
	}
	return DepthFirst
}

func (t *Tree) endRunAfter(failures int) {
	t.runs.end = t.e.Counts.Failures + min(max(int64(failures), 1), math.MaxInt64/2)
}

// reviewShares follows the kind of the conflicts. Those about single values, whose clauses
// say little, are best met by finishing one variable at a time, and the others by
// branching on their literals.
func (t *Tree) reviewShares() {
	const least = 0.1
	r, counts := &t.runs, &t.e.Counts
	optimising := t.Role != Plain && t.Role != Assuming && t.Shared.Aim().X != 0
	if optimising && r.mixed && r.byBound.Share == 0 && (t.guide.version > 0 || counts.Failures > 10*easyFailures) {
		r.byBound.Share, r.byBound.Adapt = 0.1, portfolio.Adaptation{Least: 0.2, Most: 1, Decay: 0.85}
		if t.Worker%2 == 1 {
			r.byBound.Adapt.Least = 0.5
		}
	}
	if optimising && t.guide.version > 0 {
		if t.lns != nil && t.lns.kinds.Len() > 0 && len(t.lns.candidates) > 0 && r.byLNS.Share == 0 {
			r.byLNS.Share, r.byLNS.Adapt = 0.5, portfolio.Adaptation{Least: 0.05, Most: 8, Decay: 0.9}
			if t.Worker%2 == 1 {
				r.byLNS.Adapt.Least = 0.5 // every other worker keeps faith in it
			}
		}
		if t.lns != nil && t.lns.times != nil && r.byJustifying.Share == 0 && t.Role != Walking {
			r.byJustifying.Share, r.byJustifying.Adapt = 0.2, portfolio.Adaptation{Least: 0.01, Most: 1, Decay: 0.7}
		}
	}
	if t.Off[ClauseLearning] && t.Role >= Learning && r.byLNS.Share > 0 {
		r.byOrders.Share, r.byWeight.Share, r.byActivity.Share, r.byPace.Share, r.byBound.Share = 0, 0, 0, 0, 0
		r.byEarliest.Share = 0
	}
	if r.byActivity.Share == 0 {
		return
	}
	values := float64(counts.Values+1) / float64(counts.Bounds+counts.Values+2)
	if t.Worker%4 == 3 {
		values = 1 - values // one worker in four bets the other way
	}
	lean := min(1, max(0, 2*values-0.25)) * min(1, max(least, 2.5*t.Gauge.blame()-0.8))
	r.byWeight.Share, r.byActivity.Share = least+lean, least+1-lean
	if t.Restarts == nil && t.Shared != nil {
		r.byPace.Share = r.byActivity.Share * [...]float64{0.5, 0.5, 0.9, 0.1}[t.Worker%4]
		r.byActivity.Share -= r.byPace.Share
	}
}

// reviewLearning turns explanations on when failures outrun solutions.
func (t *Tree) reviewLearning() {
	if t.Learning != nil {
		t.e.Trail.Explaining = *t.Learning
	} else if t.Role != Plain {
		t.e.Trail.Explaining = t.e.Counts.Failures >= t.runs.easyEnd || t.Role >= Learning || t.Shared.Aim().X != 0
	}
}

// A trial is how far a plain search by the user's orders has got with learning.
type trial int

const (
	untried trial = iota
	trying
	dropped
)

// reviewOrders is for a plain search by the user's orders, at a propagated node. Good
// orders are better still with learning, so it soon starts again with that, and once more
// without if the clauses say little. It reports whether it went back to the root.
func (t *Tree) reviewOrders() bool {
	const length = 5000 // of the trial, in failures
	r := &t.runs
	switch failures := t.e.Counts.Failures; {
	case r.trial == untried && failures >= length/10 && !t.Off[ClauseLearning]:
		t.backToRoot()
		r.trial, r.easyEnd, t.e.Trail.Explaining = trying, failures+length, true
	case r.trial == trying && failures >= r.easyEnd && t.Gauge.futile():
		if r.trial = dropped; failures > 2*r.easyEnd {
			t.e.Trail.Explaining = false // it has come too far to start again
			return false
		}
		t.backToRoot()
		t.e.StopLearning()
	default:
		return false
	}
	t.startRun()
	return true
}
