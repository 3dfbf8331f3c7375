// Package encode maps a problem in reduced form onto a csp model.
//
// There are two forms. [Shifts] has a Boolean variable for each person and
// shift, which suits learning, optional cover and sequences. [Vacancies] is the
// paper's: a variable for each vacancy, with people as values. It counts with
// constraints of its own, and states the other primitives as the first form
// does, over Booleans that follow the vacancies.
//
// Every further variable is a function of those, so solutions are not repeated.
// Nothing is added that the primitives only imply.
package encode

import (
	"context"
	"errors"
	"slices"

	"github.com/escala/escala/alloc/internal/prim"
	"github.com/escala/escala/csp"
)

// ErrTooLarge says that a model would pass Options.MaxSize, or hold a number
// that the engine cannot.
var ErrTooLarge = errors.New("too large for the engine")

// Options configure an encoding.
type Options struct {
	// MaxSize bounds the steps of encoding, and so the model's memory.
	MaxSize int64
	// Free is nil, or the part of a roster that may change.
	Free *Part
	// Names is nil for a model that nobody reads.
	Names Names
}

// A Part is some people's shifts, from index From to To-1. Everything else
// stays as in Roster. What the part cannot affect is left out of the model.
type Part struct {
	Roster   prim.Roster
	People   []int32
	From, To int32
}

// Names gives the user's words for what prim only numbers.
type Names interface {
	Person(person int32) string
	Shift(shift int32) string
	Rule(tag int) string
}

// A Model is a problem in the engine's terms. It is for one goroutine.
type Model struct {
	CSP *csp.Model

	*prim.Problem
	ctx  context.Context
	opts Options
	size int64
	err  error

	vars    []csp.Variable // by Ref
	barred  [][]bool       // by person and shift; nil for a person with no bar
	free    []bool         // by person
	works   [][]csp.Var[bool]
	gates   map[string]csp.Lit
	costs   sum
	places  *places // nil but in the paper's form
	current prim.Tag
}

func newModel(ctx context.Context, p *prim.Problem, opts Options) *Model {
	m := &Model{CSP: csp.NewModel(), Problem: p, ctx: ctx, opts: opts, gates: map[string]csp.Lit{},
		barred: make([][]bool, p.People), works: make([][]csp.Var[bool], p.People),
		free: slices.Repeat([]bool{opts.Free == nil}, p.People)}
	if opts.Free != nil {
		for _, person := range opts.Free.People {
			m.free[person] = true
		}
	}
	m.findBars()
	return m
}

// Shifts encodes p with a Boolean for each person and shift.
func Shifts(ctx context.Context, p *prim.Problem, opts Options) *Model {
	m := newModel(ctx, p, opts)
	for s := range p.Shifts {
		m.demand(int32(s))
	}
	for _, moment := range m.moments() {
		m.overlap(moment)
	}
	for i := range p.Sums {
		m.sum(&p.Sums[i])
	}
	for i := range p.Balances {
		m.balance(&p.Balances[i])
	}
	m.sequences()
	return m
}

// Err reports whether the model is incomplete, and why.
func (m *Model) Err() error { return errors.Join(m.err, m.CSP.Err()) }

// Size returns the steps spent on encoding.
func (m *Model) Size() int64 { return m.size }

// step counts work, and reports whether encoding may go on.
func (m *Model) step(n int) bool {
	const pollEvery = 1 << 12
	before := m.size
	if m.size += int64(n); m.size > m.opts.MaxSize {
		m.err = ErrTooLarge
	} else if m.err == nil && m.size/pollEvery != before/pollEvery {
		m.err = m.ctx.Err()
	}
	return m.err == nil
}

// isBar reports whether a term of a sum is simply forbidden.
func isBar(s *prim.Sum, t prim.Term) bool {
	return s.Weight == 0 && !s.AllOrNone && t.Weight > s.Max && rising(s.Terms)
}

func rising(terms []prim.Term) bool {
	return !slices.ContainsFunc(terms, func(t prim.Term) bool { return t.Weight < 0 })
}

// findBars takes the unary constraints out of the domains.
func (m *Model) findBars() {
	for i := range m.Sums {
		s := &m.Sums[i]
		for _, t := range s.Terms {
			if !isBar(s, t) {
				continue
			}
			for _, person := range m.among(s.Who) {
				if m.barred[person] == nil && m.step(len(m.Shifts)/8) {
					m.barred[person] = make([]bool, len(m.Shifts))
				}
				if !m.step(len(m.Sets[t.Set]) / 8) {
					return
				}
				for _, shift := range m.Sets[t.Set] {
					m.barred[person][shift] = true
				}
			}
		}
	}
}

