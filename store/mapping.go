package store

// This file maps files into memory, and turns the ways in which reading them can
// crash into errors.

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/dgraph-io/ristretto/v2/z"
)

// mapFile maps a file for reading. The map outlasts the file, which the caller
// must close. An empty file has no map.
func mapFile(path string) (*z.MmapFile, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	var data []byte
	info, err := file.Stat()
	if err == nil && info.Size() > 0 {
		data, err = z.Mmap(file, false, info.Size())
	}
	if err != nil {
		_ = file.Close() // it was only read
		return nil, &os.PathError{Op: "map", Path: path, Err: err}
	}
	return &z.MmapFile{Data: data, Fd: file}, nil
}

func unmap(data []byte) error {
	if data == nil {
		return nil
	}
	return z.Munmap(data)
}

// errFault is the error of a memory map that faults, where a read would have failed.
var errFault = errors.New("its disk failed, or a file was cut short while in use; check the disk")

// catchFault runs code that reads memory maps, and may return errFault.
func catchFault(read func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if _, faulted := cause.(interface{ Addr() uintptr }); faulted {
			err = errFault
		} else if cause != nil {
			panic(cause)
		}
	}()
	return read()
}

// catchCorruption is catchFault for the first reading of a file. Badger trusts
// the lengths in a table, and panics if they are wrong.
func catchCorruption(read func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return catchFault(read)
}

// readMapped runs code that reads the disk's tables.
func (d *disk) readMapped(read func() error) error {
	var readErr error // perhaps another disk's, and worded already
	faultErr := catchFault(func() error {
		readErr = read()
		return nil
	})
	if faultErr != nil {
		return failed("read", d.store, faultErr)
	}
	return readErr
}
