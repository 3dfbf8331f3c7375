// Package local is weighted local search. It gives every variable a value, and moves
// one at a time to mend a violated constraint; a constraint that stays violated gains
// weight (Morris, "The Breakout Method", 1993; Luteberget and Sartor, "Feasibility
// Jump", 2023). It finds solutions and proves nothing.
package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/search"
	"github.com/escala/escala/internal/solver/portfolio"
)

// Search is the method.
type Search struct {
	assignment
	kit    search.Kit
	random *rand.Rand

	moves        []move
	proposeUntil int64   // the work at which no more sums are looked into
	movedAt      []int64 // by variable: the step of its last move
	steps        int64
	chain        []move
	worse        []int32

	version    int   // of the best solution that it has seen
	fewest     int   // violated checks, when they were last halved
	recordAt   int64 // the work done then
	cost       int   // of that solution
	leastShare float64
	share      float64 // once there is a solution
	grace      int64   // the work that it is given before anything is expected
}

const (
	tabuSteps    = 3 // for which a variable that has moved stays
	longestChain = 4
	fewViolated  = 16      // so few all gain weight when one cannot be mended
	byLuck       = 4       // violated checks, whose halving says nothing of progress
	dearStep     = 1000    // work, after which any gain will do
	longStep     = 100_000 // work, after which the best move so far will do
	noChange     = 1e-7    // covers rounding in the sums of weights
)

// The shares of the work.
const (
	eagerShare = 1.0
	// While it has no solution and keeps halving what is violated, it is the best hope.
	closingShare = 16.0
	// With no solution yet it is the only method that does not depend on propagation.
	leastUnsolved = 0.08
	leastSolved   = 0.015
)

// Appeal is high while there is no solution.
func Appeal(p *search.Problem) float64 {
	if p.Shared.Best().Version == 0 {
		return eagerShare
	}
	return 4 * leastShare(p)
}

// leastShare is higher for a model of rows alone, where a move is cheap to judge.
func leastShare(p *search.Problem) float64 {
	if slices.Contains(p.Exact, false) {
		return leastSolved
	}
	return 4 * leastSolved
}

// New sets up the search, from the hint where there is one.
func New(k search.Kit) search.Method {
	s := &Search{kit: k, random: k.Random, fewest: math.MaxInt, share: 4 * leastShare(k.Problem), leastShare: leastShare(k.Problem)}
	s.assignment = assignment{network: newNetwork(k), codes: make([]int, k.Root.Len()), meter: k.Meter}
	if s.network == nil {
		return s
	}
	s.judge, s.movedAt = k.Constraints.Judge(s.codes), make([]int64, len(s.codes))
	s.load(s.firstValue)
	s.grace = 2*s.meter.Work + 100_000
	return s
}

// firstValue spreads the variables that choose among values, and starts numbers near 0.
func (s *Search) firstValue(x domain.Var) int {
	d, v := s.root.Of(x), &s.variables[x]
	switch {
	case int(x) < len(s.kit.Hint) && s.kit.Hint[x] != domain.NoCode:
		return s.kit.Hint[x]
	case len(v.linear) == 0 && !d.Wide():
		return d.Lo + s.random.IntN(d.Hi-d.Lo+1)
	}
	return 0
}

// Share falls as the last halving recedes, until there is a solution.
func (s *Search) Share() float64 {
	if s.version > 0 {
		return s.share
	}
	recent := portfolio.Hope(3*max(s.recordAt, s.grace)/2, s.meter.Work)
	return max(leastUnsolved, closingShare*recent*recent*recent*recent, eagerShare*recent/2)
}

// review compares what a turn gained with what the other methods did in their share of
// the work since the last.
func (s *Search) review(own, others int) {
	switch {
	case own > 0 && float64(own) >= s.share*float64(others):
		s.share = min(2*s.share, eagerShare)
	case s.meter.Work < 4*s.grace && s.share <= 4*s.leastShare:
	case others > 0:
		s.share = max(s.share*0.7, s.leastShare)
	default:
		s.share = max(s.share*0.9, s.leastShare)
	}
}

// Turn implements [portfolio.Method].
func (s *Search) Turn(work int64) portfolio.Report {
	began, solved, before := s.meter.Work, s.version > 0, s.cost
	if s.meter.Halted() == nil {
		s.followBest()
	}
	found := s.cost
	for s.meter.Spend(1) && s.meter.Work < began+work && !s.kit.Member.Within(0) {
		if len(s.violated) <= s.fewest/2 && s.fewest > byLuck && s.version == 0 {
			s.fewest, s.recordAt = len(s.violated), s.meter.Work
		}
		if len(s.violated) > 0 {
			s.step()
		} else if !s.lift() {
			return portfolio.Report{Outcome: portfolio.Retired}
		}
	}
	if solved {
		s.review(found-s.cost, before-found)
	}
	return portfolio.Report{Work: s.meter.Work - began}
}

