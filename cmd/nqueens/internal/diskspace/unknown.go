//go:build !linux && !darwin && !freebsd && !windows

package diskspace

import "os"

func inFolder(string) (uint64, bool) { return 0, false }
func behind(*os.File) (uint64, bool) { return 0, false }
