//go:build linux && !cgo

package memory

// threadAddresses is what a thread maps. Without the C library, that is next to nothing.
const threadAddresses = 0