func (m *Model) mayWork(person, shift int32) bool {
	s := &m.Shifts[shift]
	return (m.barred[person] == nil || !m.barred[person][shift]) && !m.Busy(person, shift) && (s.Need > 0 || s.Over != prim.Hard)
}

// among returns those of some people who are free.
func (m *Model) among(people []int32) []int32 {
	if m.opts.Free == nil {
		return people
	}
	return slices.DeleteFunc(slices.Clone(people), func(person int32) bool { return !m.free[person] })
}

// touches reports whether the free part lies within the span of some shifts.
func (m *Model) touches(shifts []int32) bool {
	part := m.opts.Free
	return part == nil || len(shifts) > 0 && shifts[0] < part.To && part.From <= shifts[len(shifts)-1]
}

// lit is true when the person works the shift.
func (m *Model) lit(person, shift int32) csp.Lit {
	if part := m.opts.Free; part != nil && (!m.free[person] || shift < part.From || shift >= part.To) {
		_, worked := slices.BinarySearch(part.Roster[person], shift)
		return constant(worked)
	}
	if !m.mayWork(person, shift) {
		return never
	}
	return isTrue(m.Works(person, shift))
}

// Works returns the variable that says whether the person works the shift.
func (m *Model) Works(person, shift int32) csp.Var[bool] {
	if m.works[person] == nil {
		m.works[person] = make([]csp.Var[bool], len(m.Shifts))
	}
	x := &m.works[person][shift]
	if x.Ref() != 0 {
		return *x
	}
	var name string
	if names := m.opts.Names; names != nil {
		name = names.Person(person) + " works " + names.Shift(shift)
	}
	if *x = m.newBool(name); m.places != nil || !m.mayWork(person, shift) {
		m.define(isTrue(*x), m.ways(nil, person, shift))
	}
	return *x
}

// ways appends literals of which one is true when the person works the shift.
func (m *Model) ways(lits []csp.Lit, person, shift int32) []csp.Lit {
	if m.places == nil {
		return append(lits, m.lit(person, shift))
	}
	if m.mayWork(person, shift) {
		for _, x := range m.places.of(shift) {
			lits = append(lits, x.Ref().Eq(m.places.code[person]))
		}
	}
	return lits
}

// any is true when the person works one of the shifts.
func (m *Model) any(person int32, shifts []int32) csp.Lit {
	if len(shifts) == 1 {
		return m.lit(person, shifts[0])
	}
	var lits []csp.Lit
	for _, s := range shifts {
		lits = m.ways(lits, person, s)
	}
	return m.or(lits)
}

// Roster reads a solution.
func (m *Model) Roster(solution csp.Assignment) prim.Roster {
	if m.places != nil {
		return m.places.roster(solution, m.People)
	}
	rows := make(prim.Roster, m.People)
	for person, row := range m.works {
		var after []int32
		if part := m.opts.Free; part != nil {
			old := part.Roster[person]
			from, _ := slices.BinarySearch(old, part.From)
			to, _ := slices.BinarySearch(old, part.To)
			if !m.free[person] {
				to = from
			}
			rows[person], after = slices.Clone(old[:from]), old[to:]
		}
		for shift, x := range row {
			if x.Value(solution) {
				rows[person] = append(rows[person], int32(shift))
			}
		}
		rows[person] = append(rows[person], after...)
	}
	return rows
}

// Hint returns a roster as values for the model's variables.
func (m *Model) Hint(r prim.Roster) csp.Assignment {
	hint := m.CSP.NewAssignment()
	for person, row := range m.works {
		for shift, x := range row {
			if x.Ref() != 0 {
				_, worked := slices.BinarySearch(r[person], int32(shift))
				x.Assign(hint, worked)
			}
		}
	}
	if m.places != nil {
		m.hintPlaces(hint, r)
	}
	return hint
}

// Cost returns a new variable that equals the roster's cost, less that of what
// is left out of a part, and that is at most limit.
func (m *Model) Cost(limit int64) csp.Var[int] { return m.variableUpTo("cost", m.costs, limit) }

// HasCosts reports whether rosters can differ in cost.
func (m *Model) HasCosts() bool { return len(m.costs.terms) > 0 }

// Dropped returns a new variable that counts the assignments of keep that the
// roster lacks, and that is at most limit.
func (m *Model) Dropped(keep prim.Roster, limit int64) csp.Var[int] {
	var dropped sum
	for person, row := range keep {
		for _, shift := range row {
			m.addLit(&dropped, 1, m.lit(int32(person), shift).Not())
		}
	}
	return m.variableUpTo("dropped", dropped, limit)
}
