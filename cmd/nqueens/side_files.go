package main

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/nqueens/nqueens/board/notation"
)

// sideFiles are the outputs that hold no boards: logs, tables and reports. They
// are opened before the work, so that a bad path wastes none.
type sideFiles []*sideFile

type sideFile struct {
	file       destination
	compressor io.WriteCloser // nil unless the name asks for one
	buffer     *bufio.Writer
}

func (files *sideFiles) open(s *session, name string) (io.Writer, error) {
	file, err := s.create(name)
	if err != nil {
		return nil, err
	}
	f := &sideFile{file: file, buffer: bufio.NewWriter(file)}
	*files = append(*files, f)
	switch _, compression := notation.FormatOf(name); compression {
	case notation.Gzip:
		f.compressor = gzip.NewWriter(file)
	case notation.Zstd:
		f.compressor, err = zstd.NewWriter(file, zstd.WithEncoderConcurrency(1), zstd.WithZeroFrames(true))
	default:
		return f.buffer, nil
	}
	f.buffer.Reset(f.compressor)
	return f.buffer, err
}

// commit keeps each file that can be kept, whatever becomes of the others.
func (files *sideFiles) commit() (err error) {
	for _, f := range *files {
		err = errors.Join(err, f.commit())
	}
	return err
}

func (f *sideFile) commit() error {
	err := f.buffer.Flush()
	if err == nil && f.compressor != nil {
		err = f.compressor.Close()
	}
	if err != nil {
		return err
	}
	return f.file.Commit()
}

func (files *sideFiles) discard() {
	for _, f := range *files {
		f.file.Discard()
	}
}
