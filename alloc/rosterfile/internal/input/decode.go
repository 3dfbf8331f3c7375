package input

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode returns data as UTF-8 text whose lines end in "\n". It reads UTF-8,
// UTF-16 and UTF-32, and takes anything else for Windows-1252, with a warning.
func Decode(data []byte, log Log) (string, error) {
	wide := wideEncoding(data)
	if wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	text := string(data)
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", Faultf(LineAt(text, i), "this is not a text file: it holds a zero byte")
	}
	if i := strings.Index(text, "\ufffd"); wide != nil && i >= 0 {
		return "", Faultf(LineAt(text, i), "the file's UTF-16 or UTF-32 text is damaged or cut short")
	}
	if !utf8.ValidString(text) {
		return decodeLegacy(text, log)
	}
	// DOS programs end a file with Ctrl-Z.
	return strings.TrimSuffix(strings.TrimLeft(text, byteOrderMark), "\x1a"), nil
}

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order mark, and
// unmarked UTF-16 by the zero half of each Latin letter.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 256)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case has("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case has("\xff\xfe"), zeros[1] > len(head)/4 && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case has("\xfe\xff"), zeros[0] > len(head)/4 && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// decodeLegacy reads text that is not valid UTF-8.
func decodeLegacy(text string, log Log) (string, error) {
	first, invalid, multibyte := -1, 0, 0
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if size > 1 {
			multibyte++
		} else if r == utf8.RuneError {
			if invalid++; first < 0 {
				first = i
			}
		}
		i += size
	}
	// Windows-1252 text forms a UTF-8 sequence only by rare accident.
	if strings.HasPrefix(text, byteOrderMark) || 10*multibyte >= invalid {
		return "", Faultf(LineAt(text, first), "the file mixes UTF-8 with another encoding; save it as UTF-8")
	}
	decoded, err := charmap.Windows1252.NewDecoder().String(text)
	if err != nil {
		return "", err
	}
	if i := strings.IndexFunc(decoded, foreignToWindows1252); i >= 0 {
		return "", Faultf(LineAt(decoded, i), "the file is neither UTF-8 nor Windows-1252; save it as UTF-8")
	}
	log.Warnf(LineAt(text, first), "the file is not UTF-8 and was read as Windows-1252; if accents look wrong, save it as UTF-8")
	return strings.TrimSuffix(decoded, "\x1a"), nil
}

// foreignToWindows1252 reports the unassigned characters, and the signs that
// the accents of the DOS and Macintosh code pages turn into.
func foreignToWindows1252(r rune) bool {
	return r == utf8.RuneError || 0x80 <= r && r <= 0x9f || strings.ContainsRune("‚ƒ‡ˆ‰‹", r)
}
