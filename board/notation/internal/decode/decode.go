// Package decode turns a stream into lines of text, whatever its compression,
// encoding and line endings.
package decode

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/nqueens/nqueens/board"
)

const (
	// maxWindow is what the zstd tool itself accepts without a flag.
	maxWindow  = 128 << 20
	sniffBytes = 512
	bufferSize = 64 << 10
)

// A Stream is the content of a file, decompressed.
type Stream struct {
	*bufio.Reader
	// Start is the first few hundred bytes, or all of a shorter stream.
	Start []byte

	zstd *zstd.Decoder
}

// Open looks at the start of r. Reads fail as soon as ctx ends, even if r blocks.
func Open(ctx context.Context, r io.Reader) (*Stream, error) {
	s := &Stream{}
	if err := s.sniff(interruptible{ctx, r}); err != nil {
		return nil, err
	}
	var err error
	switch {
	case hasPrefix(s.Start, "\x1f\x8b"):
		if r, err = gzip.NewReader(s.Reader); err != nil {
			return nil, explain(err)
		}
	case hasPrefix(s.Start, "\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"): // a frame, or the skippable one that pzstd puts first
		s.zstd, err = zstd.NewReader(s.Reader, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		if err != nil {
			return nil, err
		}
		r = s.zstd
	default:
		return s, nil
	}
	if err := s.sniff(decompressed{ctx, r}); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Close releases the decompressor. It leaves the reader given to [Open] open.
func (s *Stream) Close() {
	if s.zstd != nil {
		s.zstd.Close()
	}
}

func (s *Stream) sniff(r io.Reader) error {
	start, err := io.ReadAll(io.LimitReader(r, sniffBytes))
	if len(start) < sniffBytes {
		r = bytes.NewReader(nil) // a terminal would wait for a second end of file
	}
	s.Start, s.Reader = start, bufio.NewReaderSize(io.MultiReader(bytes.NewReader(start), r), bufferSize)
	return err
}

// Lines returns the stream as lines, or refuses one that is not text.
func (s *Stream) Lines() (*Lines, error) {
	start := bytes.ToLower(bytes.TrimLeft(s.Start, "\xef\xbb\xbf \t\r\n"))
	switch {
	case hasPrefix(s.Start, "\x89PNG", "\xff\xd8\xff", "GIF8", "%PDF-"), hasPrefix(start, "<svg", "<!doctype", "<html"),
		hasPrefix(start, "<?xml") && bytes.Contains(start, []byte("<svg")):
		return nil, board.InputErrorf("this is a picture or a page, and those cannot be read; give the boards as text, csv, json or binary")
	case hasPrefix(s.Start, "PK\x03\x04", "\xd0\xcf\x11\xe0"):
		return nil, board.InputErrorf("this is a zip archive or a workbook; unpack it, or save the sheet as CSV")
	case hasPrefix(s.Start, "BZh9", "\xfd7zXZ", "7z\xbc\xaf", "\x1f\x8b", "\x28\xb5\x2f\xfd"):
		return nil, board.InputErrorf("only one layer of gzip or zstd can be read; decompress the file first")
	}
	var text io.Reader = s.Reader
	if wide := wideEncoding(s.Start); wide != nil {
		text = wide.NewDecoder().Reader(text)
	}
	return &Lines{in: text, buf: make([]byte, 0, bufferSize)}, nil
}

// wideEncoding recognises UTF-32 by its byte-order mark, and UTF-16 by that or by
// the zero bytes that digits and punctuation have in it.
func wideEncoding(start []byte) encoding.Encoding {
	var zeros [2]int
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case hasPrefix(start, "\xff\xfe\x00\x00", "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case hasPrefix(start, "\xff\xfe", "\xfe\xff"), zeros[1] > len(start)/4 && zeros[0] <= zeros[1]/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > len(start)/4 && zeros[1] <= zeros[0]/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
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

// A decompressed explains a decompressor's errors, and heeds the context while
// a little input gives a lot of output.
type decompressed struct {
	ctx context.Context
	r   io.Reader
}

func (d decompressed) Read(p []byte) (int, error) {
	if err := d.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := d.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = explain(err)
	}
	return n, err
}

func explain(err error) error {
	switch {
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return board.InputErrorf("the zstd window is over the limit of %d MiB; decompress the file first", maxWindow>>20)
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return errors.New("the compressed file is cut short; copy or write it again")
	default:
		return fmt.Errorf("cannot decompress: %w", err)
	}
}
