package constraint

import (
	"fmt"

	"golang.org/x/exp/constraints"

	"github.com/escala/escala/csp"
)

// Number is the value types that arithmetic works on. False is 0 and true is 1.
type Number interface {
	constraints.Integer | ~bool
}

// faulty stands in for a constraint whose arguments are wrong, so that
// Model.Add can report them.
type faulty struct{ err error }

func (faulty) Scope() []csp.Variable         { return nil }
func (faulty) Satisfied(csp.Assignment) bool { return false }
func (f faulty) Validate() error             { return f.err }

func invalid(name, format string, args ...any) faulty {
	return faulty{fmt.Errorf("%s: %w: %s", name, csp.ErrInvalid, fmt.Sprintf(format, args...))}
}

// checkNumbers refuses integers so large that their codes are mere labels.
func checkNumbers(name string, xs ...csp.Variable) error {
	for _, x := range xs {
		if _, hi := x.Bounds(); hi > csp.MaxInt {
			return fmt.Errorf("%s: %w: %q has a value beyond ±%d", name, csp.ErrOverflow, x.Name(), csp.MaxInt)
		}
	}
	return nil
}

// variables is the scope of a constraint. Embedding it provides Scope.
type variables struct {
	scope []csp.Variable
	refs  []csp.Ref
}

func over(scope ...csp.Variable) variables {
	v := variables{scope, make([]csp.Ref, len(scope))}
	for i, x := range scope {
		if x != nil { // Model.Add reports a nil one
			v.refs[i] = x.Ref()
		}
	}
	return v
}

func (v variables) Scope() []csp.Variable { return v.scope }

// codeIn returns the code of a variable that a is known to assign.
func codeIn(a csp.Assignment, x csp.Ref) int {
	code, _ := a.Code(x)
	return code
}

// encode returns the code of v, if any of the variables can take it.
func encode[T comparable](xs []csp.Var[T], v T) (int, bool) {
	for _, x := range xs {
		if code, ok := x.Encode(v); ok {
			return code, true
		}
	}
	return 0, false
}

func watchAll(r csp.Registration, xs []csp.Ref, event csp.Event) {
	for i, x := range xs {
		r.Watch(x, event, i)
	}
}

func add(s *csp.State, c *csp.Cell, n int) { c.Set(s, c.Get()+n) }

// never is the literal that is always false.
var never = csp.Lit{}.Not()

// Strong returns c at its strong level of propagation, which removes more values
// and costs more at each step. The solutions are the same. [AllDifferent],
// [AllDifferentOffset] and [Cardinality] have such a level; any other constraint
// is returned as it is.
func Strong(c csp.Constraint) csp.Constraint {
	if levelled, ok := c.(interface{ strong() csp.Constraint }); ok {
		return levelled.strong()
	}
	return c
}
