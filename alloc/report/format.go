package report

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/escala/escala/alloc/report/internal/atomicfile"
)

// A Format is a way of writing a [Document]. Its value is its file extension.
type Format string

// The formats.
const (
	Text      Format = ".txt"  // a summary and the roster, for a terminal
	CSV       Format = ".csv"  // the assignments
	TSV       Format = ".tsv"  // the assignments
	JSON      Format = ".json" // one object, as the escala command prints it
	XLSX      Format = ".xlsx" // the assignments, three views, and the tallies
	HTML      Format = ".html" // one page that needs no other file
	ICalendar Format = ".ics"  // an event for each assignment
)

// The errors of this package, for use with [errors.Is].
var (
	// ErrFormat means that a format or a file's extension is not known.
	ErrFormat = errors.New("unknown format")
	// ErrNoRoster means that there is no roster, and that the format cannot say
	// why. Only Text, JSON and HTML can.
	ErrNoRoster = errors.New("there is no roster")
	// ErrIsInput means that an output would replace an input.
	ErrIsInput = errors.New("it is one of the inputs")
)

var writers = map[Format]struct {
	write       func(*Document, io.Writer) error
	needsRoster bool
}{
	Text:      {(*Document).writeText, false},
	JSON:      {(*Document).writeJSON, false},
	HTML:      {(*Document).writeHTML, false},
	CSV:       {func(d *Document, w io.Writer) error { return d.writeSeparated(w, ',') }, true},
	TSV:       {func(d *Document, w io.Writer) error { return d.writeSeparated(w, '\t') }, true},
	XLSX:      {(*Document).writeXLSX, true},
	ICalendar: {(*Document).writeCalendar, true},
}

// FormatOf returns the format that a file's extension names, in any letter case.
func FormatOf(path string) (Format, error) {
	format := Format(strings.ToLower(filepath.Ext(path)))
	if format == ".htm" {
		return HTML, nil
	}
	if _, ok := writers[format]; !ok {
		return "", fmt.Errorf("%w: the name must end in .csv, .tsv, .json, .xlsx, .html, .ics or .txt", ErrFormat)
	}
	return format, nil
}

// Write writes the document to w.
func (d *Document) Write(w io.Writer, format Format) error {
	writer, ok := writers[format]
	switch {
	case !ok:
		return fmt.Errorf("%w %q", ErrFormat, format)
	case d == nil || d.problem == nil:
		return errors.New("report: a Document comes from Solved or Checked")
	case writer.needsRoster && d.report == nil:
		return ErrNoRoster
	}
	return writer.write(d, w)
}

// WriteFile writes the document in the format of path's extension. If it fails,
// whatever was at path is as it was.
func (d *Document) WriteFile(path string) error {
	format, err := FormatOf(path)
	if err == nil {
		err = atomicfile.Write(path, func(w io.Writer) error { return d.Write(w, format) })
	}
	return cannotWrite(path, err)
}

// CheckPath returns an error if [Document.WriteFile] could not write path, or if
// that would replace one of the inputs, under whatever name.
func CheckPath(path string, inputs ...string) error {
	if output, err := os.Stat(path); err == nil {
		for _, name := range inputs {
			if input, err := os.Stat(name); err == nil && os.SameFile(input, output) {
				return cannotWrite(path, ErrIsInput)
			}
		}
	}
	if _, err := FormatOf(path); err != nil {
		return cannotWrite(path, err)
	}
	return cannotWrite(path, atomicfile.Probe(path))
}

func cannotWrite(path string, cause error) error {
	if cause == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", path, cause)
}
