//go:build linux || darwin || freebsd

package diskspace

import (
	"os"

	"golang.org/x/sys/unix"
)

func inFolder(path string) (uint64, bool) {
	var stat unix.Statfs_t
	return freeIn(&stat, unix.Statfs(path, &stat))
}

func behind(file *os.File) (uint64, bool) {
	var stat unix.Statfs_t
	return freeIn(&stat, unix.Fstatfs(int(file.Fd()), &stat))
}

// freeIn takes a file system without blocks, as some FUSE ones are, for one that does not say.
func freeIn(stat *unix.Statfs_t, err error) (uint64, bool) {
	return uint64(max(stat.Bavail, 0)) * uint64(stat.Bsize), err == nil && stat.Blocks > 0 //nolint:unconvert // the types differ between systems
}
