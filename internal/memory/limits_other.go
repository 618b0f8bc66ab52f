//go:build !linux

package memory

// resourceLimits are read only on Linux.
func resourceLimits() []Limit { return nil }

// MostThreads reports false: only on Linux is a bound on threads known.
func MostThreads() (threads int, isBounded bool) { return 0, false }
