package store

import "golang.org/x/sys/unix"

// preferHugePages asks for memory to be mapped in pages of 2 MiB. With pages of
// 4 KiB, a search of a large table waits for the address as well as for the data.
// Many systems give huge pages only to programs that ask.
func preferHugePages(data []byte) {
	// Less than two huge pages may not hold one that is aligned.
	const least = 4 << 20
	if len(data) >= least {
		_ = unix.Madvise(data, unix.MADV_HUGEPAGE) // a refusal costs only time
	}
}
