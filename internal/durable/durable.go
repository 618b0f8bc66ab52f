// Package durable makes the names of files outlast a power cut. Syncing a file
// keeps only its content.
package durable

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
)

// SyncFolder syncs the names in a folder, where that can be done: not on
// Windows, on some network file systems, or in a folder that may not be read.
func SyncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	folder, err := os.Open(path)
	if err == nil {
		err = cmp.Or(folder.Sync(), folder.Close())
	}
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	return err
}

// SyncFolderOf syncs the folder that holds a file, behind any symbolic links.
func SyncFolderOf(name string) error {
	path, err := filepath.EvalSymlinks(name)
	if err != nil {
		return err
	}
	return SyncFolder(filepath.Dir(path))
}
