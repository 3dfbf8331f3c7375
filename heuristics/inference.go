package heuristics

import "github.com/escala/escala/csp"

type inference func(s *csp.State) csp.Inferrer

func (f inference) Start(s *csp.State) csp.Inferrer { return f(s) }

// CheckOnly rejects a value as soon as the assigned variables break a
// constraint, and never narrows another variable's domain.
func CheckOnly() csp.Inference { return inference(startCheckOnly) }

func startCheckOnly(s *csp.State) csp.Inferrer {
	roles := rolesOf(s)
	return func(x csp.Ref) bool { return check(s, roles[x]) }
}

// FC (forward checking) also removes from the unassigned variables the values
// that [CheckOnly] would now reject. It goes no further: a variable that is left
// with one value has no effect until it is assigned. It works through every
// constraint, where the paper uses only those that it calls multiple.
func FC() csp.Inference { return inference(startFC) }

func startFC(s *csp.State) csp.Inferrer {
	roles := rolesOf(s)
	return func(x csp.Ref) bool { return check(s, roles[x]) && forward(s, roles[x]) }
}

// Propagation runs the constraints' propagators until none can remove another
// value. It is the default, and the only inference under which a search learns.
func Propagation() csp.Inference {
	return inference(func(*csp.State) csp.Inferrer { return nil })
}

// role is the place of a variable in a constraint.
type role struct {
	checker  csp.Checker
	position int
}

// rolesOf returns the roles of each variable, by Ref.
func rolesOf(s *csp.State) [][]role {
	roles := make([][]role, s.Variables()+1)
	for c, scope := range s.Constraints() {
		if len(scope) < 2 {
			continue // the engine enforces unary constraints
		}
		checker := csp.NewChecker(s, c)
		for i, x := range scope {
			roles[x] = append(roles[x], role{checker, i})
		}
	}
	return roles
}

func check(s *csp.State, roles []role) bool {
	for _, r := range roles {
		if !s.Spend(1) || !r.checker.Check(s, r.position) {
			return false
		}
	}
	return true
}

func forward(s *csp.State, roles []role) bool {
	for _, r := range roles {
		if !s.Spend(1) || !r.checker.Forward(s, r.position) {
			return false
		}
	}
	return true
}
