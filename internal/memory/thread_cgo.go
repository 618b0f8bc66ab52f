//go:build linux && cgo

package memory

// threadAddresses is what a thread maps. Go links the C library wherever it finds a C
// compiler, and glibc gives each thread 8 MiB of stack and 64 MiB for malloc.
const threadAddresses = 72 << 20
