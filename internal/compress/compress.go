// Package compress sets up the compression of every file that is written.
package compress

import (
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// NewWriter returns a writer that compresses by the method "gzip" or "zstd", and
// otherwise not at all. Closing it finishes the stream, and leaves w open.
func NewWriter(w io.Writer, method string) (io.WriteCloser, error) {
	switch method {
	case "gzip":
		return gzip.NewWriter(w), nil
	case "zstd":
		// One goroutine, so that a writer dropped after an error leaves none behind.
		return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<20), zstd.WithZeroFrames(true))
	default:
		return uncompressed{w}, nil
	}
}

type uncompressed struct{ io.Writer }

func (uncompressed) Close() error { return nil }
