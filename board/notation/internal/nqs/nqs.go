// Package nqs frames fixed-length keys in the binary file format that
// docs/formats.md lays out: a header, blocks of keys, and a count at the end.
// Each part ends with a checksum of all the data before it, so blocks cannot be
// changed, dropped or reordered unseen.
package nqs

import (
	"encoding/binary"
	"hash/crc32"
	"io"

	"github.com/nqueens/nqueens/board"
)

const (
	magic      = "\x89NQS\r\n\x1a\n"
	version    = 1
	blockBytes = 1 << 16
)

// blockBoards returns how many boards of size n fill a block.
func blockBoards(n int) int { return max(1, blockBytes/max(1, board.KeyLen(n))) }

func checksum(sum uint32, data []byte) uint32 {
	return crc32.Update(sum, crc32.MakeTable(crc32.Castagnoli), data)
}

// A Writer frames the keys written to it. Its output does not depend on how
// they were cut into writes.
type Writer struct {
	out   io.Writer
	n     int
	block []byte // room for the count, then keys
	sum   uint32
	total uint64
}

// NewWriter writes the header for boards of size n.
func NewWriter(out io.Writer, n int) (*Writer, error) {
	w := &Writer{out: out, n: n, block: make([]byte, 4)}
	header := binary.BigEndian.AppendUint32([]byte(magic), version)
	return w, w.seal(binary.BigEndian.AppendUint32(header, uint32(n)))
}

// Write takes whole keys.
func (w *Writer) Write(keys []byte) (int, error) {
	full := 4 + blockBoards(w.n)*board.KeyLen(w.n)
	for done := 0; done < len(keys); {
		taken := min(len(keys)-done, full-len(w.block))
		w.block = append(w.block, keys[done:done+taken]...)
		done += taken
		if len(w.block) == full {
			if err := w.flush(); err != nil {
				return done, err
			}
		}
	}
	return len(keys), nil
}

// Close writes the last block and the end.
func (w *Writer) Close() error {
	if len(w.block) > 4 {
		if err := w.flush(); err != nil {
			return err
		}
	}
	return w.seal(binary.BigEndian.AppendUint64(make([]byte, 4), w.total))
}

func (w *Writer) flush() error {
	boards := (len(w.block) - 4) / board.KeyLen(w.n)
	binary.BigEndian.PutUint32(w.block, uint32(boards))
	w.total += uint64(boards)
	err := w.seal(w.block)
	w.block = w.block[:4]
	return err
}

// seal writes a part and its checksum.
func (w *Writer) seal(part []byte) error {
	w.sum = checksum(w.sum, part)
	_, err := w.out.Write(binary.BigEndian.AppendUint32(part, w.sum))
	return err
}
