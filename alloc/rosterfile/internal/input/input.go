// Package input turns the bytes of a file into clean text, within the limits
// that every reader shares.
package input

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The limits on what is read. docs/files.md states them.
const (
	MaxFileSize     = 128 << 20  // bytes in a file
	MaxUnpackedSize = 512 << 20  // bytes in a workbook, once unpacked
	MaxValues       = 10_000_000 // keys, values or cells in a file
	MaxAliasValues  = 2_000_000  // values that YAML aliases add to a file
	MaxDepth        = 32         // lists and mappings within each other
)

// A Fault is something wrong at a line of the file being read. Line is 0 when
// the fault is the whole file's.
type Fault struct {
	Line    int
	Message string
	Limit   bool // the file is past a limit
}

func (f *Fault) Error() string { return f.Message }

// Faultf returns a *Fault.
func Faultf(line int, format string, args ...any) error {
	return &Fault{line, fmt.Sprintf(format, args...), false}
}

// Limitf returns the *Fault of a file that is past a limit.
func Limitf(line int, format string, args ...any) error {
	return &Fault{line, fmt.Sprintf(format, args...), true}
}

// A Log takes the faults after which reading can go on.
type Log interface {
	Errorf(line int, format string, args ...any)
	Warnf(line int, format string, args ...any)
}

// TooManyValues is the fault of a file with more than MaxValues.
func TooManyValues() error {
	return Limitf(0, "the file holds more than the limit of %d values", MaxValues)
}

// ReadAll reads r to its end. Where r knows its size, one above MaxFileSize is
// refused unread.
func ReadAll(r io.Reader) ([]byte, error) {
	tooLarge := Limitf(0, "the file is larger than the limit of %d MiB", MaxFileSize>>20)
	var buf bytes.Buffer
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil {
			switch {
			case info.IsDir():
				return nil, Faultf(0, "this is a folder, not a file")
			case info.Size() > MaxFileSize:
				return nil, tooLarge
			}
			buf.Grow(int(max(info.Size(), 0)) + bytes.MinRead)
		}
	}
	if _, err := buf.ReadFrom(io.LimitReader(r, MaxFileSize+1)); err != nil {
		return nil, err
	}
	if buf.Len() > MaxFileSize {
		return nil, tooLarge
	}
	return buf.Bytes(), nil
}

// Clean composes the accents of s and trims its spaces, invisible ones too.
func Clean(s string) string {
	return norm.NFC.String(strings.TrimFunc(s, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u200e' || r == '\u200f' || r == '\u2060'
	}))
}

// LineAt returns the line of text that holds the given byte.
func LineAt(text string, offset int) int {
	return 1 + strings.Count(text[:max(0, min(offset, len(text)))], "\n")
}
