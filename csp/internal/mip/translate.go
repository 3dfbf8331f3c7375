package mip

import (
	"cmp"
	"slices"

	"github.com/escala/escala/csp/internal/cuts"
	"github.com/escala/escala/csp/internal/domain"
	"github.com/escala/escala/csp/internal/linear"
	"github.com/escala/escala/csp/internal/search"
)

// A translator turns rows over variables and literals into rows over columns.
type translator struct {
	program
	domains   *domain.Store
	ofVar     []int32 // by variable: its column plus one
	ofLiteral map[domain.Lit]cuts.Arc
	literals  []domain.Lit // the keys of ofLiteral, in order
	same      equivalences
	alike     map[uint64]*row // by the hash of the terms

	sum      cuts.Sum
	constant int64 // goes with the sum
}

// translate returns the program for a model's rows.
func translate(model *linear.Model, goal search.Goal, domains *domain.Store, spend func(int)) *program {
	t := &translator{domains: domains, ofVar: make([]int32, domains.Len()), ofLiteral: map[domain.Lit]cuts.Arc{}, same: equivalences{}, alike: map[uint64]*row{}}
	t.unit = 1
	if goal.X != 0 {
		t.objective = []cuts.Term{{Column: t.columnOf(goal.X), Weight: int64(goal.Sign)}}
	}
	absorbed := make([]bool, len(model.Rows))
	for i := range model.Rows {
		absorbed[i] = t.same.absorb(&model.Rows[i], domains)
		spend(20)
	}
	for i := range model.Rows {
		if absorbed[i] {
			t.push(model.Rows[i].Terms, 1) // so that both literals are linked to their variables
		} else {
			t.addRow(&model.Rows[i])
		}
		spend(60*len(model.Rows[i].Terms) + 200)
	}
	for _, c := range model.Circuits {
		t.addCircuit(c, spend)
	}
	t.linkLiterals(spend)
	t.substitute(spend)
	p := t.restrict(domains, spend)
	p.classify(spend)
	return p
}

func (t *translator) columnOf(x domain.Var) int32 {
	if t.ofVar[x] == 0 {
		t.ofVar[x] = 1 + t.addColumn(column{x: x}, t.domains)
	}
	return t.ofVar[x] - 1
}

// truth returns a literal as a column, which is negative if it is settled.
func (t *translator) truth(l domain.Lit) cuts.Arc {
	d := t.domains.Of(l.Var())
	switch {
	case t.domains.True(l):
		return cuts.Arc{Column: -1, Offset: 1}
	case t.domains.False(l):
		return cuts.Arc{Column: -1}
	case d.Hi == d.Lo+1 && l.Holds(d.Hi):
		return cuts.Arc{Column: t.columnOf(l.Var()), Offset: -int64(d.Lo)}
	case d.Hi == d.Lo+1:
		return cuts.Arc{Column: t.columnOf(l.Var()), Offset: int64(d.Hi), Negated: true}
	}
	negated := l.Op() == domain.LE || l.Op() == domain.NE
	if negated {
		l = l.Not()
	}
	a, ok := t.ofLiteral[l]
	if !ok {
		if other := t.same.find(l); other != l {
			a = t.truth(other)
		} else {
			a.Column = t.addColumn(column{x: l.Var(), lit: l}, t.domains)
		}
		t.ofLiteral[l], t.literals = a, append(t.literals, l)
	}
	if negated {
		return cuts.Arc{Column: a.Column, Offset: 1 - a.Offset, Negated: !a.Negated}
	}
	return a
}

func (t *translator) begin() { t.sum.Reset(); t.constant = 0 }

func (t *translator) pushVar(x domain.Var, weight int64) { t.sum.AddTerm(t.columnOf(x), weight) }

func (t *translator) pushLit(l domain.Lit, weight int64) {
	a := t.truth(l)
	if t.constant = t.sum.Add(t.constant, t.sum.Mul(weight, a.Offset)); a.Negated {
		weight = -weight
	}
	if a.Column >= 0 {
		t.sum.AddTerm(a.Column, weight)
	}
}

func (t *translator) push(terms []linear.Term, sign int64) {
	for _, term := range terms {
		if term.Var != 0 {
			t.pushVar(term.Var, sign*int64(term.Weight))
		} else {
			t.pushLit(term.Lit, sign*int64(term.Weight))
		}
	}
}

// end adds the sum as a row, or merges it with an earlier one on the same terms.
func (t *translator) end(lo, hi int64, kind rowKind) {
	if lo != -cuts.Open {
		lo = t.sum.Add(lo, -t.constant)
	}
	if hi != cuts.Open {
		hi = t.sum.Add(hi, -t.constant)
	}
	if t.sum.Overflowed {
		return
	}
	r := t.add(cuts.Row{Terms: t.sum.Terms(nil), Lo: lo, Hi: hi}, kind)
	if r == nil || len(r.Terms) == 0 {
		return
	}
	slices.SortFunc(r.Terms, func(a, b cuts.Term) int { return cmp.Compare(a.Column, b.Column) })
	sign, hash := int64(cmp.Compare(r.Terms[0].Weight, 0)), uint64(0)
	for i, term := range r.Terms {
		r.Terms[i].Weight *= sign
		hash = (hash ^ uint64(term.Column)<<32 ^ uint64(r.Terms[i].Weight)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	if sign < 0 {
		r.Lo, r.Hi = -r.Hi, -r.Lo
	}
	if twin := t.alike[hash]; twin != nil && slices.Equal(twin.Terms, r.Terms) {
		twin.Lo, twin.Hi, twin.kind = max(twin.Lo, r.Lo), min(twin.Hi, r.Hi), min(twin.kind, kind)
		t.rows = t.rows[:len(t.rows)-1]
	} else {
		t.alike[hash] = r
	}
}

func (t *translator) addRow(r *linear.Row) {
	lo, hi := int64(r.Lo), int64(r.Hi)
	if r.Lo == linear.NoLo {
		lo = -cuts.Open
	}
	if r.Hi == linear.NoHi {
		hi = cuts.Open
	}
	if t.domains.True(r.If) {
		t.begin()
		t.push(r.Terms, 1)
		t.end(lo, hi, eager)
	} else if !t.domains.False(r.If) {
		t.addConditional(r, 1, hi)
		t.addConditional(r, -1, -lo)
	}
}

// addConditional adds sign·terms ≤ limit, with the least big-M for its condition.
func (t *translator) addConditional(r *linear.Row, sign, limit int64) {
	var most int64
	for _, term := range r.Terms {
		lo, hi := term.Range(t.domains)
		most += max(sign*int64(lo), sign*int64(hi))
	}
	if most > limit {
		t.begin()
		t.push(r.Terms, sign)
		t.pushLit(r.If, most-limit)
		t.end(-cuts.Open, most, lazy)
	}
}

func (t *translator) addCircuit(c linear.Circuit, spend func(int)) {
	const mostArcs = 1 << 18
	n, arcs := len(c.Successors), 0
	for _, x := range c.Successors {
		if arcs += min(n, t.domains.Size(x)); arcs > mostArcs || c.Optional {
			return
		}
	}
	circuit := cuts.Circuit{Nodes: n}
	for from, x := range c.Successors {
		for to := t.domains.Next(x, -1); to <= min(n-1, t.domains.Max(x)); to = t.domains.Next(x, to) {
			a := t.truth(x.Eq(to))
			a.From, a.To = int32(from), int32(to)
			circuit.Arcs = append(circuit.Arcs, a)
			spend(50)
		}
	}
	t.circuits = append(t.circuits, circuit)
}
