// Package files gives scripts the share of the file system that their host allows.
package files

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gfsh-lang/gfsh/runtime/task"
)

// ErrDenied reports that the host allows no files.
var ErrDenied = errors.New("this host gives scripts no access to files")

// Access says which files are within reach. The zero value reaches none.
type Access struct {
	// Root is a directory that paths start from and cannot leave.
	Root string
	// Unrestricted reaches every file of the process when Root is empty.
	Unrestricted bool
}

// directory is the part of *os.Root in use.
type directory interface {
	OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error)
	Stat(name string) (fs.FileInfo, error)
	Lstat(name string) (fs.FileInfo, error)
	Rename(from, to string) error
	Remove(name string) error
	Close() error
}

type everywhere struct{}

func (everywhere) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, perm)
}
func (everywhere) Stat(name string) (fs.FileInfo, error)  { return os.Stat(name) }
func (everywhere) Lstat(name string) (fs.FileInfo, error) { return os.Lstat(name) }
func (everywhere) Rename(from, to string) error           { return os.Rename(from, to) }
func (everywhere) Remove(name string) error               { return os.Remove(name) }
func (everywhere) Close() error                           { return nil }

func (a Access) open(path string) (directory, error) {
	switch {
	case a.Root != "":
		return os.OpenRoot(a.Root)
	case a.Unrestricted:
		return everywhere{}, nil
	}
	return nil, fmt.Errorf("%s: %w", path, ErrDenied)
}

// Read returns the contents of a file of at most limit bytes.
func (a Access) Read(path string, limit int) ([]byte, error) {
	dir, err := a.open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = dir.Close() }()
	// Reading a pipe or a device can wait for ever, beyond the reach of a context.
	if info, err := dir.Stat(path); err == nil && a.Root != "" && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot read %s: it is not a regular file", path)
	}
	file, err := dir.OpenFile(path, os.O_RDONLY, 0)
	if err != nil {
		return nil, err
	}
	return ReadAll(file, path, limit)
}

// ReadAll reads and closes a file of at most limit bytes.
func ReadAll(file fs.File, path string, limit int) ([]byte, error) {
	defer func() { _ = file.Close() }()
	var data bytes.Buffer
	if info, err := file.Stat(); err != nil || info.Size() <= int64(limit) {
		if _, err := data.ReadFrom(io.LimitReader(file, int64(limit))); err != nil {
			return nil, err
		}
		if more, _ := file.Read(make([]byte, 1)); more == 0 {
			return data.Bytes(), nil
		}
	}
	return nil, fmt.Errorf("%s is over the %w of %d bytes", path, task.ErrLimit, limit)
}

// Write replaces a file atomically: a reader sees the old contents or the new.
// It refuses to replace a link, a device or a directory.
func (a Access) Write(path string, data []byte) error {
	dir, err := a.open(path)
	if err != nil {
		return err
	}
	defer func() { _ = dir.Close() }()
	mode := fs.FileMode(0o666)
	if info, err := dir.Lstat(path); err == nil {
		if !info.Mode().IsRegular() {
			return fmt.Errorf("cannot write %s: it is not a regular file", path)
		}
		mode = info.Mode().Perm()
	}
	folder, _ := filepath.Split(path)
	draft := folder + ".gfsh-" + rand.Text()
	file, err := dir.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		_, err = file.Write(data)
		if err = errors.Join(err, file.Sync(), file.Close()); err == nil {
			err = dir.Rename(draft, path)
		}
		if err == nil {
			return nil
		}
		_ = dir.Remove(draft)
	}
	// The draft's name would only confuse.
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// File is one path within an Access, read up to Limit bytes.
type File struct {
	Access
	Path  string
	Limit int
}

// Load returns the contents.
func (f File) Load() ([]byte, error) { return f.Read(f.Path, f.Limit) }

// Save replaces the contents atomically.
func (f File) Save(data []byte) error { return f.Write(f.Path, data) }
