package heuristics

import "github.com/escala/escala/csp"

// Grade takes the variable that is in the most constraints with other open
// variables. Textbooks call it the degree heuristic. It counts every constraint,
// where the paper counts only those that it calls multiple.
func Grade() csp.VariableOrder { return variableOrder(startGrade) }

func startGrade(s *csp.State) csp.VariablePicker {
	g := newGrades(s)
	return func(open []csp.Ref) []csp.Ref {
		g.update(s)
		return least(open, func(x csp.Ref) int { return -g.grade[x].Get() })
	}
}

type grades struct {
	scopes  [][]csp.Ref
	members [][]int32  // by variable: its scopes
	open    []csp.Cell // by scope: its unassigned variables
	grade   []csp.Cell // by variable
	counted []csp.Cell // by variable: 1 once update has seen it assigned
}

func newGrades(s *csp.State) *grades {
	n := s.Variables() + 1
	g := &grades{members: make([][]int32, n), grade: make([]csp.Cell, n), counted: make([]csp.Cell, n)}
	for _, scope := range s.Constraints() {
		id, distinct := int32(len(g.scopes)), 0
		for _, x := range scope {
			if in := g.members[x]; len(in) == 0 || in[len(in)-1] != id {
				g.members[x] = append(in, id)
				distinct++
			}
		}
		g.scopes, g.open = append(g.scopes, scope), append(g.open, csp.Cell{})
		g.open[id].Set(s, distinct)
	}
	for x, in := range g.members {
		for _, id := range in {
			if g.open[id].Get() > 1 {
				add(s, &g.grade[x], 1)
			}
		}
	}
	return g
}

func (g *grades) update(s *csp.State) {
	for x := csp.Ref(1); int(x) < len(g.counted); x++ {
		if g.counted[x].Get() == 1 || !s.Assigned(x) {
			continue
		}
		g.counted[x].Set(s, 1)
		for _, id := range g.members[x] {
			if add(s, &g.open[id], -1); g.open[id].Get() == 1 {
				g.isolate(s, g.scopes[id])
			}
		}
	}
}

// isolate lowers the grade of the one variable that is left in a scope.
func (g *grades) isolate(s *csp.State, scope []csp.Ref) {
	for _, x := range scope {
		if g.counted[x].Get() == 0 {
			add(s, &g.grade[x], -1)
			return
		}
	}
}

func add(s *csp.State, c *csp.Cell, n int) { c.Set(s, c.Get()+n) }
