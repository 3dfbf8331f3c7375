package flatzinc

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/escala/escala/constraint"
	"github.com/escala/escala/csp"
)

// longestList is the size up to which a set with gaps is given value by value.
const longestList = 1 << 16

// builder turns a program into a model. It makes each variable when a constraint,
// the search or the output first needs it.
type builder struct {
	*aliases
	program    *Program
	model      *csp.Model
	made       []csp.Var[int]        // by root: the variable that holds the root less its base
	sides      [][2]csp.Constraint   // by Boolean root: that it is false, and that it is true
	bases      []int                 // by root
	copies     map[view]csp.Var[int] // for the constraints that take no offsets or constants
	presences  map[literal]csp.Var[bool]
	apart      map[view]map[view]bool // see findApart
	lags       lags
	picky      []bool // by root; see findPicky
	channelled int    // the rows that channel has listed
	relaxing   bool   // see nothingBeyond
}

func newBuilder(p *Program, a *aliases) *builder {
	return &builder{
		aliases: a, program: p, model: csp.NewModel(),
		made: make([]csp.Var[int], len(p.variables)), bases: make([]int, len(p.variables)),
		sides:  make([][2]csp.Constraint, len(p.variables)),
		copies: map[view]csp.Var[int]{}, presences: map[literal]csp.Var[bool]{},
		lags: lags{places: map[csp.Ref]int32{}},
	}
}

func (b *builder) addAll(ctx context.Context) error {
	p := b.program
	if b.infeasible {
		b.model.Add(truth(false))
		for root := range b.domains {
			b.domains[root] = booleans
		}
	}
	b.chooseBases()
	b.findPicky()
	// The default search breaks ties by the order of variables, so keep the modeller's.
	for _, out := range p.outputs {
		eachVariable(out.values, func(i int) { b.shifted(b.find(i)) })
	}
	counted := b.addCounts(ctx)
	for i := range p.constraints {
		if err := ctx.Err(); err != nil {
			return err
		}
		if c := &p.constraints[i]; b.forms[i] != absorbed && !counted[i] && !b.infeasible {
			if err := b.add(c, b.forms[i]); err != nil {
				return &Error{c.line, fmt.Errorf("%s: %w", c.name, err)}
			}
		}
	}
	if b.lags.conditional() {
		b.lags.findExclusions()
		b.model.Add(&b.lags)
	}
	return nil
}

func (b *builder) add(c *item, f form) error {
	if p, q, ok := b.equalBooleans(c); ok && f != plain && !b.relaxing {
		b.addEquivalence(p, q, b.truth(c.control), f)
		return nil
	}
	var built csp.Constraint
	if c.builtin.linear != nil {
		built = b.linear(c.builtin.linear(c.args))
	} else {
		built = c.builtin.build(b, c.args)
	}
	if c.level != defaultLevel {
		built = b.strong(c, built)
	}
	if v, ok := built.(csp.Validator); ok {
		if err := v.Validate(); err != nil {
			return err
		}
	}
	if c.builtin.linear != nil && !b.relaxing {
		b.strengthen(c, f)
	}
	if b.relaxing {
		if f == reified {
			b.require(anyOf(b.boolean(c.control), b.excused(c, constraint.Not(built), true)))
			f = implied
		}
		built = b.excused(c, built, false)
	}
	switch f {
	case reified:
		built = equivalent(b.boolean(c.control), built)
	case implied:
		built = anyOf(b.literal(b.truth(c.control).not()), built)
	case implying:
		built = anyOf(b.boolean(c.control), constraint.Not(built))
	}
	b.require(built)
	return nil
}

// strong returns a constraint at the level that an annotation asks for.
func (b *builder) strong(c *item, built csp.Constraint) csp.Constraint {
	if c.level == domainLevel && (c.name == "escala_inverse" || c.name == "escala_circuit") {
		return allOf(built, constraint.Strong(b.allDifferent(c.args)))
	}
	return constraint.Strong(built)
}

// strengthen adds what helps a short sum to propagate.
func (b *builder) strengthen(c *item, f form) {
	if cmp := c.builtin.linear(c.args); len(cmp.terms) <= 4 {
		s, _ := b.sum(cmp) // it has been built already
		if b.noteLags(s, c.control, f); f == plain && b.wantsChannel(c, s) {
			b.require(b.channel(s))
		}
	}
}

func (b *builder) require(c csp.Constraint) {
	if c != truth(true) {
		b.model.Add(c)
	}
}

