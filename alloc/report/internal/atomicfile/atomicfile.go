// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write has write fill a new file beside path, which then takes path's place. A
// file that was there keeps its permissions, and a link is followed.
func Write(path string, write func(io.Writer) error) (err error) {
	draft, target, err := create(path)
	if err != nil {
		return err
	}
	defer func() {
		// Both fail harmlessly once the draft has been renamed.
		_ = draft.Close()
		_ = os.Remove(draft.Name())
	}()
	if err := write(draft); err != nil {
		return err
	}
	if err := errors.Join(draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), target)
}

// Probe reports why Write would fail, and leaves nothing behind.
func Probe(path string) error {
	draft, _, err := create(path)
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

func create(path string) (draft *os.File, target string, err error) {
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path
	}
	old, err := replaceable(target)
	if err != nil {
		return nil, "", err
	}
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	name := filepath.Join(filepath.Dir(target), ".escala-"+rand.Text()[:10]+".tmp")
	if draft, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err != nil {
		return nil, "", errors.Unwrap(err) // the draft's name would only confuse
	}
	if old != nil {
		_ = draft.Chmod(mode) // undoes the umask, where the file system has modes
	}
	return draft, target, nil
}

// replaceable returns the file at path, if there is one and it may be replaced.
func replaceable(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, errors.Unwrap(err)
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not an ordinary file")
	}
	// Renaming ignores a read-only flag, and fails on what a spreadsheet has open.
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	return info, f.Close()
}
