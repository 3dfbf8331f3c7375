package table

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/escala/escala/alloc/rosterfile/internal/input"
)

const oleMagic = "\xd0\xcf\x11\xe0"

// IsWorkbook reports whether data starts as a spreadsheet's file does.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte(oleMagic))
}

// A workbook is an open XLSX file.
type workbook struct {
	*excelize.File
	archive *archive
}

// FromWorkbook reads a table from the sheet that spec names, or else from the
// only visible sheet that has its header.
func FromWorkbook(data []byte, spec Spec, log input.Log) (t *Table, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			t, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	if bytes.HasPrefix(data, []byte(oleMagic)) {
		return nil, input.Faultf(0, "this is an old .xls workbook or has a password; save it as .xlsx without one")
	}
	var w workbook
	if w.archive, err = openArchive(data); err != nil {
		return nil, err
	}
	// Equal limits keep the library from unpacking to temporary files.
	limits := excelize.Options{UnzipSizeLimit: input.MaxUnpackedSize, UnzipXMLSizeLimit: input.MaxUnpackedSize}
	if w.File, err = excelize.OpenReader(bytes.NewReader(data), limits); err != nil {
		return nil, damaged(err)
	}
	defer func() { _ = w.Close() }()
	sheet, h, err := w.findSheet(spec)
	if err != nil {
		return nil, err
	}
	layout, err := w.archive.scan(sheet, len(w.SharedStrings.SI)) // reading the header has loaded them
	if err != nil {
		return nil, err
	}
	if t, err = collect(layout.fill(w.rows(sheet), h.Line), h, false, log); err != nil {
		return nil, err
	}
	properties, err := w.GetWorkbookProps()
	t.Sheet, t.Since1904 = sheet, properties.Date1904 != nil && *properties.Date1904
	return t, err
}

func damaged(cause error) error {
	return input.Faultf(0, "this is not an XLSX workbook, or it is damaged: %v", cause)
}

func (w workbook) findSheet(spec Spec) (sheet string, best header, err error) {
	sheets := w.GetSheetList()
	if i := slices.IndexFunc(sheets, func(name string) bool {
		return slices.Contains(spec.Sheets, strings.ToLower(strings.TrimSpace(name)))
	}); i >= 0 {
		sheets = sheets[i : i+1]
	}
	for _, name := range sheets {
		if visible, _ := w.GetSheetVisible(name); !visible && len(sheets) > 1 {
			continue
		}
		h, err := findHeader(w.rows(name), spec)
		switch {
		case err != nil:
			return "", h, err
		case h.complete() && best.complete():
			return "", h, input.Faultf(0, "the sheets %q and %q could both be the table; name the right one %q", sheet, name, spec.Sheets[0])
		case h.betterThan(best):
			sheet, best = name, h
		}
	}
	if !best.complete() {
		return "", best, best.fault()
	}
	return sheet, best, nil
}

// rows reads a sheet twice in step, for what each cell holds and what it shows.
func (w workbook) rows(sheet string) rows {
	return func(yield func(Row) bool) error {
		held, err := w.Rows(sheet)
		if err != nil {
			return damaged(err)
		}
		shown, err := w.Rows(sheet)
		if err != nil {
			return damaged(err)
		}
		for line := 1; held.Next() && shown.Next() && line <= excelize.TotalRows; line++ {
			values, err := held.Columns(excelize.Options{RawCellValue: true})
			if err != nil {
				return damaged(err)
			}
			texts, err := shown.Columns()
			if err != nil {
				return damaged(err)
			}
			texts = append(texts, make([]string, max(0, len(values)-len(texts)))...)
			row := Row{line, make([]Cell, len(values))}
			for i, value := range values {
				row.Cells[i] = workbookCell(value, texts[i])
			}
			if !yieldUnlessEmpty(row, yield) {
				break
			}
		}
		return held.Error()
	}
}

// decorated matches a number shown rounded, grouped or with an exponent.
var decorated = regexp.MustCompile(`^$|^-?[\d ]*[.,][\d.,]*$|^-?[\d.]+E[-+]\d+$|^-?(0|[1-9]\d*)$`)

// workbookCell keeps what a number shows where that is part of an id, as in 007.
func workbookCell(held, shown string) Cell {
	if held == shown {
		return textCell(held)
	}
	n, err := strconv.ParseFloat(held, 64)
	if err != nil {
		return textCell(held)
	}
	// A spreadsheet has 15 digits; the rest is binary noise.
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64)
	cell := Cell{Text: input.Clean(shown), Number: strconv.FormatFloat(n, 'f', -1, 64)}
	if decorated.MatchString(cell.Text) {
		cell.Text = cell.Number
	}
	return cell
}
