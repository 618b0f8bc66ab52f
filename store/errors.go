package store

import (
	"errors"
	"fmt"
)

// Errors of a store that a caller may want to tell apart, with [errors.Is].
var (
	ErrDamaged  = errors.New("damaged store")
	ErrInUse    = errors.New("store in use")
	ErrDiskFull = errors.New("disk nearly full")
)

func damaged(store, format string, args ...any) error {
	return fmt.Errorf("%w %s: %s; restore it from a copy, or remove it and start again", ErrDamaged, store, fmt.Sprintf(format, args...))
}

func inUse(store string) error {
	return fmt.Errorf("%w: another process has %s open; wait for it to end, or use another directory", ErrInUse, store)
}
