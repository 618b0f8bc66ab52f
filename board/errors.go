package board

import (
	"errors"
	"fmt"
)

// ErrInput matches, under [errors.Is], every error of this module that the
// caller's options or input caused. Other errors come from the environment,
// such as a full disk.
var ErrInput = errors.New("unusable input")

// InputErrorf is [fmt.Errorf] for an error that matches [ErrInput].
func InputErrorf(format string, args ...any) error {
	return inputError{fmt.Errorf(format, args...)}
}

type inputError struct{ error }

func (e inputError) Unwrap() []error { return []error{e.error, ErrInput} }
