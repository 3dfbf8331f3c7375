package alloc

import (
	"slices"
	"time"
)

// A Builder shows a [Kind] what its rule selects, and takes the statements
// that the rule stands for: bounded sums, and rules of other kinds, which
// cover patterns and runs. All of them take the rule's name and weight, and
// their amounts add up to the rule's. What is wrong with a statement is
// reported as a [Fault] of the rule.
//
// A Builder is for one goroutine, and only until Reduce returns.
type Builder struct {
	v     *validator
	rule  *rule
	depth int
}

// maxNesting stops a kind that includes itself for ever.
const maxNesting = 32

func (v *validator) expand(r *rule, depth int) {
	if depth > maxNesting {
		v.fail(ErrTooLarge, "kind", "kinds include each other more than %d deep", maxNesting)
		return
	}
	if err := r.source.Kind.Reduce(&Builder{v, r, depth}); err != nil {
		v.fail(err, "kind", "%v", err)
	}
}

// Problem returns the problem, which must not be changed.
func (b *Builder) Problem() *Problem { return b.v.problem }

// Rule returns the rule that is being reduced.
func (b *Builder) Rule() Rule { return b.rule.source }

// Who returns the ids of the physicians that the rule selects.
func (b *Builder) Who() []string {
	ids := make([]string, len(b.rule.who))
	for i, person := range b.rule.who {
		ids[i] = b.v.people.ids[person]
	}
	return ids
}

// Shifts returns the shifts that the rule selects and demand names, in order
// of date and start.
func (b *Builder) Shifts() []Shift {
	var shifts []Shift
	for _, s := range b.v.selected(nil, &b.rule.filter, b.v.horizon()) {
		shifts = append(shifts, b.v.shiftOf(stintOf(&b.v.shifts[s])))
	}
	return shifts
}

// History returns the shifts that the rule selects among those that a
// physician worked before the horizon, in order of start.
func (b *Builder) History(physician string) []Shift {
	person := b.v.lookUp(b.v.people, "kind", physician)
	if person < 0 {
		return nil
	}
	var shifts []Shift
	for _, s := range b.rule.pick(nil, b.v.history[person]) {
		shifts = append(shifts, b.v.shiftOf(s))
	}
	return shifts
}

// Instants returns when a shift starts and ends.
func (b *Builder) Instants(s Shift) (start, end time.Time) {
	at, _ := b.v.readShift(s)
	return b.v.time(at.start), b.v.time(at.end)
}

// Include states a rule of another kind, with selectors of its own. Its Name
// and Weight are ignored.
func (b *Builder) Include(r Rule) { b.v.readRule(b.rule.index, r, b.depth+1) }

func (b *Builder) includeKind(kind Kind) error {
	r := b.Rule()
	r.Kind = kind
	b.Include(r)
	return nil
}

// Add states a sum.
func (b *Builder) Add(sum Sum) {
	r := &rule{index: b.rule.index, weight: b.rule.weight, source: b.rule.source, who: b.rule.who}
	if !sum.Who.IsZero() {
		r.source.Who = sum.Who
		r.who = b.v.people.list(b.v.resolve(b.v.people, "who", sum.Who))
	}
	kind := &statedSum{Sum: sum}
	kind.validate(b.v, r)
	r.kind = kind
	b.v.rules = append(b.v.rules, r)
}

// A Sum bounds the total of some terms, for each of some people. Its amount is
// the distance of each total from the bounds.
type Sum struct {
	// What names the things counted, for messages: "units in the week of
	// 2 March". The default is "points".
	What string
	// Who takes the place of the rule's Who, unless it is the zero Selector.
	Who      Selector
	Terms    []Term
	Min, Max Optional[int]
	// Joint makes it one total over all of the people, not one for each.
	Joint bool
}

// A Term is a number that depends on which shifts of the horizon a person works.
type Term struct {
	shifts []Shift
	once   bool
	factor float64 // exact within the limits, and cannot wrap round past them
}

// AnyOf is 1 for a person who works any of the shifts, and otherwise 0.
func AnyOf(shifts ...Shift) Term { return Term{slices.Clone(shifts), true, 1} }

// CountOf is how many of the shifts a person works.
func CountOf(shifts ...Shift) Term { return Term{slices.Clone(shifts), false, 1} }

// Times returns the term multiplied by factor, which may be negative.
func (t Term) Times(factor int) Term {
	t.factor *= float64(factor)
	return t
}

// A statedSum is a Sum as a kind of rule.
type statedSum struct {
	Sum
	cells [][]int // of each term, ascending
	days  stretch
}

func (k *statedSum) validate(v *validator, _ *rule) {
	v.number("min", max(float64(k.Min.value), -float64(k.Min.value)), MaxWeight)
	v.number("max", max(float64(k.Max.value), -float64(k.Max.value)), MaxWeight)
	if k.Min.present && k.Max.present && k.Min.value > k.Max.value {
		v.fail(ErrInvalid, "kind", "a sum's min, %d, is above its max, %d", k.Min.value, k.Max.value)
	}
	if k.What == "" {
		k.What = "points"
	}
	k.Terms = slices.Clone(k.Terms)
	k.days = stretch{v.days - 1, 0}
	for _, term := range k.Terms {
		v.number("factor", max(term.factor, -term.factor), MaxVacancies)
		var cells []int
		for _, shift := range term.shifts {
			s, ok := v.readShift(shift)
			if ok && !v.horizon().has(s.day) {
				v.fail(ErrInvalid, "kind", "a term holds %v, which is outside the horizon", shift)
			} else if ok {
				cells = append(cells, v.cell(s.day, s.period, s.unit))
				k.days = stretch{min(k.days.first, s.day), max(k.days.last, s.day)}
			}
		}
		slices.Sort(cells)
		k.cells = append(k.cells, slices.Compact(cells))
	}
	if k.days.first > k.days.last {
		k.days = v.horizon()
	}
}
