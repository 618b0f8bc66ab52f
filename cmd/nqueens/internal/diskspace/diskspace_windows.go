package diskspace

import (
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

func inFolder(path string) (free uint64, known bool) {
	name, err := windows.UTF16PtrFromString(path)
	if err == nil {
		err = windows.GetDiskFreeSpaceEx(name, &free, nil, nil)
	}
	return free, err == nil
}

func behind(file *os.File) (uint64, bool) {
	var path [windows.MAX_LONG_PATH]uint16
	if _, err := windows.GetFinalPathNameByHandle(windows.Handle(file.Fd()), &path[0], uint32(len(path)), 0); err != nil {
		return 0, false
	}
	return inFolder(filepath.Dir(windows.UTF16ToString(path[:])))
}
