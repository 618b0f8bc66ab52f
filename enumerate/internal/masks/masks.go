// Package masks writes the blocked squares of a puzzle in checkpoints and in a
// pool's messages.
package masks

import (
	"bytes"
	"fmt"
	"math/bits"
	"strconv"

	"github.com/nqueens/nqueens/board"
)

// Squares are sorted squares, written as a hexadecimal mask of columns for each
// row down to the last that has any. A list of thousands would not fit a line.
type Squares []board.Square

// MarshalText returns the masks, with spaces between them.
func (m Squares) MarshalText() ([]byte, error) {
	var masks [board.MaxPuzzleSize]uint64
	rows := 0
	for _, s := range m {
		masks[s.Row], rows = masks[s.Row]|1<<s.Col, s.Row+1
	}
	return bytes.Trim(fmt.Appendf(nil, "%x", masks[:rows]), "[]"), nil
}

// UnmarshalText reads what MarshalText wrote.
func (m *Squares) UnmarshalText(text []byte) error {
	for row, field := range bytes.Fields(text) {
		mask, err := strconv.ParseUint(string(field), 16, 64)
		if err != nil {
			return err
		}
		for ; mask != 0; mask &= mask - 1 {
			*m = append(*m, board.Square{Row: row, Col: bits.TrailingZeros64(mask)})
		}
	}
	return nil
}
