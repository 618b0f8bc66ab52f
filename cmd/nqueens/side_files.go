package main

import (
	"bufio"
	"errors"
	"io"

	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/internal/compress"
)

// sideFiles are the outputs that hold no boards: logs, tables and reports. They
// are opened before the work, so that a bad path wastes none.
type sideFiles []*sideFile

type sideFile struct {
	file       destination
	compressor io.WriteCloser
	buffer     *bufio.Writer
}

func (files *sideFiles) open(s *session, name string) (io.Writer, error) {
	file, err := s.create(name)
	if err != nil {
		return nil, err
	}
	f := &sideFile{file: file}
	*files = append(*files, f)
	_, compression := notation.FormatOf(name)
	if f.compressor, err = compress.NewWriter(file, string(compression)); err != nil {
		return nil, err
	}
	f.buffer = bufio.NewWriter(f.compressor)
	return f.buffer, nil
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
	if err == nil {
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
