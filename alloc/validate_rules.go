package alloc

import (
	"maps"
	"math"
	"slices"
	"strconv"
)

func (l *layout) ruleName(index int) string {
	if name := l.problem.Rules[index].Name; name != "" {
		return name
	}
	return "rule " + strconv.Itoa(index+1)
}

func (v *validator) readRules() {
	for i, source := range v.problem.Rules {
		v.enter("rules", i)
		v.whole("weight", source.Weight, MaxWeight)
		switch source.Name {
		case RuleDemand, RuleQuota, RuleOverlap, RuleFreeze:
			v.warn(ErrDuplicate, "name", "reports already use the name %q for something else", source.Name)
		}
		before := len(v.faults)
		if r := v.readRule(i, source, 0); len(v.faults) == before && v.dayStart != nil {
			v.warnIfIdle(r)
		}
		v.leave()
	}
}

// readRule adds a rule of a built-in kind to the layout, or has a user's kind
// add what it stands for.
func (v *validator) readRule(index int, source Rule, depth int) *rule {
	r := &rule{index: index, weight: int64(v.problem.Rules[index].Weight), source: source}
	r.who = v.people.list(v.resolve(v.people, "who", source.Who))
	r.filter = v.readFilter(source.Days, source.Periods, source.Units, stretch{v.firstKnown, v.days})
	if isNil(source.Kind) {
		v.fail(ErrMissing, "kind", "the rule has no kind")
	} else if kind, ok := asBuiltin(source.Kind); ok {
		r.kind = kind
		kind.validate(v, r)
		v.rules = append(v.rules, r)
	} else if v.faults == nil { // a user's kind is only shown a sound problem
		v.expand(r, depth)
	}
	return r
}

func (v *validator) warnIfIdle(r *rule) {
	name := v.ruleName(r.index)
	if len(r.who) == 0 {
		v.warn(ErrNoEffect, "who", "%q selects nobody", name)
	}
	days := v.horizon()
	switch r.kind.(type) {
	case Away:
		days.last++
	case Rest, Different, NotAll, AllOrNone:
		days.first = min(v.firstKnown, r.days.first)
	}
	v.warnIfEmpty(&r.filter, days, name)
	for i := range r.parts {
		v.enter("parts", i)
		v.warnIfEmpty(&r.parts[i], days, name)
		v.leave()
	}
}

func (v *validator) warnIfEmpty(f *filter, days stretch, name string) {
	switch {
	case f.days.count(days.first, days.last) == 0:
		v.warn(ErrNoEffect, "days", "%q selects no day of the horizon", name)
	case v.periods.size(f.periods) == 0:
		v.warn(ErrNoEffect, "periods", "%q selects no period", name)
	case v.units.size(f.units) == 0:
		v.warn(ErrNoEffect, "units", "%q selects no unit", name)
	case days == v.horizon() && !v.anyShift(f):
		v.warn(ErrNoEffect, "", "%q selects no shift that demand names", name)
	}
}

func (l *layout) anyShift(f *filter) bool {
	for day := range f.days.between(0, l.days-1) {
		from, to := l.shiftsOn(day)
		for _, s := range l.shifts[from:to] {
			if f.matches(day, s.Period, s.Unit) {
				return true
			}
		}
	}
	return false
}

func (v *validator) refuseShiftSelectors(r *rule, why string) {
	if !r.source.Periods.IsZero() {
		v.fail(ErrInvalid, "periods", "this kind of rule takes no periods: %s", why)
	}
	if !r.source.Units.IsZero() {
		v.fail(ErrInvalid, "units", "this kind of rule takes no units: %s", why)
	}
}

func (v *validator) measure(of Measure, allowed ...Measure) {
	if !slices.Contains(allowed, of) {
		names := make([]string, len(allowed))
		for i, m := range allowed {
			names[i] = m.String()
		}
		v.fail(ErrInvalid, "of", "this kind of rule counts %s, not %v", joinWords(names, "or"), of)
	}
}

// quantity requires a number that is whole unless it is of hours.
func (v *validator) quantity(key string, of Measure, value float64) bool {
	if !v.number(key, value, MaxVacancies) {
		return false
	}
	if of != Hours && value != math.Trunc(value) {
		v.fail(ErrInvalid, key, "%s must be a whole number of %v, and is %s", key, of, decimal(value))
		return false
	}
	return true
}

func (v *validator) bounds(of Measure, low, high float64, hasHigh bool) {
	lowOK, highOK := v.quantity("min", of, low), v.quantity("max", of, high)
	if lowOK && highOK && hasHigh && low > high {
		v.fail(ErrInvalid, "min", "min, %s, is above max, %s", decimal(low), decimal(high))
	} else if low == 0 && !hasHigh {
		v.warn(ErrNoEffect, "", "the rule has neither a max nor a min above 0")
	}
}

