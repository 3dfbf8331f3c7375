package table

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/escala/escala/alloc/rosterfile/internal/input"
)

// maxColumns is the width of a spreadsheet.
const maxColumns = 16384

var (
	separatorLine = regexp.MustCompile(`(?i)^"?sep=([^"\n])"?[,;\t ]*(\n|$)`)
	textFormula   = regexp.MustCompile(`^="([^"]*)"$`)
	guardedText   = regexp.MustCompile(`^'['\s]*[-=+@]`)
)

// FromText reads a table of separated values. The separator is the one that a
// first line "sep=" names, or else the one that reveals the header.
func FromText(text string, spec Spec, log input.Log) (*Table, error) {
	separators := []rune{',', ';', '\t', '|'}
	if m := separatorLine.FindStringSubmatch(text); m != nil {
		separators, text = []rune(m[1]), "\n"+text[len(m[0]):]
	}
	var best header
	var separator rune
	for _, s := range separators {
		if err := checkSize(text, s); err != nil {
			return nil, err
		}
		// A title need not be well-formed, so faults wait until the header is known.
		if h, _ := findHeader(records(text, s, 0), spec); h.betterThan(best) || h.known == best.known && h.known > 0 && len(h.Cells) > len(best.Cells) {
			best, separator = h, s
		}
	}
	if !best.complete() {
		return nil, best.fault()
	}
	return collect(records(text, separator, best.Line), best, true, log)
}

func checkSize(text string, separator rune) error {
	cells, line := 0, 0
	for s := range strings.Lines(text) {
		line++
		n := strings.Count(s, string(separator)) + 1
		if n > maxColumns {
			return input.Limitf(line, "the row has more than the limit of %d cells", maxColumns)
		}
		if cells += n; cells > input.MaxValues {
			return input.TooManyValues()
		}
	}
	return nil
}

// records yields the rows of text. Past the header's line, a quote that is
// opened must be closed, or it would swallow the rows after it.
func records(text string, separator rune, headerLine int) rows {
	return func(yield func(Row) bool) error {
		r := csv.NewReader(strings.NewReader(text))
		r.Comma, r.FieldsPerRecord, r.ReuseRecord = separator, -1, true
		r.TrimLeadingSpace = separator != '\t' && separator != ' '
		for {
			var line int
			from := r.InputOffset()
			record, err := r.Read()
			var syntax *csv.ParseError
			switch {
			case errors.Is(err, io.EOF):
				return nil
			case errors.As(err, &syntax):
				line = syntax.StartLine
				if record = lenient(text[from:r.InputOffset()], r, syntax); record == nil && headerLine > 0 && line > headerLine {
					return input.Faultf(line, `a quoted value does not end at its closing quote; write a quote inside it as ""`)
				}
			case err != nil:
				return input.Faultf(1, "%q cannot be a separator", separator)
			default:
				line, _ = r.FieldPos(0)
			}
			row := Row{line, make([]Cell, len(record))}
			for i, field := range record {
				row.Cells[i] = textCell(unguard(field))
			}
			if !yieldUnlessEmpty(row, yield) {
				return nil
			}
		}
	}
}

// lenient reads again a line whose only fault is a quote within an unquoted
// value, as in Ana "Nita" Sousa, or spaces after a closing quote.
func lenient(line string, strict *csv.Reader, fault *csv.ParseError) []string {
	padding := regexp.MustCompile(`" +(` + regexp.QuoteMeta(string(strict.Comma)) + `|\n|$)`)
	r := csv.NewReader(strings.NewReader(padding.ReplaceAllString(line, `"$1`)))
	r.Comma, r.TrimLeadingSpace = strict.Comma, strict.TrimLeadingSpace
	r.LazyQuotes = errors.Is(fault, csv.ErrBareQuote) && strings.Count(line, `"`)%2 == 0
	record, err := r.Read()
	if err != nil {
		return nil
	}
	return record
}

// unguard undoes the two ways of keeping a spreadsheet from interpreting text:
// ="007", and an apostrophe before what would start a formula.
func unguard(field string) string {
	switch {
	case strings.HasPrefix(field, "'") && guardedText.MatchString(field):
		return field[1:]
	case strings.HasPrefix(field, "="):
		return textFormula.ReplaceAllString(field, "$1")
	}
	return field
}
