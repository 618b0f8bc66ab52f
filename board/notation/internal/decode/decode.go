// Package decode is the reader's first step: it turns bytes into lines of UTF-8
// text, whatever their compression, encoding and line endings.
//
// [Open] undoes the compression, [Stream.Text] the encodings that take two or four
// bytes for a character, and [Lines] cuts the text into lines. The one thing that
// this package guesses is the encoding; see encoding.go.
package decode

import (
	"bufio"
	"bytes"
	"context"
	"io"

	"github.com/nqueens/nqueens/board"
)

const (
	// startBytes holds every magic number, and enough text to tell UTF-16 by.
	startBytes = 512
	bufferSize = 64 << 10
)

// A Stream is the content of a file, decompressed.
type Stream struct {
	*bufio.Reader
	// Start is the first few hundred bytes, or all of a shorter stream.
	Start []byte

	release func() // frees the decompressor
}

// Open looks at the start of r. Reads fail as soon as ctx ends, even if r blocks.
func Open(ctx context.Context, r io.Reader) (*Stream, error) {
	s := &Stream{release: func() {}}
	if err := s.readStart(interruptible{ctx, r}); err != nil {
		return nil, err
	}
	var content io.Reader
	var err error
	switch {
	case isGzip(s.Start):
		content, err = newGzipMembers(s.Reader)
	case isZstd(s.Start):
		content, s.release, err = newZstdFrames(s.Reader)
	default:
		return s, nil
	}
	if err != nil {
		return nil, explain(err)
	}
	if err := s.readStart(decompressed{ctx, content}); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Close releases the decompressor. It leaves the reader given to [Open] open.
func (s *Stream) Close() { s.release() }

// readStart fills Start from r, and makes the stream read all of r.
func (s *Stream) readStart(r io.Reader) error {
	start, err := io.ReadAll(io.LimitReader(r, startBytes))
	if len(start) < startBytes {
		r = bytes.NewReader(nil) // a terminal would wait for a second end of file
	}
	s.Start, s.Reader = start, bufio.NewReaderSize(io.MultiReader(bytes.NewReader(start), r), bufferSize)
	return err
}

// Text returns the stream with UTF-16 and UTF-32 turned into UTF-8, or refuses one
// that is not text.
func (s *Stream) Text() (io.Reader, error) {
	switch {
	case isPictureOrPage(s.Start):
		return nil, board.InputErrorf("this is a picture or a page, and those cannot be read; give the boards as text, csv, json or binary")
	case hasPrefix(s.Start, zipMagic, oldOfficeMagic):
		return nil, board.InputErrorf("this is a zip archive or a workbook; unpack it, or save the sheet as CSV")
	case isBzip2(s.Start), hasPrefix(s.Start, xzMagic, sevenZipMagic), isGzip(s.Start), isZstd(s.Start):
		return nil, board.InputErrorf("only one layer of gzip or zstd can be read; decompress the file first")
	}
	if wide := wideEncoding(s.Start); wide != nil {
		return wide.NewDecoder().Reader(s.Reader), nil
	}
	return s.Reader, nil
}

// Lines returns the lines of [Stream.Text].
func (s *Stream) Lines() (*Lines, error) {
	text, err := s.Text()
	if err != nil {
		return nil, err
	}
	return NewLines(text), nil
}

// The first bytes of files that cannot be read.
const (
	zipMagic       = "PK\x03\x04" // also .xlsx and .ods
	oldOfficeMagic = "\xd0\xcf\x11\xe0"
	xzMagic        = "\xfd7zXZ"
	sevenZipMagic  = "7z\xbc\xaf"
	jpegMagic      = "\xff\xd8\xff"
)

// isBzip2 looks for "BZh" and the level of compression.
func isBzip2(start []byte) bool {
	level, ok := bytes.CutPrefix(start, []byte("BZh"))
	return ok && len(level) > 0 && '1' <= level[0] && level[0] <= '9'
}

func isPictureOrPage(start []byte) bool {
	markup := bytes.ToLower(bytes.TrimLeft(start, "\xef\xbb\xbf \t\r\n"))
	if hasPrefix(markup, "<?xml") {
		return bytes.Contains(markup, []byte("<svg"))
	}
	return hasPrefix(start, "\x89PNG", jpegMagic, "GIF8", "%PDF-") || hasPrefix(markup, "<svg", "<!doctype", "<html")
}

func hasPrefix(data []byte, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if bytes.HasPrefix(data, []byte(prefix)) {
			return true
		}
	}
	return false
}

// An interruptible abandons a read when its context ends. The read may still
// fill the buffer later, so callers drop their buffers after an error.
type interruptible struct {
	ctx context.Context
	r   io.Reader
}

func (i interruptible) Read(p []byte) (int, error) {
	if i.ctx.Done() == nil {
		return i.r.Read(p)
	}
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = i.r.Read(p)
		done <- err
	}()
	select {
	case err := <-done:
		return n, err
	case <-i.ctx.Done():
		return 0, i.ctx.Err()
	}
}
