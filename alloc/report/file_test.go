package report_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/escala/escala/alloc"
	"github.com/escala/escala/alloc/report"
)

func TestFilesAreWholeOrUntouched(t *testing.T) {
	p, roster := weekend()
	dir := t.TempDir()
	path := filepath.Join(dir, "roster.CSV")
	must(0, os.WriteFile(path, []byte("old"), 0o600))
	if err := must(report.Solved(p, &alloc.Result{})).WriteFile(path); !errors.Is(err, report.ErrNoRoster) {
		t.Errorf("got %v", err)
	}
	same(t, "old", string(must(os.ReadFile(path))))

	must(0, errors.Join(report.CheckPath(path), solved(p, roster).WriteFile(path)))
	holds(t, string(must(os.ReadFile(path))), "icu,ana")
	same(t, 1, len(must(os.ReadDir(dir))))
	if runtime.GOOS != "windows" {
		same(t, 0o600, must(os.Stat(path)).Mode().Perm())
	}
}

func TestLinks(t *testing.T) {
	p, roster := weekend()
	target, link := filepath.Join(t.TempDir(), "target.csv"), filepath.Join(t.TempDir(), "link.csv")
	must(0, os.WriteFile(target, nil, 0o666))
	if err := os.Symlink(target, link); err != nil {
		t.Skip(err)
	}
	if err := report.CheckPath(link, target); !errors.Is(err, report.ErrIsInput) {
		t.Errorf("a link to an input gave %v", err)
	}
	must(0, solved(p, roster).WriteFile(link))
	holds(t, string(must(os.ReadFile(target))), "icu,ana")
}

func TestCheckPath(t *testing.T) {
	dir := t.TempDir()
	must(0, os.Mkdir(filepath.Join(dir, "folder.csv"), 0o777))
	for name, want := range map[string]error{"r.pdf": report.ErrFormat, "r": report.ErrFormat, "no/r.csv": fs.ErrNotExist, "r.htm": nil} {
		if err := report.CheckPath(filepath.Join(dir, name)); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", name, err, want)
		}
	}
	holds(t, report.CheckPath(filepath.Join(dir, "folder.csv")).Error(), "is a folder")
	same(t, 1, len(must(os.ReadDir(dir))))
}
