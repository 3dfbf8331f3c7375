package plan

import (
	"context"

	"github.com/escala/escala/alloc/internal/prim"
)

// nearestPatience is how many first rounds may pass with no gain before the
// search for the nearest roster ends.
const nearestPatience = 30

// nearest returns the roster that breaks least. Where no proof of that comes,
// it goes on until the work since the last gain is well above the work before.
func (s *solver) nearest(ctx context.Context) prim.Roster {
	start, least := s.spent, int64(1) // least is a bound on the amount broken
	var gainedAt int64
	for round := firstRound(s.problem); s.impossible && s.mayGoOn(ctx); round = min(2*round, 1<<50) {
		_, before := s.search.Best()
		s.optimise(ctx, round)
		if _, score := s.search.Best(); score.Broken > least {
			least = max(least, s.proveNearest(ctx, round))
		}
		_, score := s.search.Best()
		if score.Compare(before) < 0 {
			gainedAt = s.spent - start
			continue
		}
		if score.Broken <= least || s.spent-start > 3*gainedAt+nearestPatience*max(firstRound(s.problem), 1_000_000) {
			break
		}
	}
	if roster, _ := s.search.Best(); roster != nil {
		return roster
	}
	return withoutOverlaps(s.problem, frozenPart(s.problem, s.opts.Keep, s.opts.Frozen))
}

func withoutOverlaps(p *prim.Problem, r prim.Roster) prim.Roster {
	clean := make(prim.Roster, len(r))
	for person, row := range r {
		for _, shift := range row {
			kept := clean[person]
			if !p.Busy(int32(person), shift) && (len(kept) == 0 || !p.Shifts[kept[len(kept)-1]].Overlaps(&p.Shifts[shift])) {
				clean[person] = append(kept, shift)
			}
		}
	}
	return clean
}
