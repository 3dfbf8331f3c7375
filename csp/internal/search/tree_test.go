package search

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/enginetest"
)

func TestATreeListsWhatBruteForceDoes(t *testing.T) {
	for seed := range uint64(40) {
		f := enginetest.Random(seed, 7, 2, 30)
		e, learning, everyFailure := f.Engine(t.Context()), seed%2 == 0, func(int) int { return 1 + int(seed%4) }
		c := Config{Learning: &learning}
		if learning {
			c.Restarts = &everyFailure
		}
		var got [][]int
		for tree := NewTree(e, c); tree.Next() == Found; {
			got = append(got, Codes(nil, &e.Trail.Domains))
		}
		slices.SortFunc(got, slices.Compare)
		if diff := cmp.Diff(f.Solutions(), got); diff != "" {
			t.Fatalf("seed %d: (-brute force +tree)\n%s", seed, diff)
		}
	}
}

func TestATreeThatStopsLearningLosesNoSolution(t *testing.T) {
	learnt := int64(0)
	for seed := range uint64(40) {
		f := enginetest.Random(seed, 4, 12, 50)
		e, learning := f.Engine(t.Context()), true
		if NewTree(e, Config{Learning: &learning}).Next() != Found {
			continue
		}
		e.Backtrack(0)
		e.StopLearning()
		learning, learnt = seed%2 == 0, learnt+e.Counts.Learnt // to learn again uses the freed atoms
		var got [][]int
		for tree := NewTree(e, Config{Learning: &learning}); tree.Next() == Found; {
			got = append(got, Codes(nil, &e.Trail.Domains))
		}
		slices.SortFunc(got, slices.Compare)
		if diff := cmp.Diff(f.Solutions(), got); diff != "" {
			t.Fatalf("seed %d: (-brute force +tree)\n%s", seed, diff)
		}
	}
	if learnt < 20 {
		t.Errorf("only %d clauses were learnt", learnt)
	}
}

func TestACoreCannotHold(t *testing.T) {
	cores := 0
	for seed := range uint64(40) {
		f := enginetest.Random(seed, 7, 2, 30)
		e := f.Engine(t.Context())
		tree := NewAssuming(e, NewShared(Goal{}, 0, nil).Join(CoreGuided, e, unheard{}))
		assumed := []domain.Lit{domain.Var(1).Le(0), domain.Var(2).Ge(2), domain.Var(3).Le(1), domain.Var(4).Eq(1)}
		tree.Assume(assumed)
		outcome, lits := tree.Next(), assumed
		if outcome == Refuted {
			lits, cores = tree.Core(), cores+1
		}
		for _, l := range lits {
			if f.Clauses = append(f.Clauses, []domain.Lit{l}); !slices.Contains(assumed, l) {
				t.Fatalf("seed %d: %v was not assumed", seed, l)
			}
		}
		if possible := f.Solutions() != nil; possible != (outcome == Found) {
			t.Fatalf("seed %d: outcome %d; brute force finds a solution: %v", seed, outcome, possible)
		}
	}
	if cores < 10 {
		t.Errorf("only %d cores were checked", cores)
	}
}

func TestMembersShareFactsClausesAndBounds(t *testing.T) {
	const cost, x, y, z domain.Var = 1, 2, 3, 4
	f, shared := enginetest.Formula{Variables: 4, Top: 9}, NewShared(Goal{cost, 1}, 0, nil)
	first, second := f.Engine(t.Context()), f.Engine(t.Context())
	giver, taker := shared.Join(Presolve, first, unheard{}), shared.Join(ClauseLearning, second, unheard{})
	for range poolSize { // the oldest are dropped
		giver.Export([]domain.Lit{z.Ge(0)}, 1)
	}
	first.Imply(x.Ge(5))
	first.Imply(cost.Ge(3))
	giver.Export([]domain.Lit{x.Le(4), y.Eq(7)}, 2)
	giver.Export([]domain.Lit{x.Le(4), z.Eq(7)}, sharedLBD+1)
	giver.Offer([]int{0, 8, 5, 7, 0})
	if !giver.Settle(first) || !taker.Settle(second) {
		t.Fatal("a root failed")
	}
	d := &second.Trail.Domains
	if diff := cmp.Diff([]int{3, 7, 5, 7, 10}, []int{d.Min(cost), d.Max(cost), d.Min(x), d.Min(y), d.Size(z)}); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
	if shared.Within(0.6) || !shared.Within(0.625) {
		t.Error("the gap between 8 and 3 is not five eighths")
	}
}
