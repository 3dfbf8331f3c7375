package rosterfile

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// warnOfSplitGroups finds, in a list of periods, units or physicians, a group that
// is spelt in two ways. A rule would miss some of its members without a word.
func (v value) warnOfSplitGroups() {
	if v.absent() {
		return
	}
	first, seen := map[string]string{}, map[string]bool{}
	for i := range v.Items {
		entry := v.item(i)
		groups := entry.key("groups")
		for _, group := range groups.words() {
			if seen[group] {
				continue
			}
			seen[group] = true
			if other, ok := first[skeleton(group)]; ok {
				groups.warnf("%q and %q are different groups; spell them alike if they are one", group, other)
			} else {
				first[skeleton(group)] = group
			}
		}
	}
}

func (v value) words() []string {
	if v.absent() {
		return nil
	}
	var words []string
	for _, item := range v.Items {
		words = append(words, item.Text)
	}
	if words == nil && v.Text != "" {
		return []string{v.Text}
	}
	return words
}

// skeleton is a word without its case, accents, spaces and full stops.
func skeleton(word string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) || unicode.IsSpace(r) || r == '.' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(word))
}
