package rosterfile

import (
	"maps"
	"slices"
	"strings"

	"github.com/escala/escala/alloc"
)

var (
	ruleKeys = []string{"kind", "name", "weight", "who", "days", "periods", "units"}
	partKeys = []string{"days", "offset", "periods", "units"}
)

// A ruleKind reads the keys that a kind has beyond ruleKeys.
type ruleKind struct {
	keys []string
	read func(*value) alloc.Kind
}

func kindWith(read func(*value) alloc.Kind, keys ...string) ruleKind {
	return ruleKind{slices.Concat(ruleKeys, keys), read}
}

func plainKind(kind alloc.Kind) ruleKind { return kindWith(func(*value) alloc.Kind { return kind }) }

var ruleKinds = map[string]ruleKind{
	"only":        plainKind(alloc.Only{}),
	"never":       plainKind(alloc.Never{}),
	"away":        plainKind(alloc.Away{}),
	"works":       plainKind(alloc.Works{}),
	"count":       kindWith(readCount, "of", "min", "max", "per", "window"),
	"balance":     kindWith(readBalance, "of", "slack", "carried"),
	"different":   kindWith(func(v *value) alloc.Kind { return alloc.Different{Parts: v.parts()} }, "parts"),
	"not-all":     kindWith(func(v *value) alloc.Kind { return alloc.NotAll{Parts: v.parts()} }, "parts"),
	"all-or-none": kindWith(func(v *value) alloc.Kind { return alloc.AllOrNone{Parts: v.parts()} }, "parts"),
	"run":         kindWith(readRun, "of", "min", "max"),
	"rest":        kindWith(func(v *value) alloc.Kind { return alloc.Rest{Hours: required(v.key("hours"), toNumber)} }, "hours"),
	"team":        kindWith(readTeam, "min", "max"),
	"together":    kindWith(readTogether, "with"),
}

func (v value) rule() alloc.Rule {
	if !v.mapping("{kind: never, who: [ana], days: [fri]}") {
		return alloc.Rule{}
	}
	rule := alloc.Rule{
		Name: v.key("name").text(), Weight: scalar(v.key("weight"), toPositive).Or(0),
		Who: v.key("who").selector(), Days: v.key("days").days(),
		Periods: v.key("periods").selector(), Units: v.key("units").selector(),
	}
	name := v.key("kind")
	word, given := scalar(name, toText).Get()
	if kind, ok := ruleKinds[strings.ToLower(word)]; ok {
		v.only("a rule of kind "+word, kind.keys...)
		rule.Kind = kind.read(&v)
		return rule
	}
	var anyKeys []string
	for _, kind := range ruleKinds {
		anyKeys = append(anyKeys, kind.keys...)
	}
	slices.Sort(anyKeys)
	v.only("a rule", slices.Compact(anyKeys)...)
	if given {
		name.unknown("rule kind", word, slices.Sorted(maps.Keys(ruleKinds)))
	} else {
		required(name, func(string) (bool, error) { return true, nil })
	}
	return rule
}

func (v value) load() alloc.Measure {
	return choice(v, "measure", alloc.Shifts, alloc.DaysWorked, alloc.WeekendsWorked, alloc.Hours)
}

func readCount(v *value) alloc.Kind {
	count := alloc.Count{
		Of:  v.key("of").load(),
		Min: scalar(v.key("min"), toNumber).Or(0), Max: scalar(v.key("max"), toNumber),
		Per:    choice(v.key("per"), "span", alloc.PerHorizon, alloc.PerDay, alloc.PerWeek, alloc.PerMonth),
		Window: scalar(v.key("window"), toPositive).Or(0),
	}
	if window := v.key("window"); !window.empty() && !v.key("per").empty() {
		window.failf(alloc.ErrInvalid, "a count takes per or window, not both")
		count.Window = 0
	}
	return count
}

func readBalance(v *value) alloc.Kind {
	balance := alloc.Balance{Of: v.key("of").load(), Slack: scalar(v.key("slack"), toNumber).Or(0)}
	if carried := v.key("carried"); !carried.empty() && carried.mapping("{ana: 2}") {
		balance.Carried = make(map[string]float64, len(carried.Items))
		for i, member := range carried.Items {
			balance.Carried[member.Key] = required(carried.item(i), toNumber)
		}
	}
	return balance
}

func readRun(v *value) alloc.Kind {
	return alloc.Run{
		Of:  choice(v.key("of"), "measure", alloc.Shifts, alloc.DaysWorked, alloc.DaysOff),
		Min: scalar(v.key("min"), toWhole).Or(0), Max: scalar(v.key("max"), toWhole),
	}
}

func readTeam(v *value) alloc.Kind {
	return alloc.Team{Min: scalar(v.key("min"), toWhole).Or(0), Max: scalar(v.key("max"), toWhole)}
}

func readTogether(v *value) alloc.Kind {
	with := v.key("with")
	if with.absent() {
		with.need()
	}
	return alloc.Together{With: with.selector()}
}

func (v *value) parts() []alloc.Part { return each(v.key("parts").need(), value.part) }

func (v value) part() alloc.Part {
	if !v.mapping("{offset: 1, periods: [day]}") {
		return alloc.Part{}
	}
	v.only("a part", partKeys...)
	offset, days := v.key("offset"), v.key("days")
	if !offset.empty() && !days.absent() {
		offset.failf(alloc.ErrInvalid, "a part takes days or an offset, not both")
	}
	return alloc.Part{
		Days: days.days(), Offset: scalar(offset, toWhole).Or(0),
		Periods: v.key("periods").selector(), Units: v.key("units").selector(),
	}
}
