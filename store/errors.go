package store

import (
	"errors"
	"fmt"
)

// Errors of a store that a caller may want to tell apart, with [errors.Is].
var (
	// ErrDamaged means that a file of the store is corrupt, cut short or missing.
	ErrDamaged = errors.New("damaged store")
	// ErrInUse means that another process, or badger's DB, has the store open.
	ErrInUse = errors.New("store in use")
	// ErrDiskFull means that space or a quota ran out. What was flushed is safe.
	ErrDiskFull = errors.New("disk full")
)

// damaged advises giving a store up, so it is only for damage that is proven.
func damaged(store, format string, args ...any) error {
	return fmt.Errorf("%w %s: %s; restore it from a copy, or remove it and start again", ErrDamaged, store, fmt.Sprintf(format, args...))
}

// failed words an error of the system, unless it is nil.
func failed(action, store string, err error) error {
	switch {
	case err == nil:
		return nil
	case isFull(err):
		return fmt.Errorf("%w: cannot %s the store %s: %w; make room, or use another disk (TMPDIR places temporary stores)", ErrDiskFull, action, store, err)
	default:
		return fmt.Errorf("cannot %s the store %s: %w", action, store, err)
	}
}

func inUse(store string) error {
	return fmt.Errorf("%w: another process has %s open; wait for it to end, or use another directory", ErrInUse, store)
}
