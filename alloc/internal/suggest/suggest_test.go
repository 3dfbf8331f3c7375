package suggest

import (
	"strings"
	"testing"
)

func TestHint(t *testing.T) {
	known := []string{"quota", "share", "ana", "007", "a", "João"}
	for word, want := range map[string]string{
		"qouta": "quota", "ANA": "ana", "anna": "ana", "7": "007", "joao": "João",
		"b": "", "weight": "", "": "", strings.Repeat("q", 100): "",
	} {
		if want != "" {
			want = ` (did you mean "` + want + `"?)`
		}
		if got := Hint(word, known); got != want {
			t.Errorf("Hint(%q) = %q, want %q", word, got, want)
		}
	}
}
