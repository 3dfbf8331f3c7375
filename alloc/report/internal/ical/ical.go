// Package ical writes the content lines of RFC 5545.
package ical

import (
	"bufio"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/escala/escala/alloc/internal/printable"
)

const maxOctets = 75

var escapes = strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`, "\r\n", `\n`, "\n", `\n`, "\r", `\n`)

// A Writer writes lines. Its errors are reported by Flush.
type Writer struct{ *bufio.Writer }

// Line writes a line as it is, folded between characters.
func (w Writer) Line(line string) {
	for room := maxOctets; len(line) > room; room = maxOctets - 1 {
		for !utf8.RuneStart(line[room]) {
			room--
		}
		_, _ = w.WriteString(line[:room] + "\r\n ")
		line = line[room:]
	}
	_, _ = w.WriteString(line + "\r\n")
}

// Text writes a property whose value stays text, whatever it holds.
func (w Writer) Text(name, value string) { w.Line(name + ":" + printable.Line(escapes.Replace(value))) }

// Time writes a property whose value is an instant, in UTC.
func (w Writer) Time(name string, t time.Time) { w.Line(name + t.UTC().Format(":20060102T150405Z")) }
