package rosterfile_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/escala/escala/alloc"
	"github.com/escala/escala/alloc/rosterfile"
)

func aliasBomb() string {
	text := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 20; i++ {
		text += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	return text
}

func zipThatClaims(t *testing.T, size uint64) string {
	var buf bytes.Buffer
	z := zip.NewWriter(&buf)
	_, err := z.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: size})
	check(t, errors.Join(err, z.Close()))
	return buf.String()
}

// refusedCheaply requires an error for which under 64 MiB were allocated.
func refusedCheaply(t *testing.T, cause error, want string, read func() error) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	err := read()
	runtime.ReadMemStats(&after)
	if !errors.Is(err, cause) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %v: %s", err, cause, want)
	}
	if used := (after.TotalAlloc - before.TotalAlloc) >> 20; used >= 64 {
		t.Errorf("refusing %q allocated %d MiB", want, used)
	}
}

func TestLimits(t *testing.T) {
	var farCells strings.Builder
	for row := 2; row < 1000; row++ {
		fmt.Fprintf(&farCells, `<row r="%d"><c r="XFD%[1]d"><v>1</v></c></row>`, row)
	}
	sparse := withSheetXML(t, workbook(t, [][]any{{"id"}}, nil), strings.NewReplacer("</sheetData>", farCells.String()+"</sheetData>").Replace)
	for _, c := range []struct {
		want  string
		files files
	}{
		{"aliases", files{"p.yaml": aliasBomb()}},
		{"nested", files{"p.yaml": "a: " + strings.Repeat("[", 40) + strings.Repeat("]", 40)}},
		{"nested", files{"p.yaml": strings.Repeat("[", 40) + strings.Repeat("]", 40)}},
		{"nested", files{"p.yaml": strings.Repeat("[", 100_000)}},
		{"values", files{"p.yaml": strings.Repeat(",", 10_000_001)}},
		{"horizon", files{"p.yaml": problemWith("end: 9999-12-31")}},
		{"vacancies", files{"p.yaml": problemWith("demand: [{need: 1000000}]")}},
		{"cells", staff("id" + strings.Repeat(",", 20_000))},
		{"unpacks", staff(zipThatClaims(t, 1<<40))},
		{"values", staff(sparse)},
	} {
		refusedCheaply(t, alloc.ErrTooLarge, c.want, func() error { _, _, err := c.files.read(); return err })
	}
	refusedCheaply(t, alloc.ErrInvalid, "damaged", func() error { _, _, err := staff(zipThatClaims(t, 500<<20)).read(); return err })

	deep := withSheetXML(t, workbook(t, [][]any{{"id"}}, nil), strings.NewReplacer("</sheetData>", strings.Repeat("<a>", 1_000_000)).Replace)
	refusedCheaply(t, alloc.ErrInvalid, "nested", func() error { _, _, err := staff(deep).read(); return err })

	large := filepath.Join(t.TempDir(), "large.yaml")
	check(t, errors.Join(os.WriteFile(large, nil, 0o666), os.Truncate(large, 128<<20+1)))
	refusedCheaply(t, alloc.ErrTooLarge, "128 MiB", func() error { _, _, err := rosterfile.ReadProblem(large); return err })
}

func TestAThousandFaultsAreEnough(t *testing.T) {
	_, _, err := readRoster(t, rosterHeader+strings.Repeat("2026-03-01,day,icu,nobody\n", 1500))
	var faults rosterfile.Faults
	if !errors.As(err, &faults) || len(faults) != 1001 || faults[1000].Message != "and 500 more" {
		t.Errorf("got %d faults", len(faults))
	}
}
