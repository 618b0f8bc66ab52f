//go:build unix

package store

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// lockDirectory locks the directory itself, so that it adds no file to one
// that may prove not to be a store.
func lockDirectory(path string, shared bool) (io.Closer, error) {
	dir, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	mode := unix.LOCK_EX
	if shared {
		mode = unix.LOCK_SH
	}
	if err := unix.Flock(int(dir.Fd()), mode|unix.LOCK_NB); err != nil {
		_ = dir.Close() // nothing was written
		if errors.Is(err, unix.EWOULDBLOCK) {
			return nil, ErrInUse
		}
		return nil, &fs.PathError{Op: "lock", Path: path, Err: err}
	}
	return dir, nil
}

func isFull(err error) bool { return errors.Is(err, unix.ENOSPC) || errors.Is(err, unix.EDQUOT) }

// lockDatabase keeps badger's DB out of a folder, or finds it there. The DB
// takes this very lock.
func lockDatabase(path string, shared bool) (io.Closer, error) { return lockDirectory(path, shared) }
