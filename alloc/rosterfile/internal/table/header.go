package table

import (
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/escala/escala/alloc/internal/suggest"
	"github.com/escala/escala/alloc/rosterfile/internal/input"
)

// headerSearch is how many non-empty rows may hold the header.
const headerSearch = 50

// A header is a row, matched against the form that it is most like.
type header struct {
	Row
	form    Form
	known   int // how many of the form's columns it has
	missing []string
}

func (h header) complete() bool { return h.known > 0 && len(h.missing) == 0 }

func (h header) betterThan(other header) bool {
	if h.complete() != other.complete() {
		return h.complete()
	}
	return h.known > other.known || other.Line == 0
}

// findHeader returns the row most like a header. Its Line is 0 if there are no rows.
func findHeader(source rows, spec Spec) (best header, err error) {
	seen := 0
	err = source(func(row Row) bool {
		for _, form := range spec.Forms {
			if h := match(row, form); h.betterThan(best) {
				best = h
			}
		}
		seen++
		return seen < headerSearch
	})
	return best, err
}

func match(row Row, form Form) header {
	h, names := header{Row: row, form: form}, headings(row)
	for _, name := range slices.Concat(form.Required, form.Optional) {
		if slices.Contains(names, name) {
			h.known++
		} else if slices.Contains(form.Required, name) {
			h.missing = append(h.missing, name)
		}
	}
	return h
}

func headings(row Row) []string {
	names := make([]string, len(row.Cells))
	for i, cell := range row.Cells {
		names[i] = strings.ToLower(cell.Text)
		for day := range time.Weekday(7) {
			if strings.EqualFold(names[i], day.String()) {
				names[i] = names[i][:3]
			}
		}
	}
	return names
}

// repeatedBy reports a header that came back where two files were joined.
func (h header) repeatedBy(row Row) bool {
	return len(h.Cells) > 1 &&
		slices.EqualFunc(h.Cells, row.Cells, func(a, b Cell) bool { return strings.EqualFold(a.Text, b.Text) })
}

// fault says why h is not a complete header.
func (h header) fault() error {
	if h.Line == 0 {
		return input.Faultf(0, "the table is empty: it has no header")
	}
	strange := slices.DeleteFunc(headings(h.Row), func(name string) bool { return slices.Contains(h.form.Required, name) })
	hint := ""
	for _, name := range h.missing {
		if near, ok := suggest.Nearest(name, strange, 2); ok && hint == "" {
			hint = ` (did you mean "` + name + `" for "` + near + `"?)`
		}
	}
	return input.Faultf(h.Line, "no header with the columns %s was found: this row lacks %s%s",
		strings.Join(h.form.Required, ", "), strings.Join(h.missing, ", "), hint)
}

// columns returns the known columns and where they are, and reports the others.
func (h header) columns(log input.Log) (columns []string, places []int) {
	known, names := slices.Concat(h.form.Required, h.form.Optional), headings(h.Row)
	absent := slices.DeleteFunc(slices.Clone(known), func(name string) bool { return slices.Contains(names, name) })
	for i, name := range names {
		switch near, isNear := nearly(name, absent); {
		case name == "":
		case slices.Contains(columns, name):
			log.Errorf(h.Line, "the column %q is given twice", name)
		case slices.Contains(known, name):
			columns, places = append(columns, name), append(places, i)
		case isNear:
			log.Errorf(h.Line, "unknown column %q (did you mean %q?)", h.Cells[i].Text, near)
		default:
			log.Warnf(h.Line, "the column %q is ignored", h.Cells[i].Text)
		}
	}
	return columns, places
}

// nearly finds the column of which name is a misspelling, or which it starts
// with, as in "quota (shifts)". Ignoring either would lose data.
func nearly(name string, columns []string) (string, bool) {
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	if len(words) > 0 && slices.Contains(columns, words[0]) {
		return words[0], true
	}
	return suggest.Nearest(name, columns, 1+len(name)/6)
}