// followBest moves to another method's better solution.
func (s *Search) followBest() {
	best := s.kit.Member.Best()
	if best.Version == s.version {
		return
	}
	s.version, s.cost = best.Version, best.Cost
	s.load(func(x domain.Var) int {
		if int(x) < len(best.Solution) && best.Solution[x] != domain.NoCode {
			return best.Solution[x]
		}
		return s.codes[x]
	})
	s.limitCost(best.Cost - 1)
}

// lift lowers the cost of a solution while it stays one, and offers it. It reports false
// if the rows have let through what the definitions refuse.
func (s *Search) lift() bool {
	const patience, slight = 3, 1e-6
	cost := &s.checks[costCheck]
	weight, until := cost.weight, s.meter.Work+20*s.size
	cost.weight = slight
	for misses := 0; s.kit.Goal.X != 0 && misses < patience && s.meter.Spend(1) && s.meter.Work < until; misses++ {
		s.limitCost(cost.activity - 1 - s.random.IntN(2)*(s.root.Max(s.kit.Goal.X)-s.root.Min(s.kit.Goal.X)))
		if m, change := s.bestMove(costCheck, 0); change < 0 {
			before := move{m.x, s.codes[m.x]}
			if s.make(m); s.feasible() {
				misses = -1
			} else {
				s.make(before)
			}
		}
	}
	cost.weight = weight
	for c := range s.kit.Exact {
		if s.meter.Work += 2; !s.meter.Poll() || !s.judge.Satisfied(c) {
			return false
		}
	}
	s.meter.Work += s.size / 8
	s.kit.Member.Offer(s.codes[:s.kit.Variables+1])
	best := s.kit.Member.Best()
	s.version, s.cost = best.Version, best.Cost
	s.limitCost(best.Cost - 1)
	return true
}

// step mends a random violated check by one move or a chain of them, or else makes the
// check weigh more.
func (s *Search) step() {
	s.steps, s.worse = s.steps+1, s.worse[:0]
	id := s.violated[s.random.IntN(len(s.violated))]
	m, change := s.bestMove(id, s.steps-tabuSteps)
	switch {
	case m.x == 0:
	case change < -noChange:
		s.make(m)
		return
	case s.tryChain(m, change):
		return
	}
	heavier := []int32{id}
	if len(s.violated) <= fewViolated {
		heavier = s.violated
	}
	for _, id := range heavier {
		s.checks[id].weight++
	}
	if m.x != 0 && change <= noChange {
		s.make(m)
	}
}

// tryChain follows a move by others that mend what the last one broke, and keeps them
// if they gain in all: a compound move (Davies, Didier and Perron, "ViolationLS", 2024).
func (s *Search) tryChain(m move, change float64) bool {
	s.chain, s.worse = s.chain[:0], s.worse[:0]
	for total := change; m.x != 0; total += change {
		s.chain = append(s.chain, move{m.x, s.codes[m.x]})
		if s.make(m); total < -noChange {
			return true
		}
		for len(s.worse) > 0 && s.checks[s.worse[len(s.worse)-1]].violation == 0 {
			s.worse = s.worse[:len(s.worse)-1]
		}
		if len(s.worse) == 0 || len(s.chain) == longestChain {
			break
		}
		m, change = s.bestMove(s.worse[s.random.IntN(len(s.worse))], s.steps)
	}
	for i := len(s.chain) - 1; i >= 0; i-- {
		s.make(s.chain[i])
	}
	return false
}

// bestMove returns the best of some moves for a check, with ties at random, leaving out
// the variables that have moved since a step, unless that is 0.
func (s *Search) bestMove(id int32, since int64) (best move, least float64) {
	if least = math.Inf(1); s.checks[id].violation == 0 {
		return move{}, least
	}
	s.proposeUntil = s.meter.Work + 64*mostMoves
	moves := s.propose(id)
	ties, began := 0, s.meter.Work
	for _, m := range moves {
		if spent := s.meter.Work - began; !s.meter.Spend(1) || least < -noChange && spent > dearStep || best.x != 0 && spent > longStep {
			break
		}
		if since > 0 && s.movedAt[m.x] >= since {
			continue
		}
		change := s.try(m, least)
		if s.drop(); change < least {
			best, least, ties = m, change, 1
		} else if change == least {
			if ties++; s.random.IntN(ties) == 0 {
				best = m
			}
		}
	}
	return best, least
}

func (s *Search) make(m move) {
	s.try(m, math.Inf(1))
	s.worse, s.movedAt[m.x] = s.keep(s.worse), s.steps
}
