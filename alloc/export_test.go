package alloc

import (
	"context"
	"iter"
	"slices"

	"github.com/escala/escala/alloc/internal/prim"
)

// EveryRoster yields each roster without overlaps on the shifts that demand
// names, with what Check says of it. It validates p only once.
func EveryRoster(p *Problem) iter.Seq2[Roster, *Report] {
	return func(yield func(Roster, *Report) bool) {
		l := validate(p).layout
		for choice := range 1 << (len(l.shifts) * len(p.Physicians)) {
			rows := make(prim.Roster, len(p.Physicians))
			for bit := 0; choice>>bit > 0; bit++ {
				if person := bit / len(l.shifts); choice>>bit&1 == 1 {
					rows[person] = append(rows[person], int32(bit%len(l.shifts)))
				}
			}
			report := l.checkRows(rows)
			overlaps := slices.ContainsFunc(report.ByRule, func(t RuleTotal) bool { return t.Rule == RuleOverlap })
			if !overlaps && !yield(l.roster(rows), report) {
				return
			}
		}
	}
}

// ReducedAmounts returns by how much the reduced form says that a roster breaks
// each rule.
func ReducedAmounts(p *Problem, r Roster) (map[string]int64, error) {
	v := validate(p)
	reduced, err := v.reduce(context.Background())
	if err != nil {
		return nil, err
	}
	rows, _ := v.readKeep(r)
	amounts := map[string]int64{}
	reduced.Violations(rows, func(tag prim.Tag, amount int64) { amounts[v.tagName(tag.Rule)] += amount })
	return amounts, nil
}
