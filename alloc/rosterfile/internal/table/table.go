// Package table finds a table with named columns in a CSV, TSV or XLSX file.
package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/escala/escala/alloc/rosterfile/internal/input"
)

// A Form is a set of columns that a table may have.
type Form struct {
	Required, Optional []string
}

// A Spec describes the table that is wanted.
type Spec struct {
	// Sheets are the names of the sheet to prefer in a workbook.
	Sheets []string
	Forms  []Form
}

// A Table holds the rows below a header, without the empty ones.
type Table struct {
	// Columns are the known columns that the header has.
	Columns []string
	Rows    []Row
	// Since1904 says that the workbook counts its days from 1904.
	Since1904 bool
}

// A Row has one cell for each of its table's columns.
type Row struct {
	Line  int
	Cells []Cell
}

// A Cell is a trimmed value.
type Cell struct {
	// Text is the cell as an id or a name.
	Text string
	// Number is the value behind Text, where a workbook formats one.
	Number string
	// Fault says why the cell has no usable value.
	Fault string
}

func (c Cell) blank() bool { return c == Cell{} }

// rows yields the non-empty lines of a file or sheet until yield returns false.
type rows func(yield func(Row) bool) error

// yieldUnlessEmpty passes on a row without its trailing blanks.
func yieldUnlessEmpty(row Row, yield func(Row) bool) bool {
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1].blank() {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	return len(row.Cells) == 0 || yield(row)
}

// collect reads the rows below a header. With ragged, a cell to the right of the
// header is an error, since it means that the row's cells have shifted.
func collect(source rows, h header, ragged bool, log input.Log) (*Table, error) {
	columns, places := h.columns(log)
	t := &Table{Columns: columns}
	values, warned := 0, map[int]bool{}
	err := source(func(row Row) bool {
		if row.Line <= h.Line || h.repeatedBy(row) {
			return true
		}
		if ragged && len(row.Cells) > len(h.Cells) {
			log.Errorf(row.Line, "the row has %d cells and the header %d; put quotes around a value that holds the separator",
				len(row.Cells), len(h.Cells))
			return true
		}
		for i, cell := range row.Cells {
			if !cell.blank() && (i >= len(h.Cells) || h.Cells[i].blank()) && !warned[i] {
				warned[i] = true
				log.Warnf(row.Line, "column %d has no heading and is ignored", i+1)
			}
		}
		kept := Row{row.Line, make([]Cell, len(places))}
		for i, place := range places {
			if place < len(row.Cells) {
				kept.Cells[i] = row.Cells[place]
			}
		}
		if slices.ContainsFunc(kept.Cells, func(c Cell) bool { return !c.blank() }) {
			t.Rows = append(t.Rows, kept)
		} else {
			log.Warnf(row.Line, "the row has nothing in the columns %s and is ignored", strings.Join(columns, ", "))
		}
		values += len(places)
		return values <= input.MaxValues
	})
	if values > input.MaxValues {
		return nil, input.TooManyValues()
	}
	return t, err
}

var errorValue = regexp.MustCompile(`^#(N/A|N/D|REF!|VALUE!|VALOR!|DIV/0!|NAME\?|NOME\?|NUM!|NÚM!|NULL!|NULO!|SPILL!|#{3,})$`)

func textCell(text string) Cell {
	text = input.Clean(text)
	if strings.HasPrefix(text, "#") && errorValue.MatchString(text) {
		return Cell{Fault: "the cell holds the spreadsheet error " + strconv.Quote(text)}
	}
	return Cell{Text: text}
}
