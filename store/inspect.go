package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/dgraph-io/badger/v4"
	sst "github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/ristretto/v2/z"
)

// inspect checks badger's files before badger sees them, and changes nothing.
// Even a read-only open deletes the tables that a shortened manifest does not
// list, and a damaged table panics in a goroutine that nobody can guard. The
// files must have room for the given bytes of records. crashed reports that
// the last writer did not close them.
func inspect(ctx context.Context, store, path string, recordBytes int64) (crashed bool, err error) {
	fail := func(name string, err error) (bool, error) {
		if errors.Is(err, fs.ErrPermission) {
			return false, fmt.Errorf("cannot open the store: %w", err)
		}
		if errors.Is(err, fs.ErrNotExist) {
			return false, damaged(store, "%s is missing", filepath.Join(badgerName, filepath.Base(path), name))
		}
		return false, damaged(store, "%s is corrupt or cut short", filepath.Join(badgerName, filepath.Base(path), name))
	}
	manifest, err := readManifest(path)
	if err != nil {
		return fail(badger.ManifestFilename, err)
	}
	if _, err := badger.OpenKeyRegistry(badger.KeyRegistryOptions{Dir: path, ReadOnly: true}); err != nil {
		return fail(badger.KeyRegistryFileName, err)
	}
	var room int64
	for id := range manifest.Tables {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		size, err := checkTable(sst.NewFilename(id, path))
		if err != nil {
			return fail(sst.IDToFilename(id), err)
		}
		room += size
	}
	files, err := listFiles(path)
	if err != nil {
		return fail("", err)
	}
	for _, file := range files {
		id, isTable := sst.ParseFileID(file.Name())
		_, listed := manifest.Tables[id]
		isLog := filepath.Ext(file.Name()) == ".mem"
		if isLog {
			room += file.Size()
		}
		crashed = crashed || isLog || isTable && !listed || isEmptyLog(file)
	}
	if room < recordBytes {
		return fail(badger.ManifestFilename, nil)
	}
	return crashed, nil
}

func readManifest(path string) (badger.Manifest, error) {
	file, err := os.Open(filepath.Join(path, badger.ManifestFilename))
	if err != nil {
		return badger.Manifest{}, err
	}
	manifest, _, err := badger.ReplayManifestFile(file, 0, badgerOptions(path))
	return manifest, cmp.Or(err, file.Close())
}

// checkTable verifies every checksum of a table, and returns its size.
func checkTable(path string) (size int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer func() { err = cmp.Or(err, file.Close()) }()
	info, err := file.Stat()
	if err != nil {
		return 0, err
	}
	data, err := z.Mmap(file, false, info.Size())
	if err != nil {
		return 0, err
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		err = cmp.Or(err, z.Munmap(data))
	}()
	// The table is never released, for that would delete its file.
	table, err := sst.OpenTable(&z.MmapFile{Data: data, Fd: file}, sst.Options{ReadOnly: true})
	if err != nil {
		return 0, err
	}
	return info.Size(), table.VerifyChecksum()
}

func listFiles(path string) ([]fs.FileInfo, error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, err
	}
	files := make([]fs.FileInfo, len(entries))
	for i, entry := range entries {
		if files[i], err = entry.Info(); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func isEmptyLog(file fs.FileInfo) bool {
	extension := filepath.Ext(file.Name())
	return file.Size() == 0 && (extension == ".mem" || extension == ".vlog")
}

// removeScraps removes files that hold nothing of ours and can make badger fail
// to open: logs that a crash left empty, and the statistics of the value log.
func removeScraps(path string) error {
	files, err := listFiles(path)
	for _, file := range files {
		if isEmptyLog(file) || file.Name() == "DISCARD" {
			err = cmp.Or(err, os.Remove(filepath.Join(path, file.Name())))
		}
	}
	return err
}