func (Only) validate(*validator, *rule)  {}
func (Never) validate(*validator, *rule) {}
func (Works) validate(*validator, *rule) {}

func (Away) validate(v *validator, r *rule) { v.refuseShiftSelectors(r, "it is about whole days") }

func (k Count) validate(v *validator, _ *rule) {
	v.measure(k.Of, Shifts, DaysWorked, WeekendsWorked, Hours)
	v.bounds(k.Of, k.Min, k.Max.value, k.Max.present)
	v.whole("window", k.Window, MaxDays)
	if k.Per < PerHorizon || k.Per > PerMonth {
		v.fail(ErrInvalid, "per", "per must be horizon, day, week or month, not %v", k.Per)
	} else if k.Per != PerHorizon && k.Window != 0 {
		v.fail(ErrInvalid, "window", "a count takes per or window, not both")
	}
}

func (k Balance) validate(v *validator, r *rule) {
	v.measure(k.Of, Shifts, DaysWorked, WeekendsWorked, Hours)
	v.quantity("slack", k.Of, k.Slack)
	for _, id := range slices.Sorted(maps.Keys(k.Carried)) {
		before := len(v.faults)
		person := v.lookUp(v.people, "carried", id)
		v.quantity("carried", k.Of, math.Abs(k.Carried[id]))
		about := slices.Clone(v.faults[before:])
		if _, selected := slices.BinarySearch(r.who, int32(person)); person >= 0 && !selected {
			v.warn(ErrNoEffect, "carried", "%q carries a load, but the rule does not select them", id)
			about = append(about, v.warnings[len(v.warnings)-1])
		}
		for _, fault := range about {
			fault.Path = append(fault.Path, PathStep{Key: id})
		}
	}
}

func (k Different) validate(v *validator, r *rule) { v.readParts(r, k.Parts) }
func (k NotAll) validate(v *validator, r *rule)    { v.readParts(r, k.Parts) }
func (k AllOrNone) validate(v *validator, r *rule) { v.readParts(r, k.Parts) }

func (v *validator) readParts(r *rule, parts []Part) {
	v.refuseShiftSelectors(r, "they go in its parts")
	if len(parts) < 2 {
		v.fail(ErrInvalid, "parts", "a pattern needs at least two parts, and has %d", len(parts))
	}
	before, dated := len(v.faults), isDated(parts)
	for i, part := range parts {
		v.enter("parts", i)
		r.parts = append(r.parts, v.readFilter(part.Days, part.Periods, part.Units, stretch{v.firstKnown, v.days}))
		v.whole("offset", part.Offset, MaxDays)
		if dated && part.Days.IsZero() {
			v.fail(ErrMissing, "", "either every part has days or none has")
		} else if dated && part.Offset != 0 {
			v.fail(ErrInvalid, "offset", "a part takes days or an offset, not both")
		}
		v.leave()
	}
	if dated && !r.source.Days.IsZero() {
		v.fail(ErrInvalid, "days", "a rule whose parts have days takes no days itself")
	}
	if len(v.faults) == before && r.days.bits != nil {
		r.days = v.resolveDays(r.source.Days, -longestOffset(parts), v.days)
	}
}

func isDated(parts []Part) bool {
	return slices.ContainsFunc(parts, func(p Part) bool { return !p.Days.IsZero() })
}

func longestOffset(parts []Part) int {
	longest := 0
	for _, part := range parts {
		longest = max(longest, part.Offset)
	}
	return longest
}

func (k Run) validate(v *validator, r *rule) {
	v.measure(k.Of, Shifts, DaysWorked, DaysOff)
	v.bounds(Shifts, float64(k.Min), float64(k.Max.value), k.Max.present)
	if k.Of == Shifts && k.Min > 0 {
		v.fail(ErrInvalid, "min", "a run of shifts takes only a max; a run of days takes a min too")
	}
	if !r.source.Days.IsZero() {
		v.fail(ErrInvalid, "days", "a run takes no days: it looks at all of them")
	}
}

func (k Rest) validate(v *validator, _ *rule) {
	if v.number("hours", k.Hours, MaxVacancies) && Hours.scale(k.Hours) == 0 {
		v.warn(ErrNoEffect, "hours", "a rest of no length bars nothing")
	}
}

func (k Team) validate(v *validator, _ *rule) {
	v.bounds(Shifts, float64(k.Min), float64(k.Max.value), k.Max.present)
}

func (k Together) validate(v *validator, r *rule) {
	before := len(v.faults)
	r.with = v.people.list(v.resolve(v.people, "with", k.With))
	if len(r.with) == 0 && len(v.faults) == before {
		v.warn(ErrNoEffect, "with", "%q selects nobody to work with", v.ruleName(r.index))
	}
}
