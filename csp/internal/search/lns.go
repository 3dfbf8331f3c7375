package search

import (
	"iter"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/trail"
	"github.com/escala/escala/internal/solver/branching"
	"github.com/escala/escala/internal/solver/portfolio"
)

// A Relaxer returns about size of the candidates, to be set free. It may overwrite
// them and return a part.
type Relaxer func(candidates []domain.Var, size int) []domain.Var

// Neighbourhoods configures large-neighbourhood search.
type Neighbourhoods struct {
	// Given starts the user's. It is nil for the default ones.
	Given func() []Relaxer
	// Candidates yields the variables that matter; the others follow from them.
	Candidates iter.Seq[domain.Var]
	// Scopes yields those of the constraints.
	Scopes iter.Seq[[]domain.Var]
	// Orders has auxiliary Booleans, each with the two variables that it puts in order.
	Orders [][3]domain.Var
}

// lns is large-neighbourhood search (Shaw, 1998). What it keeps of the best solution are
// ordinary decisions, so what is learnt in a neighbourhood holds everywhere, and a kept
// literal gives way when it is shown to bar all improvement.
type lns struct {
	t          *Tree
	kinds      portfolio.Scheduler[*neighbourhood]
	current    *portfolio.Entry[*neighbourhood]
	times      *times
	graph      *branching.Graph[domain.Var]
	candidates []domain.Var
	buffer     []domain.Var
	free       []bool // by variable
	kept       []domain.Lit
	placed     trail.Cell // the kept literals before this index have been tried
	depth      int        // at which the last of them was
	then       func()
	fruitless  int // runs since the last that improved
	cramped    int // failures met while keeping, less those met in the free part
}

// A neighbourhood frees some of its candidates, and keeps something of the rest.
type neighbourhood struct {
	candidates *[]domain.Var
	relax      Relaxer
	keep       func()  // fills lns.kept
	then       func()  // if set, adds to it once those are placed
	floats     bool    // numbers are not kept, and each takes its least value
	size       float64 // the share of the candidates that it frees
}

const (
	neighbourhoodFailures = 20
	sizeStep              = 1.15
)

// newLNS returns nil if there are no neighbourhoods to search.
func newLNS(t *Tree) *lns {
	goal, given := t.Shared.Aim().X, t.Neighbourhoods.Given
	if goal == 0 || given == nil && !t.runs.mixed {
		return nil
	}
	n := &lns{t: t, free: make([]bool, t.e.Variables+1)}
	for x := range t.Neighbourhoods.Candidates {
		if !n.free[x] && !t.domains.Fixed(x) && x != goal {
			n.free[x], n.candidates = true, append(n.candidates, x)
		}
	}
	if given == nil {
		return n // it has no kinds until the tree has the rows
	}
	relaxers := given()
	for _, relax := range relaxers {
		n.addPlain(relax)
	}
	if len(relaxers) == 0 {
		return nil
	}
	return n
}

func (n *lns) add(kind neighbourhood) {
	kind.size = 0.2
	n.kinds.Add(portfolio.Entry[*neighbourhood]{Method: &kind, Share: 1, Adapt: portfolio.Adaptation{Least: 0.1, Most: 4, Decay: 0.9}})
}

// addPlain adds a neighbourhood that keeps the values of the other candidates.
func (n *lns) addPlain(relax Relaxer) {
	n.add(neighbourhood{candidates: &n.candidates, relax: relax, keep: func() {
		for _, x := range n.candidates {
			if !n.free[x] {
				n.kept = append(n.kept, x.Eq(n.t.guide.target[x]))
			}
		}
	}})
}

// start chooses a neighbourhood.
func (n *lns) start() {
	n.current = n.kinds.Next()
	kind := n.current.Method
	clear(n.free)
	n.buffer = append(n.buffer[:0], *kind.candidates...)
	free := kind.relax(n.buffer, max(1, int(kind.size*float64(len(n.buffer)))))
	for _, x := range free {
		n.free[x] = true
	}
	n.kept, n.then, n.cramped = n.kept[:0], n.current.Method.then, 0
	if n.t.Role == Walking && len(free) > 0 {
		x := free[n.t.e.Random.IntN(len(free))]
		n.kept = append(n.kept, x.Ne(n.t.guide.target[x]))
	}
	n.current.Method.keep()
	n.t.e.Meter.Work += int64(len(n.buffer)+len(n.kept)) / 4
	n.placed.Set(&n.t.e.Trail, 0)
}

// resume is for a solution. It goes back to where all that is kept was in place, so that
// the neighbourhood is taken to its optimum, and reports false if there is no such place.
func (n *lns) resume() bool {
	if n.placed.Get() <= len(n.kept) {
		return false
	}
	n.t.e.Backtrack(n.depth)
	n.cramped = 0
	return true
}

// failures returns the length of a run. It grows while runs find nothing, and the
// neighbourhoods grow with it.
func (n *lns) failures() int { return neighbourhoodFailures + 3*n.fruitless }

// finish rewards a run, and sizes the neighbourhood by where its last failures were.
func (n *lns) finish(work int64, improved bool) {
	n.current.Charge(work)
	n.current.Reward(improved)
	if kind := n.current.Method; n.cramped > -n.failures()/2 {
		kind.size = min(kind.size*sizeStep, 0.9)
	} else {
		kind.size = max(kind.size/sizeStep, 1/float64(len(*kind.candidates)))
	}
	if n.fruitless++; improved {
		n.fruitless = 0
	}
}

func (n *lns) noteFailure() {
	if n.placed.Get() <= len(n.kept) {
		n.cramped++
	} else {
		n.cramped--
	}
}

// nextKept returns the next decision that keeps something of the best solution.
func (n *lns) nextKept() (domain.Lit, bool) {
	t := n.t
	for i := n.placed.Get(); i < len(n.kept); i++ {
		if t.domains.Open(n.kept[i]) {
			n.placed.Set(&t.e.Trail, i)
			return n.kept[i], true
		}
	}
	if then := n.then; then != nil {
		n.placed.Set(&t.e.Trail, len(n.kept))
		n.then = nil
		then()
		return n.nextKept()
	}
	if n.placed.Get() <= len(n.kept) {
		n.depth = t.e.Trail.Depth()
		n.placed.Set(&t.e.Trail, len(n.kept)+1)
	}
	return 0, false
}
