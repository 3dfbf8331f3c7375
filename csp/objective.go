package csp

import "fmt"

// Minimise asks [Solve] for the least value of an integer or Boolean variable.
// Objectives rank in the order in which they are added: a later one only breaks
// the ties of the earlier ones.
func (m *Model) Minimise(x Variable) { m.addObjective(x, 1) }

// Maximise is like [Model.Minimise], for the greatest value.
func (m *Model) Maximise(x Variable) { m.addObjective(x, -1) }

func (m *Model) addObjective(x Variable, sign int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	refs, err := m.refs([]Variable{x})
	if err == nil && x.data().codes.hi > MaxInt {
		err = fmt.Errorf("%w: the values of %q are not integers within ±%d", ErrInvalid, x.Name(), MaxInt)
	}
	if err != nil {
		m.fail(fmt.Sprintf("objective %d", len(m.objectives)+1), err)
		return
	}
	m.objectives = append(m.objectives, objective{refs[0], sign})
}

// objective turns maximising into minimising: its cost is sign times x. The
// zero objective is the constant 0.
type objective struct {
	x    Ref
	sign int
}

func (o objective) atMost(cost int) Lit {
	if o.sign < 0 {
		return o.x.Ge(-cost)
	}
	return o.x.Le(cost)
}

func (o objective) costOf(a Assignment) int { return o.sign * a.codes[o.x] }

func (o objective) least(lo, hi int) int { return min(o.sign*lo, o.sign*hi) }
