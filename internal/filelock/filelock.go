// Package filelock takes advisory locks, which end when their file is closed or
// their process dies.
package filelock

import "errors"

// ErrHeld means that someone else holds the lock.
var ErrHeld = errors.New("locked by another process")
