package escala_test

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	goBlock = regexp.MustCompile("(?ms)^```go\n(.*?)^```")
	link    = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

// readAll returns the text of every file with the given extension, by path.
func readAll(t *testing.T, extension string) map[string]string {
	t.Helper()
	texts := map[string]string{}
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != extension {
			return err
		}
		text, err := os.ReadFile(path)
		texts[path] = strings.ReplaceAll(string(text), "\r\n", "\n")
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

func squeeze(code string) string { return strings.Join(strings.Fields(code), " ") }

// A block of Go in the manual is an extract from the source, which is compiled
// there, or a whole program, which is compiled here.
func TestGoInTheManualCompiles(t *testing.T) {
	var source strings.Builder
	for _, text := range readAll(t, ".go") {
		source.WriteString(squeeze(text))
	}
	for page, text := range readAll(t, ".md") {
		for i, block := range goBlock.FindAllStringSubmatch(text, -1) {
			place, code := fmt.Sprintf("%s, block %d", page, i+1), block[1]
			switch {
			case strings.Contains(source.String(), squeeze(code)):
			case strings.Contains(code, "package main\n"):
				vet(t, place, code)
			default:
				t.Errorf("%s is neither a program nor in the source:\n%s", place, code)
			}
		}
	}
}

func vet(t *testing.T, place, program string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.CommandContext(t.Context(), "go", "vet", path).CombinedOutput(); err != nil {
		t.Errorf("%s: %v\n%s", place, err, out)
	}
}

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	for page, text := range readAll(t, ".md") {
		for _, target := range link.FindAllStringSubmatch(goBlock.ReplaceAllString(text, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), target[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
