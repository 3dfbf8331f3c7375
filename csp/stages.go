package csp

import "slices"

// startedStage is a list of variables with the pickers for it.
type startedStage struct {
	vars     []Ref
	settled  Cell           // the variables before this index are assigned
	variable VariablePicker // nil for the first open one
	value    ValuePicker    // nil for the domain's order
}

func (w *worker) startStages() {
	start := func(vars []Ref, variables VariableOrder, values ValueOrder) {
		st := startedStage{vars: vars}
		if variables != nil {
			st.variable = variables.Start(w.State)
		}
		if values != nil {
			st.value = values.Start(w.State)
		}
		w.stages = append(w.stages, st)
	}
	for _, st := range w.config.stages {
		vars, _ := w.model.refs(st.vars) // prepare has checked them
		start(vars, st.variableOrder, st.valueOrder)
	}
	all := make([]Ref, w.Variables())
	for i := range all {
		all[i] = Ref(i + 1)
	}
	start(all, w.config.variableOrder, w.config.valueOrder)
	if w.infer != nil {
		w.stageOf = make([]*startedStage, len(w.model.vars))
	}
}

func (w *worker) lastStage() *startedStage { return &w.stages[len(w.stages)-1] }

// unassigned returns the stage's variables from its first unassigned one on.
func (st *startedStage) unassigned(s *State) []Ref {
	i := st.settled.Get()
	for i < len(st.vars) && s.Assigned(st.vars[i]) {
		i++
	}
	if i != st.settled.Get() {
		st.settled.Set(s, i)
	}
	return st.vars[i:]
}

// pickVariable returns the next variable by the user's orders, with its stage,
// or 0 when all are assigned.
func (w *worker) pickVariable() (Ref, *startedStage) {
	for i := range w.stages {
		st := &w.stages[i]
		switch rest := st.unassigned(w.State); {
		case len(rest) == 0:
		case st.variable != nil:
			return w.askPicker(st.variable, rest), st
		case st == w.lastStage():
			return w.heaviest(rest), st
		default:
			return rest[0], st
		}
	}
	return 0, nil
}

func (w *worker) askPicker(pick VariablePicker, vars []Ref) Ref {
	open := slices.Grow(w.open[:0], len(vars))
	for _, x := range vars {
		if !w.Assigned(x) {
			open = append(open, x)
		}
	}
	w.open = open
	w.Spend(len(vars) / 8)
	best := pick(open)
	if len(best) == 0 || w.Variable(best[0]) == nil || w.Assigned(best[0]) {
		w.misuse("variable order", "it did not return an open variable")
		return vars[0]
	}
	return best[0]
}

// pickValue returns the decision on x by the hint and the user's orders.
func (w *worker) pickValue(x Ref, st *startedStage) Lit {
	if code, ok := w.config.hint.Code(x); ok && w.stats.Solutions == 0 && w.Has(x, code) {
		return x.Eq(code)
	}
	if st.value == nil || w.Fixed(x) {
		return w.firstValue(x)
	}
	l := st.value(x)
	if l.Var() != x || w.True(l) || w.False(l) {
		w.misuse("value order", "for %q it returned %s, which is not an open choice",
			w.model.vars[x].name, w.model.describe(l))
		return w.firstValue(x)
	}
	return l
}

// firstValue follows the order of the domain. It halves a large one, to reach
// the same value without ruling out the others one by one.
func (w *worker) firstValue(x Ref) Lit {
	if w.shared != nil && w.shared.goal.x == x && !w.Fixed(x) {
		goal := w.shared.goal
		return goal.atMost(goal.least(w.Min(x), w.Max(x)) + (w.Max(x)-w.Min(x))/2)
	}
	if w.Size(x) > SmallDomain {
		return x.Le(w.Min(x) + (w.Max(x)-w.Min(x))/2)
	}
	for _, code := range w.model.vars[x].codes.listed {
		if w.Has(x, code) {
			return x.Eq(code)
		}
	}
	return x.Eq(w.Min(x))
}
