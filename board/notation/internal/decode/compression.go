package decode

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/nqueens/nqueens/board"
)

// maxWindow is what the zstd tool itself accepts without a flag.
const maxWindow = 128 << 20

func isGzip(start []byte) bool { return hasPrefix(start, "\x1f\x8b") }

// isZstd reports whether the stream opens with a frame of data, or with one of the
// sixteen kinds of skippable frame in which tools such as pzstd keep their own notes.
func isZstd(start []byte) bool {
	isSkippable := len(start) > 0 && start[0]&0xf0 == 0x50 && hasPrefix(start[1:], "\x2a\x4d\x18")
	return isSkippable || hasPrefix(start, "\x28\xb5\x2f\xfd")
}

func newZstdFrames(in io.Reader) (content io.Reader, release func(), err error) {
	frames, err := zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	if err != nil {
		return nil, nil, err
	}
	return frames, frames.Close, nil
}

// gzipMembers reads a gzip file, which is a series of compressed members. Like the
// gzip tool, it accepts zeros after the last, with which tapes and dd fill a block.
type gzipMembers struct {
	in     *bufio.Reader
	member *gzip.Reader
}

func newGzipMembers(in *bufio.Reader) (io.Reader, error) {
	member, err := gzip.NewReader(in)
	if err != nil {
		return nil, err
	}
	member.Multistream(false)
	return gzipMembers{in, member}, nil
}

func (g gzipMembers) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		if err := g.nextMember(); n > 0 || err != nil {
			return n, err
		}
	}
}

// nextMember goes on to the next member, or returns [io.EOF] if there is none.
func (g gzipMembers) nextMember() error {
	next, err := g.in.Peek(1)
	if err != nil {
		return err
	}
	if next[0] == 0 {
		return g.skipPadding()
	}
	err = g.member.Reset(g.in)
	g.member.Multistream(false)
	return err
}

// skipPadding returns [io.EOF] if only zeros are left. Anything after them may be
// boards that would be lost.
func (g gzipMembers) skipPadding() error {
	for {
		c, err := g.in.ReadByte()
		if err != nil {
			return err
		}
		if c != 0 {
			return errors.New("there is more data after the zeros that end the gzip file")
		}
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
