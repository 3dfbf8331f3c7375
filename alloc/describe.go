package alloc

import (
	"fmt"
	"maps"
	"slices"
)

// groupsMaking returns a few groups whose members are exactly the given ones,
// or nil.
func (d *directory) groupsMaking(members []int32) []string {
	var groups []string
	covered := map[int32]bool{}
	for _, group := range slices.Sorted(maps.Keys(d.groups)) {
		outsider := func(i int32) bool {
			_, found := slices.BinarySearch(members, i)
			return !found
		}
		if slices.ContainsFunc(d.groups[group], outsider) {
			continue
		}
		before := len(covered)
		for _, i := range d.groups[group] {
			covered[i] = true
		}
		if len(covered) > before {
			groups = append(groups, group)
		}
	}
	if len(covered) < len(members) || len(groups) > longestList {
		return nil
	}
	return groups
}

func (l *layout) eachPhrase(r *rule) string {
	if len(r.who) == 1 {
		return l.whoPhrase(r)
	} else if len(r.who) == len(l.people.ids) {
		return "each physician"
	}
	return "each of " + l.whoPhrase(r)
}

func boundsPhrase(low, high Optional[string]) string {
	switch {
	case !high.present:
		return "at least " + low.Or("0")
	case !low.present:
		return "at most " + high.value
	case low == high:
		return "exactly " + low.value
	}
	return "between " + low.value + " and " + high.value
}

func figures[N int | float64](low N, high Optional[N]) string {
	return boundsPhrase(Optional[string]{decimal(float64(low)), low != 0}, Optional[string]{decimal(float64(high.value)), high.present})
}

func (Only) describe(l *layout, r *rule) string {
	return fmt.Sprintf("only %s may work %s", l.whoPhrase(r), selectedPhrase("shifts", r))
}

func (Never) describe(l *layout, r *rule) string {
	return fmt.Sprintf("%s may not work %s", l.whoPhrase(r), selectedPhrase("shifts", r))
}

func (Away) describe(l *layout, r *rule) string {
	return fmt.Sprintf("%s must be away%s, and so off a night that runs into it", l.whoPhrase(r), onDaysPhrase(r.source.Days))
}

func (Works) describe(l *layout, r *rule) string {
	days := onDaysPhrase(r.source.Days)
	if days == "" {
		days = " every day"
	}
	return fmt.Sprintf("%s must work a %s%s", l.whoPhrase(r), shiftPhrase("shift", r.source.Periods, r.source.Units), days)
}

func (k Count) describe(l *layout, r *rule) string {
	span := "in each " + k.Per.String()
	if k.Window > 0 {
		span = "in any " + plural(k.Window, "day") + " in a row"
	} else if k.Per == PerHorizon {
		span = l.daysPhrase(l.horizon())
	}
	return fmt.Sprintf("%s must work %s %s%s %s", l.eachPhrase(r), figures(k.Min, k.Max), k.Of.noun(k.Max.Or(k.Min)), selectionNote(r), span)
}

func (m Measure) noun(n float64) string {
	scaled := m.scale(n)
	return m.phrase(scaled)[len(m.figure(scaled))+1:]
}

func (k Balance) describe(l *layout, r *rule) string {
	text := fmt.Sprintf("%s must have a fair share of their %v%s", l.eachPhrase(r), k.Of, selectionNote(r))
	if k.Slack > 0 {
		text += ", give or take " + decimal(k.Slack)
	}
	if len(k.Carried) > 0 {
		text += ", with the loads that they carry"
	}
	return text
}

func (k Different) describe(l *layout, r *rule) string {
	return fmt.Sprintf("%s may work only one of: %s", l.eachPhrase(r), partsPhrase(r, k.Parts))
}

func (k NotAll) describe(l *layout, r *rule) string {
	return fmt.Sprintf("%s may not work all of: %s", l.whoPhrase(r), partsPhrase(r, k.Parts))
}

func (k AllOrNone) describe(l *layout, r *rule) string {
	return fmt.Sprintf("%s must work all or none of: %s", l.eachPhrase(r), partsPhrase(r, k.Parts))
}

func partsPhrase(r *rule, parts []Part) string {
	text := listPhrase(parts, func(part Part) string {
		text := "a " + shiftPhrase("shift", part.Periods, part.Units) + onDaysPhrase(part.Days)
		if part.Offset == 1 {
			return text + " the next day"
		} else if part.Offset > 1 {
			return text + " " + plural(part.Offset, "day") + " later"
		}
		return text
	})
	if !r.source.Days.IsZero() {
		text += ", starting" + onDaysPhrase(r.source.Days)
	}
	return text
}

func (k Run) describe(l *layout, r *rule) string {
	manner := "in a row"
	if k.Of == Shifts {
		manner = "back to back"
	}
	verb := "work"
	if k.Of == DaysOff {
		verb = "have"
	}
	return fmt.Sprintf("%s must %s %s %s %s%s", l.eachPhrase(r), verb, figures(k.Min, k.Max), k.Of.noun(float64(k.Max.Or(k.Min))), manner, selectionNote(r))
}

func (k Rest) describe(l *layout, r *rule) string {
	return fmt.Sprintf("%s must rest for %s after a %s", l.whoPhrase(r), Hours.phrase(Hours.scale(k.Hours)), selectedPhrase("shift", r))
}

func (k Team) describe(l *layout, r *rule) string {
	return fmt.Sprintf("each %s must have %s of %s", selectedPhrase("shift", r), figures(k.Min, k.Max), l.whoPhrase(r))
}

func (k Together) describe(l *layout, r *rule) string {
	return fmt.Sprintf("%s may work a %s only beside one of %s", l.whoPhrase(r), selectedPhrase("shift", r), l.peoplePhrase(k.With, r.with))
}

func (k *statedSum) describe(l *layout, r *rule) string {
	figure := func(n Optional[int]) Optional[string] { return Optional[string]{fmt.Sprint(n.value), n.present} }
	who := l.eachPhrase(r)
	if k.Joint {
		who = l.whoPhrase(r) + " together"
	}
	return fmt.Sprintf("for %s, the number of %s must be %s", who, k.What, boundsPhrase(figure(k.Min), figure(k.Max)))
}
