package plan

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/escala/escala/alloc/internal/optimise"
	"github.com/escala/escala/alloc/internal/prim"
	"github.com/escala/escala/alloc/internal/prim/primtest"
	"github.com/escala/escala/alloc/internal/shortfall"
	"github.com/escala/escala/internal/testkit/proptest"
)

// draw returns a tiny problem, with all-or-none only as rules reduce to it.
func draw(t *rapid.T) *prim.Problem {
	p := primtest.Draw(t, primtest.Limits{People: 3, Days: 4, Shifts: 4, Primitives: 3})
	for i := range p.Sums {
		if s := &p.Sums[i]; s.AllOrNone {
			s.Joint = false
			for j, term := range s.Terms {
				s.Terms[j] = prim.Term{Set: term.Set, Once: true, Weight: 1}
			}
		}
	}
	return p
}

// least returns the best score among the rosters that pass a test.
func least(p *prim.Problem, test func(prim.Roster) bool) prim.Score {
	best := prim.Score{Broken: prim.NoMax}
	primtest.Each(p, func(r prim.Roster) {
		if score := p.Evaluate(r); score.Compare(best) < 0 && test(r) {
			best = score
		}
	})
	return best
}

func anyRoster(prim.Roster) bool { return true }

// The optimiser settles most tiny problems before the engine is asked.
func TestEngineAloneFindsTheOptimum(t *testing.T) {
	proptest.Check(t, 300, func(t *rapid.T) {
		p := draw(t)
		want := least(p, anyRoster)
		a := question{problem: p, byCost: true, maxCost: 1e6, work: 1e9}.ask(context.Background())
		if a.none != (want.Broken > 0) || !a.none && (p.Evaluate(a.roster) != want || a.bound != want.Cost) {
			t.Fatalf("got %+v, want %+v", a, want)
		}
	})
}

func TestResolveFindsTheBestWithinAPart(t *testing.T) {
	proptest.Check(t, 300, func(t *rapid.T) {
		p := draw(t)
		start := withoutOverlaps(p, primtest.Roster(t, p))
		from := rapid.IntRange(0, p.Days-1).Draw(t, "from")
		part := optimise.Part{Roster: start, Score: p.Evaluate(start), From: from, To: rapid.IntRange(from+1, p.Days).Draw(t, "to"),
			People: []int32{0, 1, 2}[:rapid.IntRange(1, p.People).Draw(t, "people")], Work: 1e9}
		inPart := func(r prim.Roster) bool {
			for person := range r {
				free := func(s int32) bool {
					return person < len(part.People) && part.From <= p.Shifts[s].Day && p.Shifts[s].Day < part.To
				}
				if !slices.Equal(slices.DeleteFunc(slices.Clone(r[person]), free), slices.DeleteFunc(slices.Clone(start[person]), free)) {
					return false
				}
			}
			return true
		}
		want := least(p, inPart)
		got, _ := (&solver{problem: p}).resolve(context.Background(), part)
		if canImprove := want.Broken == 0 && want != part.Score; (got != nil) != canImprove {
			t.Fatalf("got %v from %+v, and the best is %+v", got, part, want)
		}
		if got != nil && (!inPart(got) || part.Score.Broken == 0 && p.Evaluate(got) != want) {
			t.Fatalf("got %v with %+v from %+v, want %+v", got, p.Evaluate(got), part, want)
		}
	})
}

func TestShortfallsAreTrue(t *testing.T) {
	proptest.Check(t, 500, func(t *rapid.T) {
		p := draw(t)
		found, _ := shortfall.Find(context.Background(), p, 1e9)
		if found == nil {
			return
		}
		broken := least(p, anyRoster).Broken
		if broken == 0 || found.Asked <= found.Possible {
			t.Fatalf("got %+v, and the least amount broken is %d", found, broken)
		}
		if bound, _ := shortfall.Find(context.Background(), oneForOne(p), 1e9); bound != nil && bound.Asked-bound.Possible > broken {
			t.Fatalf("got %+v as a bound on the amount broken, which can be %d", bound, broken)
		}
	})
}

// These problems are too large for every one to end in a proof, and nothing else limits the work.
func TestNearestStopsWhenItCannotImprove(t *testing.T) {
	const ample = 2_000_000_000
	problems := rapid.Custom(func(t *rapid.T) *prim.Problem {
		return primtest.Draw(t, primtest.Limits{People: 30, Days: 21, Shifts: 60, Primitives: 40})
	})
	for seed := range 20 {
		s := newSolver(problems.Example(seed), Options{Seed: 1, Workers: 1, Work: ample})
		near := &approach{of: s}
		near.finish(t.Context())
		stalled := !near.relaxed.settled() && near.distance.Broken > 0
		near.close()
		if s.search.Close(); s.left() <= 0 {
			t.Fatalf("problem %d used all its work", seed)
		}
		if stalled {
			return
		}
	}
	t.Error("every problem ended in a proof, so none tried the stop")
}
