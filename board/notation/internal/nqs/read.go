package nqs

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/nqueens/nqueens/board"
)

// Resembles reports whether a file that starts with these bytes is meant to be
// in this format, even if it is cut short or one byte is wrong. Pass at least
// eight bytes, or the whole file.
func Resembles(start []byte) bool {
	start = start[:min(len(start), len(magic))]
	wrong := 0
	for i, c := range start {
		if c != magic[i] {
			wrong++
		}
	}
	return len(start) > 0 && wrong == 0 || len(start) == len(magic) && wrong == 1
}

// Read calls visit with each board, once its block has proved sound, and returns
// the size that the header declares. The board is reused.
func Read(in io.Reader, visit func(board.Board) error) (n int, err error) {
	r := reader{in: in}
	if n, err = r.header(); err != nil {
		return 0, err
	}
	b, keyLen := make(board.Board, n), board.KeyLen(n)
	for total := uint64(0); ; {
		count, err := r.take(4)
		if err != nil {
			return n, err
		}
		boards := int64(binary.BigEndian.Uint32(count))
		if boards == 0 {
			return n, r.end(total)
		}
		if n == 0 || boards > int64(blockBoards(n)) {
			return n, r.damaged("a block has an impossible length")
		}
		keys, err := r.takeSealed(int(boards) * keyLen)
		if err != nil {
			return n, err
		}
		for ; len(keys) > 0; keys = keys[keyLen:] {
			b.SetKey(keys)
			if err := visit(b); err != nil {
				return n, err
			}
		}
		total += uint64(boards)
	}
}

type reader struct {
	in     io.Reader
	buf    []byte
	sum    uint32
	offset int64
}

func (r *reader) header() (n int, err error) {
	header, err := r.takeSealed(len(magic) + 8)
	if err != nil {
		return 0, err
	}
	if string(header[:len(magic)]) != magic {
		return 0, r.damaged("the magic number is wrong")
	}
	if found := binary.BigEndian.Uint32(header[len(magic):]); found != version {
		return 0, board.InputErrorf("the .nqs file has version %d and this program reads version %d; use a newer nqueens", found, version)
	}
	size := binary.BigEndian.Uint32(header[len(magic)+4:])
	if size > board.MaxSize {
		return 0, r.damaged("the board size is impossible")
	}
	return int(size), nil
}

func (r *reader) end(total uint64) error {
	count, err := r.takeSealed(8)
	if err != nil {
		return err
	}
	if binary.BigEndian.Uint64(count) != total {
		return r.damaged("the count at the end is wrong")
	}
	switch _, err := io.ReadFull(r.in, make([]byte, 1)); {
	case err == nil:
		return r.damaged("more data follows the end")
	case errors.Is(err, io.EOF):
		return nil
	default:
		return err
	}
}

// take returns the next bytes, which stay valid until the next call.
func (r *reader) take(length int) ([]byte, error) {
	data, err := r.fill(length)
	r.sum = checksum(r.sum, data)
	return data, err
}

// takeSealed is take for bytes that a checksum follows.
func (r *reader) takeSealed(length int) ([]byte, error) {
	data, err := r.fill(length + 4)
	if err != nil {
		return nil, err
	}
	if r.sum = checksum(r.sum, data[:length]); r.sum != binary.BigEndian.Uint32(data[length:]) {
		return nil, r.damaged("a checksum is wrong")
	}
	return data[:length], nil
}

func (r *reader) fill(length int) ([]byte, error) {
	r.buf = slices.Grow(r.buf[:0], length)[:length]
	got, err := io.ReadFull(r.in, r.buf)
	r.offset += int64(got)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = r.damaged("it is cut short")
	}
	return r.buf, err
}

func (r *reader) damaged(why string) error {
	return fmt.Errorf("the .nqs file is damaged within its first %d bytes: %s; copy or write it again", r.offset, why)
}
