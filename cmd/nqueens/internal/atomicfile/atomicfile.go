// Package atomicfile writes a file so that its name never holds half of it; or,
// if the old file can be written but not replaced, only while the finished one
// is copied in.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/nqueens/nqueens/internal/durable"
)

// maxLinks is how many symbolic links are followed, as on Linux.
const maxLinks = 40

// A File is written under a temporary name until [File.Commit]. A device or a
// pipe is written directly.
type File struct {
	file   *os.File
	name   string // as the user gave it
	target string // what to replace; empty when writing directly

	replaces bool // the target exists, and may be written
	inPlace  bool // no new file can take its place, so Commit copies into it
}

// Create starts a file. If one exists under the name, it keeps its owner, group
// and permissions, and a symbolic link keeps pointing at it.
func Create(name string) (*File, error) {
	f := &File{name: name}
	// Opening finds out whether the file may be written; a rename would not ask.
	existing, err := os.OpenFile(name, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		f.target = followLinks(name)
		err = f.startBeside(0o666)
	} else if err == nil {
		err = f.startOver(existing)
	}
	if err != nil {
		return nil, f.describe(err)
	}
	return f, nil
}

func (f *File) startBeside(mode fs.FileMode) (err error) {
	dir, _ := filepath.Split(f.target)
	f.file, err = os.OpenFile(dir+".nqueens-"+rand.Text()[:12]+".tmp", os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	return err
}

func (f *File) startOver(existing *os.File) error {
	info, err := existing.Stat()
	if err == nil && !info.Mode().IsRegular() {
		f.file = existing
		return nil
	}
	if err := errors.Join(err, existing.Close()); err != nil {
		return err
	}
	f.target, f.replaces = followLinks(f.name), true
	switch err = f.startBeside(0o600); {
	case errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS):
		f.inPlace = true
		if f.file, err = os.CreateTemp("", ".nqueens-*.tmp"); err != nil {
			return fmt.Errorf("its folder is not writable, and TMPDIR is no help: %w", errors.Unwrap(err))
		}
	case err != nil:
		return err
	case takeOwner(f.file, info) != nil:
		f.inPlace = true
	default:
		_ = f.file.Chmod(info.Mode().Perm()) // some file systems have no modes
	}
	return nil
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
	if !f.inPlace {
		if err := errors.Join(f.file.Sync(), f.file.Close()); err != nil {
			return f.describe(err)
		}
		err := os.Rename(f.file.Name(), f.target)
		if err == nil {
			target := f.target
			f.target = ""
			return f.describe(durable.SyncFolderOf(target))
		}
		// A file that is mounted into a container can be written, but not replaced.
		if !f.replaces || !errors.Is(err, syscall.EBUSY) {
			return f.describe(err)
		}
	}
	defer f.Discard()
	return f.describe(overwrite(f.target, f.file.Name()))
}

// overwrite copies one file into another. What makes it longer goes first, so
// that a full disk leaves the old content.
func overwrite(target, source string) (err error) {
	from, err := os.Open(source)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, from.Close()) }()
	to, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, to.Close()) }()
	copyPart := func(offset, length int64) error {
		_, err := io.Copy(io.NewOffsetWriter(to, offset), io.NewSectionReader(from, offset, length))
		return cmp.Or(err, to.Sync())
	}
	oldSize, oldErr := to.Seek(0, io.SeekEnd)
	size, err := from.Seek(0, io.SeekEnd)
	if err = cmp.Or(oldErr, err); err != nil {
		return err
	}
	if err := copyPart(oldSize, max(0, size-oldSize)); err != nil {
		return cmp.Or(err, to.Truncate(oldSize))
	}
	return cmp.Or(to.Truncate(size), copyPart(0, min(size, oldSize)))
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
