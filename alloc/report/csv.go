package report

import (
	"encoding/csv"
	"io"
	"strings"
)

var assignmentColumns = []string{"date", "period", "unit", "physician"}

func (d *Document) writeSeparated(w io.Writer, separator rune) error {
	out := csv.NewWriter(w)
	out.Comma = separator
	_ = out.Write(assignmentColumns) // Error reports any failure
	for _, a := range d.roster {
		_ = out.Write([]string{a.Date.String(), guard(a.Period), guard(a.Unit), guard(a.Physician)})
	}
	out.Flush()
	return out.Error()
}

// guard puts an apostrophe before what a spreadsheet would run as a formula.
// Package rosterfile takes one off again, so an id that has its own gets one more.
func guard(id string) string {
	if rest := strings.TrimLeft(id, "' \t\r\n"); rest != "" && strings.ContainsRune("=+-@", rune(rest[0])) {
		return "'" + id
	}
	return id
}
