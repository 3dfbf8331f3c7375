// Package printable makes users' text safe to show on a terminal.
package printable

import (
	"strings"
	"unicode"
)

// Line returns s as one line that cannot steer a terminal: line breaks and tabs
// become spaces, and other control characters become U+FFFD.
func Line(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\r' || r == '\t' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || r == '\u202d' || r == '\u202e':
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
