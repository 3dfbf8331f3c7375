package encode

import (
	"encoding/binary"
	"slices"

	"github.com/escala/escala/csp"
)

// Constants are literals too, so that a part of a roster folds away.
var always, never = csp.Lit{}, csp.Lit{}.Not()

func constant(value bool) csp.Lit {
	if value {
		return always
	}
	return never
}

func isTrue(x csp.Var[bool]) csp.Lit { return x.Ref().Ge(1) }

// variableSize is what a variable costs, in steps.
const variableSize = 20

func (m *Model) register(x csp.Variable) {
	m.step(variableSize)
	for int(x.Ref()) >= len(m.vars) {
		m.vars = append(m.vars, nil)
	}
	m.vars[x.Ref()] = x
}

func (m *Model) newBool(name string) csp.Var[bool] {
	x := csp.NewVar(m.CSP, name, csp.Bools())
	m.register(x)
	return x
}

// ruleName is the name of the rule that is being encoded.
func (m *Model) ruleName() string {
	if m.opts.Names == nil {
		return ""
	}
	return m.opts.Names.Rule(m.current.Rule)
}

// impose adds a constraint under the name of the rule that is being encoded.
func (m *Model) impose(c csp.Constraint) { m.CSP.AddNamed(m.ruleName(), c) }

// simplify drops false literals, and reports whether one is true.
func simplify(lits []csp.Lit) (open []csp.Lit, holds bool) {
	if slices.Contains(lits, always) {
		return nil, true
	}
	return slices.DeleteFunc(slices.Clone(lits), func(l csp.Lit) bool { return l == never }), false
}

// or returns a literal of a Boolean variable, the same for the same literals.
func (m *Model) or(lits []csp.Lit) csp.Lit {
	m.step(len(lits))
	lits, holds := simplify(lits)
	switch {
	case holds || len(lits) == 0:
		return constant(holds)
	case len(lits) == 1 && lits[0].Op() != csp.EQ:
		return lits[0]
	}
	var key []byte
	for _, l := range lits {
		key = binary.AppendVarint(binary.AppendUvarint(key, uint64(l.Var())<<2|uint64(l.Op())), int64(l.Code()))
	}
	out, ok := m.gates[string(key)]
	if !ok {
		out = isTrue(m.newBool(m.ruleName()))
		m.gates[string(key)] = out
		m.define(out, lits)
	}
	return out
}

func negate(lits []csp.Lit) []csp.Lit {
	negated := make([]csp.Lit, len(lits))
	for i, l := range lits {
		negated[i] = l.Not()
	}
	return negated
}

func (m *Model) and(lits ...csp.Lit) csp.Lit { return m.or(negate(lits)).Not() }

// define makes out true exactly when one of the literals is. None is true always.
func (m *Model) define(out csp.Lit, lits []csp.Lit) {
	lits, _ = simplify(lits)
	m.CSP.Add(m.newGate(out, lits))
}

// require makes one of the literals true.
func (m *Model) require(lits ...csp.Lit) {
	if lits, holds := simplify(lits); !holds {
		m.impose(m.newGate(always, lits))
	}
}

// forbid breaks the current rule by amount when all of the literals are true.
func (m *Model) forbid(amount int64, lits ...csp.Lit) {
	if m.step(len(lits)); m.current.Weight == 0 {
		m.require(negate(lits)...)
	} else {
		m.addLit(&m.costs, amount*m.current.Weight, m.and(lits...))
	}
}

// A gate makes out the disjunction of its inputs, which are on different
// variables. Under propagation it is clauses.
type gate struct {
	out    csp.Lit
	inputs []csp.Lit
	scope  []csp.Variable
}

func (m *Model) newGate(out csp.Lit, inputs []csp.Lit) *gate {
	m.step(variableSize + len(inputs))
	g := &gate{out: out, inputs: inputs}
	for _, l := range inputs {
		g.scope = append(g.scope, m.vars[l.Var()])
	}
	if out != always {
		g.scope = append(g.scope, m.vars[out.Var()])
	}
	return g
}

func (g *gate) Scope() []csp.Variable { return g.scope }

func (g *gate) Satisfied(a csp.Assignment) bool {
	holds := func(l csp.Lit) bool {
		code, _ := a.Code(l.Var())
		return l.Holds(code)
	}
	return holds(g.out) == slices.ContainsFunc(g.inputs, holds)
}

func (g *gate) Post(setup *csp.Setup) {
	setup.AddClause(append(slices.Clip(g.inputs), g.out.Not())...)
	for i := 0; g.out != always && i < len(g.inputs); i++ {
		setup.AddClause(g.inputs[i].Not(), g.out)
	}
}

// NewChecker returns the gate itself, which needs no state.
func (g *gate) NewChecker(*csp.State) csp.Checker { return g }

// scan reads the assigned inputs. open is the last of the others.
func (g *gate) scan(s *csp.State) (holds bool, unassigned int, open csp.Lit) {
	for _, l := range g.inputs {
		if !s.Assigned(l.Var()) {
			unassigned, open = unassigned+1, l
		} else if s.True(l) {
			return true, 0, always
		}
	}
	return false, unassigned, open
}

func (g *gate) decided(s *csp.State) bool { return g.out == always || s.Assigned(g.out.Var()) }

func (g *gate) Check(s *csp.State, _ int) bool {
	holds, unassigned, _ := g.scan(s)
	return unassigned > 0 || !g.decided(s) || s.True(g.out) == holds
}

func (g *gate) Forward(s *csp.State, _ int) bool {
	holds, unassigned, open := g.scan(s)
	switch {
	case holds:
		return s.Set(g.out)
	case unassigned == 0:
		return s.Set(g.out.Not())
	case !g.decided(s):
		return true
	case s.True(g.out):
		return unassigned > 1 || s.Set(open)
	}
	return !slices.ContainsFunc(g.inputs, func(l csp.Lit) bool { return !s.Set(l.Not()) })
}
