package main

import (
	"strings"
	"testing"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	if err := run(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	table, rest, _ := strings.Cut(out.String(), "\n\n")
	colour := map[string]string{}
	for line := range strings.Lines(table) {
		fields := strings.Fields(line)
		colour[fields[0]] = fields[1]
	}
	for _, b := range borders {
		if colour[b[0]] == colour[b[1]] || len(colour) != len(states) {
			t.Errorf("%v are not told apart in\n%s", b, table)
		}
	}

	// Amazonas has 3 colours, each of its two triangles then 2, and so have Amapá and Tocantins.
	const count = "Three colours can do it in 48 ways.\nTwo cannot, because:\n"
	const west = "  Acre borders Amazonas\n  Acre borders Rondônia\n  Amazonas borders Rondônia\n"
	const north = "  Amazonas borders Roraima\n  Amazonas borders Pará\n  Pará borders Roraima\n"
	if rest != count+west && rest != count+north {
		t.Errorf("got\n%s\nwant 48 ways, and one of the two triangles", rest)
	}
}
