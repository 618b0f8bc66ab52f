// Package diskspace tells how much more a file system can take.
package diskspace

import (
	"io/fs"
	"os"
	"path/filepath"
)

// At returns the free bytes where a file or folder is, or would be made. It
// reports false for a device or a pipe, and if the system does not say.
func At(path string) (free uint64, known bool) {
	for {
		info, err := os.Stat(path)
		switch {
		case err == nil && info.IsDir():
			return inFolder(path)
		case err == nil && !info.Mode().IsRegular() || filepath.Dir(path) == path:
			return 0, false
		}
		path = filepath.Dir(path)
	}
}

// Behind is [At] for a file that is open.
func Behind(file *os.File) (free uint64, known bool) {
	if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	return behind(file)
}

// Used returns the bytes of the files in a folder, as far as they can be read.
func Used(folder string) (bytes uint64) {
	_ = filepath.WalkDir(folder, func(_ string, entry fs.DirEntry, _ error) error {
		if entry != nil && entry.Type().IsRegular() {
			if info, err := entry.Info(); err == nil {
				bytes += uint64(info.Size())
			}
		}
		return nil
	})
	return bytes
}