// shifted returns a variable and an offset whose sum is v.
func (b *builder) shifted(v view) (x csp.Var[int], offset int) {
	if v.constant() {
		return b.variable(v), 0
	}
	if b.made[v.root].Ref() == 0 {
		x := b.newVariable(b.program.variables[v.root].name, b.domains[v.root].plus(-b.bases[v.root]))
		b.made[v.root] = x
		if meaning := b.meanings[v.root]; meaning != nil {
			b.model.Add(equivalent(constraint.Is(x, 1-b.bases[v.root]), b.literal(*meaning)))
		}
	}
	return b.made[v.root], v.offset + b.bases[v.root]
}

// variable returns a variable that equals v.
func (b *builder) variable(v view) csp.Var[int] {
	if x, ok := b.copies[v]; ok {
		return x
	}
	if v.constant() {
		b.copies[v] = b.newVariable(strconv.Itoa(v.offset), between(v.offset, v.offset))
		return b.copies[v]
	}
	x, offset := b.shifted(v)
	if offset == 0 {
		return x
	}
	y := b.newVariable(fmt.Sprintf("%s%+d", x.Name(), v.offset), b.domains[v.root].plus(v.offset))
	b.model.Add(constraint.Linear(constraint.Sum(y).Minus(constraint.Sum(x)), csp.EQ, offset))
	b.copies[v] = y
	return y
}

func (b *builder) newVariable(name string, domain intSet) csp.Var[int] {
	if len(domain) > 1 && domain.size() <= longestList {
		return csp.NewVar(b.model, name, csp.Values(domain.values()...))
	}
	x := csp.NewVar(b.model, name, csp.Range(domain.bounds()))
	for i := 1; i < len(domain); i++ {
		b.model.Add(constraint.Or(compare(x, csp.LE, domain[i-1].hi), compare(x, csp.GE, domain[i].lo)))
	}
	return x
}

func (b *builder) scalar(e expr) csp.Var[int]  { return b.variable(b.view(e)) }
func (b *builder) array(e expr) []csp.Var[int] { return mapped(e.items, b.scalar) }

// aligned returns variables that equal the views less one shift, chosen to need the
// fewest copies. It suits a constraint that adding a number to every value keeps true.
func (b *builder) aligned(views []view) (xs []csp.Var[int], shift int) {
	votes := 0
	for _, v := range views {
		if v.constant() {
			continue
		}
		if offset := v.offset + b.bases[v.root]; votes == 0 || offset == shift {
			shift, votes = offset, votes+1
		} else {
			votes--
		}
	}
	if slices.ContainsFunc(views, func(v view) bool { return b.rangeOf(v.plus(-shift)).magnitude() > csp.MaxInt }) {
		shift = 0
	}
	return mapped(views, func(v view) csp.Var[int] { return b.variable(v.plus(-shift)) }), shift
}

// positions returns variables that count from 0 where those of e count from base.
func (b *builder) positions(e expr, base int) []csp.Var[int] {
	return mapped(e.items, func(e expr) csp.Var[int] { return b.variable(b.view(e).plus(-base)) })
}

// listsOfPositions says with how many arrays, each followed by its first position, a
// predicate's arguments begin.
var listsOfPositions = map[string]int{
	"escala_circuit": 1, "escala_subcircuit": 1, "escala_inverse": 2, "escala_bin_packing": 1, "escala_bin_loads": 1,
}

// chooseBases lets the variables that constraints take as positions count from 0,
// which saves a copy of each.
func (b *builder) chooseBases() {
	chosen := make([]bool, len(b.bases))
	for _, c := range b.program.constraints {
		for i := 0; i < 2*listsOfPositions[c.name]; i += 2 {
			for _, e := range c.args[i].items {
				if v := b.view(e); !v.constant() && !chosen[v.root] && b.domains[v.root].hull().magnitude() < csp.MaxInt/2 {
					b.bases[v.root], chosen[v.root] = c.args[i+1].n-v.offset, true
				}
			}
		}
	}
}

func (b *builder) literal(l literal) csp.Constraint {
	if l = b.simplest(l); l.root == noRoot {
		return truth(l.holds(0))
	}
	x, offset := b.shifted(view{l.root, 0})
	if lo, hi := b.domains[l.root].bounds(); lo != 0 || hi != 1 || l.holds(0) == l.holds(1) {
		return compare(x, l.op, l.value-offset)
	}
	sides := &b.sides[l.root]
	if sides[0] == nil {
		sides[0] = compare(x, csp.LE, -offset)
		sides[1] = constraint.Not(sides[0])
	}
	return sides[boolean(l.holds(1)).n]
}

func (b *builder) boolean(e expr) csp.Constraint { return b.literal(b.truth(e)) }

func compare(x csp.Var[int], op csp.Op, value int) csp.Constraint {
	return constraint.Linear(constraint.Sum(x), op, value)
}
