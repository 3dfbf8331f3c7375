package report

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/escala/escala/alloc"
)

// A sheet is a table with a header, in rows of cells.
type sheet struct {
	name   string
	frozen int  // how many columns stay in view
	daily  bool // the other columns are days, and equally wide
	header []cell
	rows   [][]cell
}

// A cell holds a string, a number or an alloc.Date. A string is never a formula.
type cell struct {
	value any
	shade shade
}

type shade string

const (
	headerShade  shade = "DDE5EE"
	weekendShade shade = "EEF1F5"
	holidayShade shade = "FCE9C8"
)

func cells(values ...any) []cell {
	row := make([]cell, len(values))
	for i, value := range values {
		row[i].value = value
	}
	return row
}

// look is what tells one cell style from another.
type look struct {
	shade  shade
	format string
	header bool
}

// A workbook writes sheets, and makes each style once.
type workbook struct {
	*excelize.File
	styles map[look]int
	err    error
}

func (b *workbook) style(l look) int {
	id, ok := b.styles[l]
	if ok {
		return id
	}
	style := &excelize.Style{
		Font:      &excelize.Font{Bold: l.header, Size: 11},
		Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true},
	}
	if l.format != "" {
		style.CustomNumFmt = &l.format
	}
	if l.shade != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(l.shade)}}
	}
	id, err := b.NewStyle(style)
	b.styles[l], b.err = id, errors.Join(b.err, err)
	return id
}

func (b *workbook) row(row []cell, header bool) []any {
	out := make([]any, len(row))
	for i, c := range row {
		l := look{shade: c.shade, header: header}
		if header && l.shade != holidayShade {
			l.shade = headerShade
		}
		switch v := c.value.(type) {
		case string:
			if len(v) < 255 { // Excel shows longer text of this format as ####
				l.format = "@" // so that an id such as 007 survives editing
			}
		case alloc.Date:
			c.value, l.format = midnight(v), "yyyy-mm-dd"
			if v.Year < 1930 || v.Year > 2170 { // its count of days would not read back
				c.value, l.format = v.String(), "@"
			}
		}
		if c.value != nil || l.shade != "" {
			out[i] = excelize.Cell{StyleID: b.style(l), Value: c.value}
		}
	}
	return out
}

func (b *workbook) add(s sheet) error {
	if _, err := b.NewSheet(s.name); err != nil {
		return err
	}
	landscape := "landscape"
	last, err := excelize.CoordinatesToCellName(len(s.header), len(s.rows)+1)
	if err != nil {
		return fmt.Errorf("the sheet %q is too large for a workbook: %w", s.name, err)
	}
	err = errors.Join(b.SetSheetDimension(s.name, "A1:"+last), b.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: &landscape}))
	if err != nil {
		return err
	}
	out, err := b.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	corner, _ := excelize.CoordinatesToCellName(s.frozen+1, 2)
	panes := &excelize.Panes{Freeze: true, XSplit: s.frozen, YSplit: 1, TopLeftCell: corner, ActivePane: "bottomLeft"}
	if s.frozen > 0 {
		panes.ActivePane = "bottomRight"
	}
	err = out.SetPanes(panes)
	widths := s.widths()
	if s.daily {
		err = errors.Join(err, out.SetColWidth(s.frozen+1, len(widths), slices.Max(widths[s.frozen:])))
		widths = widths[:s.frozen]
	}
	for i, width := range slices.Backward(widths) { // the library puts each before the last
		err = errors.Join(err, out.SetColWidth(i+1, i+1, width))
	}
	err = errors.Join(err, out.SetRow("A1", b.row(s.header, true)))
	for i := 0; i < len(s.rows) && err == nil; i++ {
		err = out.SetRow(fmt.Sprint("A", i+2), b.row(s.rows[i], false))
	}
	return errors.Join(err, out.Flush(), b.err)
}

// widths fits each column to its longest line, within reason.
func (s sheet) widths() []float64 {
	const narrowest, widest, margin = 8, 80, 3
	widths := make([]float64, len(s.header))
	for _, row := range append([][]cell{s.header}, s.rows...) {
		for i, c := range row {
			for line := range strings.Lines(fmt.Sprint(c.value)) {
				widths[i] = max(widths[i], narrowest, min(widest, float64(utf8.RuneCountInString(line)+margin)))
			}
		}
	}
	return widths
}
