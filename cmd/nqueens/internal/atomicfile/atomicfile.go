// Package atomicfile writes a file so that its name never holds half of it.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// maxLinks is how many symbolic links are followed, as on Linux.
const maxLinks = 40

// A File is written under a temporary name until [File.Commit]. A device or a
// pipe is written directly.
type File struct {
	file   *os.File
	name   string // as the user gave it
	target string // what to replace; empty when writing directly
}

// Create starts a file. If one exists under the name, it keeps its permissions,
// and a symbolic link keeps pointing at it.
func Create(name string) (*File, error) {
	f := &File{name: name}
	mode, exists := fs.FileMode(0o666), false
	// Opening finds out whether the file may be written; a rename would not ask.
	switch existing, err := os.OpenFile(name, os.O_WRONLY, 0); {
	case err == nil:
		info, err := existing.Stat()
		if err == nil && !info.Mode().IsRegular() {
			f.file = existing
			return f, nil
		}
		if err := errors.Join(err, existing.Close()); err != nil {
			return nil, f.describe(err)
		}
		mode, exists = info.Mode().Perm(), true
	case !errors.Is(err, fs.ErrNotExist):
		return nil, f.describe(err)
	}
	f.target = followLinks(name)
	dir, _ := filepath.Split(f.target)
	var err error
	if f.file, err = os.OpenFile(dir+".nqueens-"+rand.Text()[:12]+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err != nil {
		return nil, f.describe(err)
	}
	if exists {
		_ = f.file.Chmod(mode) // undoes the umask; some file systems have no modes
	}
	return f, nil
}

// Resolve returns the absolute path that a name leads to, through any symbolic
// links, even if nothing is there yet.
func Resolve(name string) string {
	dir, base := filepath.Split(followLinks(name))
	if !filepath.IsAbs(dir) {
		if here, err := os.Getwd(); err == nil {
			dir = here + string(filepath.Separator) + dir
		}
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	return filepath.Join(dir, base)
}

// followLinks returns where a name leads, even if nothing is there yet.
func followLinks(name string) string {
	for range maxLinks {
		target, err := os.Readlink(name)
		if err != nil {
			break
		}
		if dir, _ := filepath.Split(name); !filepath.IsAbs(target) {
			target = dir + target // cleaning ".." would be wrong past a linked folder
		}
		name = target
	}
	return name
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.describe(err)
}

// Commit gives the finished file its name.
func (f *File) Commit() error {
	if f.target == "" {
		return f.describe(f.file.Close())
	}
	if err := errors.Join(f.file.Sync(), f.file.Close()); err != nil {
		return f.describe(err)
	}
	if err := os.Rename(f.file.Name(), f.target); err != nil {
		return f.describe(err)
	}
	f.target = ""
	return nil
}

// Discard removes what was written, unless it was committed.
func (f *File) Discard() {
	_ = f.file.Close() // it may be closed already, and its content is unwanted
	if f.target != "" {
		_ = os.Remove(f.file.Name()) // the error that led here matters more
	}
}

// describe names the user's file in an error, and not the temporary one.
func (f *File) describe(err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if renameErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = renameErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}
