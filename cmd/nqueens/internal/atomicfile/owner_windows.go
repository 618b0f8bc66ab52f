package atomicfile

import (
	"io/fs"
	"os"
)

// takeOwner does nothing: here a new file gets its rights from its folder.
func takeOwner(*os.File, fs.FileInfo) error { return nil }
