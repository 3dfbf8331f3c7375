package tree

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/escala/escala/alloc/rosterfile/internal/input"
)

// viaTokens builds the tree, without lines, from encoding/json's own decoder.
func viaTokens(d *json.Decoder) Node {
	switch token, _ := d.Token(); t := token.(type) {
	case nil:
		return Node{Kind: Null}
	case string:
		return Node{Kind: Scalar, Text: input.Clean(t)}
	case json.Delim:
		n := Node{Kind: map[json.Delim]Kind{'[': List, '{': Map}[t]}
		for d.More() {
			key := ""
			if n.Kind == Map {
				key = viaTokens(d).Text
			}
			member := viaTokens(d)
			member.Key = key
			n.Items = append(n.Items, member)
		}
		_, _ = d.Token()
		return n
	default:
		text, _ := json.Marshal(t)
		return Node{Kind: Scalar, Text: string(text)}
	}
}

func withoutLines(n Node) Node {
	bare := Node{Kind: n.Kind, Key: n.Key, Text: n.Text}
	for _, member := range n.Items {
		bare.Items = append(bare.Items, withoutLines(member))
	}
	return bare
}

func FuzzJSONAgreesWithTheLibrary(f *testing.F) {
	f.Add(`{"a": [1, -2.5e3, true, null, "x\"\\\u00e3,:"], "a": {},` + "\r\n" + `"": [[]]}`)
	f.Add("0")
	f.Fuzz(func(t *testing.T, text string) {
		if !json.Valid([]byte(text)) || !utf8.ValidString(text) {
			return
		}
		got, err := Parse(text, true)
		if err != nil {
			if !strings.Contains(err.Error(), "nested") {
				t.Fatal(err)
			}
			return
		}
		d := json.NewDecoder(strings.NewReader(text))
		d.UseNumber()
		if diff := cmp.Diff(viaTokens(d), withoutLines(*got)); diff != "" {
			t.Error(diff)
		}
	})
}
