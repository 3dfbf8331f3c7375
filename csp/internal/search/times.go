package search

import (
	"cmp"
	"slices"

	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/internal/solver/branching"
)

// times has the neighbourhoods for variables with long ranges, such as the starts of
// tasks. To keep their values leaves no room to improve, so these keep their order: a
// partial order schedule (Godard, Laborie and Nuijten, 2005).
type times struct {
	*lns
	wide      []domain.Var
	choices   []choice
	orders    []choice                // auxiliary
	choicesOf map[domain.Var][]choice // by wide variable: the candidates, and those about it alone
}

// A choice is a variable with few values, and the wide ones that it says something of.
type choice struct {
	x     domain.Var
	about []domain.Var
}

const (
	wideRange   = 32
	narrowScope = 8
)

// findTimes leaves lns.times nil if there are too few wide variables.
func (n *lns) findTimes() {
	const fewest = 8
	s, about := &times{lns: n, choicesOf: map[domain.Var][]choice{}}, make([][]domain.Var, n.t.e.Variables+1)
	for _, x := range n.candidates {
		if s.isWide(x) {
			s.wide, about[x] = append(s.wide, x), []domain.Var{x}
		}
	}
	if len(s.wide) < fewest {
		return
	}
	s.findChoices(about)
	n.times = s
	if s.orders != nil || slices.ContainsFunc(s.choices, func(c choice) bool { return len(c.about) > 1 }) {
		for _, relax := range []Relaxer{s.window, n.scatter, n.cluster} {
			n.add(neighbourhood{candidates: &s.wide, relax: relax, keep: s.keepChoices, then: s.keepOrders, floats: true})
		}
	}
	n.add(neighbourhood{candidates: &s.wide, relax: s.window, keep: s.shift})
}

func (s *times) isWide(x domain.Var) bool {
	codes := s.t.domains.Initial(x)
	return codes.Len() > wideRange && codes.Sorted == nil
}

// findChoices ties each variable to the wide ones that are a step or two away through
// narrow constraints.
func (s *times) findChoices(about [][]domain.Var) {
	for range 2 {
		known := slices.Clone(about)
		for scope := range s.t.Neighbourhoods.Scopes {
			for i := 0; i < len(scope) && len(scope) <= narrowScope; i++ {
				for _, y := range scope {
					if x := scope[i]; known[x] == nil && len(about[x]) < narrowScope {
						about[x] = append(about[x], known[y]...)
					}
				}
			}
		}
	}
	// Where the candidates are only the starts, the Booleans that order them count too.
	listed := make([]bool, len(about))
	for _, x := range s.candidates {
		listed[x] = true
	}
	for x := range domain.Var(len(about)) {
		if (listed[x] || about[x] != nil && !s.t.domains.Fixed(x) && x != s.t.Shared.Goal.X) && !s.isWide(x) {
			c := choice{x, slices.Compact(slices.Sorted(slices.Values(about[x])))}
			s.choices = append(s.choices, c)
			for _, y := range c.about {
				if listed[x] || len(c.about) == 1 {
					s.choicesOf[y] = append(s.choicesOf[y], c)
				}
			}
		}
	}
	for i, r := range s.t.Neighbourhoods.Orders {
		if int(max(r[1], r[2])) < len(about) {
			s.orders = append(s.orders, choice{r[0], s.t.Neighbourhoods.Orders[i][1:]})
		}
	}
}

// window frees variables whose values lie together.
func (s *times) window(vars []domain.Var, size int) []domain.Var {
	s.sortByValue(vars)
	// It may hang over either end, or else the ends would seldom be free.
	first := s.t.e.Random.IntN(len(vars)) - size/2
	return vars[max(0, min(first, len(vars)-size)):][:size]
}

func (s *times) sortByValue(vars []domain.Var) {
	target := s.t.guide.target
	branching.Scatter(s.t.e.Random, vars, len(vars))
	slices.SortFunc(vars, func(x, y domain.Var) int { return cmp.Compare(target[x], target[y]) })
	s.t.e.Meter.Work += int64(2 * len(vars))
}

// keepChoices keeps the choices that say nothing of a free variable.
func (s *times) keepChoices() {
	free := func(x domain.Var) bool { return s.free[x] }
	for _, c := range s.choices {
		code, known := s.t.guide.targetOf(c.x)
		if known && !slices.ContainsFunc(c.about, free) && (c.about != nil || s.t.e.Random.Float64() > s.current.Method.size) {
			s.kept = append(s.kept, c.x.Eq(code))
		}
	}
}

// keepOrders takes the closest pairs first. They imply most of the others, and each
// bound then moves in a few long steps.
func (s *times) keepOrders() {
	type link struct {
		kept     domain.Lit
		distance int
	}
	var links []link
	target := s.t.guide.target
	for _, c := range s.orders {
		x, y := c.about[0], c.about[1]
		if s.free[x] || s.free[y] || s.t.domains.Fixed(c.x) {
			continue
		}
		// A method with no engine leaves out the auxiliary variables.
		code, known := s.t.guide.targetOf(c.x)
		kept := c.x.Ge(1)
		if known && code == 0 || !known && target[x] >= target[y] {
			kept = kept.Not()
		}
		links = append(links, link{kept, max(target[x]-target[y], target[y]-target[x])})
	}
	slices.SortFunc(links, func(a, b link) int { return cmp.Compare(a.distance, b.distance) })
	for _, l := range links {
		s.kept = append(s.kept, l.kept)
	}
	s.t.e.Meter.Work += int64(len(s.orders)/8 + 2*len(links))
}

// shift keeps the values before the free ones, and moves those after them one earlier.
func (s *times) shift() {
	s.buffer = append(s.buffer[:0], s.wide...)
	s.sortByValue(s.buffer)
	earlier := 0
	for _, x := range s.buffer {
		if s.free[x] {
			earlier = 1
		} else {
			s.kept = append(s.kept, x.Eq(s.t.guide.target[x]-earlier))
		}
	}
	s.keepChoices()
}
