package constraint

import "github.com/escala/escala/csp"

// Soft is a constraint that may be broken, at a cost.
type Soft struct {
	Constraint csp.Constraint
	// Weight is the cost of breaking it.
	Weight int
}

// Penalty adds to m a variable that equals the total weight of the broken soft
// constraints. Minimise it, or bound it. Soft constraints alone never make a
// model infeasible.
func Penalty(m *csp.Model, name string, wishes ...Soft) csp.Var[int] {
	broken := csp.NewVars(m, name+" broken", len(wishes), csp.Bools())
	weights := make([]int, len(wishes))
	for i, wish := range wishes {
		m.Add(Iff(Is(broken[i], false), wish.Constraint))
		weights[i] = wish.Weight
	}
	return Total(m, name, Weighted(weights, broken))
}
