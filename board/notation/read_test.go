package notation_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

func readAll(r io.Reader, opts notation.ReadOptions) ([]notation.Record, notation.Summary, error) {
	var records []notation.Record
	summary, err := notation.Read(context.Background(), r, opts, func(record notation.Record) error {
		record.Board = slices.Clone(record.Board)
		records = append(records, record)
		return nil
	})
	return records, summary, err
}

// outcome spells what Read makes of a file: each board's columns, "!" and the line
// for damage, or "refused: " and the input error.
func outcome(text string, opts notation.ReadOptions) string {
	records, _, err := readAll(strings.NewReader(text), opts)
	if errors.Is(err, board.ErrInput) {
		return "refused: " + err.Error()
	} else if err != nil {
		return "failed: " + err.Error()
	}
	var parts []string
	for _, record := range records {
		if record.Err != nil {
			parts = append(parts, fmt.Sprintf("!%d", record.Line))
		} else {
			parts = append(parts, strings.ReplaceAll(record.Board.String(), " ", ""))
		}
	}
	return strings.Join(parts, " ")
}

// solutions lists all solutions of size n by trying every placement.
func solutions(n int) (all []board.Board) {
	var extend func(queens []board.Square)
	extend = func(queens []board.Square) {
		switch {
		case board.CheckQueens(n, queens) != nil:
		case len(queens) == n:
			b := make(board.Board, n)
			for _, queen := range queens {
				b[queen.Row] = queen.Col
			}
			all = append(all, b)
		default:
			for col := range n {
				extend(append(queens, board.Square{Row: len(queens), Col: col}))
			}
		}
	}
	extend(nil)
	return all
}

func requireBoards(t testing.TB, name string, data []byte, opts notation.ReadOptions, want []board.Board) notation.Summary {
	t.Helper()
	records, summary, err := readAll(bytes.NewReader(data), opts)
	if err != nil || !slices.EqualFunc(records, want, func(r notation.Record, b board.Board) bool { return slices.Equal(r.Board, b) }) {
		t.Errorf("%s: read %d records (%.200s) and error %v, want %d boards from %.100q", name, len(records), fmt.Sprint(records), err, len(want), data)
	}
	return summary
}

func TestEveryFormatReadsBack(t *testing.T) {
	var sets [][]board.Board
	var mixed []board.Board
	for _, n := range []int{1, 4, 5, 6, 7, 8} {
		all := solutions(n)
		sets, mixed = append(sets, all, all[:1], all[len(all)-1:], all[:min(2, len(all))]), append(mixed, all...)
	}
	for _, n := range []int{2, 3, 9, 10, 11, 16, 26, 27, 64, 100, 257, 1100} {
		if n > 100 && testing.Short() {
			break
		}
		sets = append(sets, permutations(n, 1))
		if n > 3 && n < 100 {
			sets = append(sets, permutations(n, 5))
		}
	}
	for _, boards := range append(sets, mixed) {
		n := len(boards[len(boards)-1])
		for _, format := range textAndBinary() {
			if format.MaxBoards(n) == 0 || n != len(boards[0]) && (format == notation.CSV || format == notation.Binary) {
				continue
			}
			for base := range 2 {
				data := write(t, notation.WriteOptions{Format: format, Base: base}, boards...)
				name := fmt.Sprintf("%s, N=%d, base %d", format, n, base)
				requireBoards(t, name, data, notation.ReadOptions{Strict: true}, boards)
				requireBoards(t, name+", with --from", data, notation.ReadOptions{Format: format}, boards)
			}
		}
	}
}

func TestEmptySets(t *testing.T) {
	for _, format := range textAndBinary() {
		for _, compression := range []notation.Compression{"", notation.Gzip, notation.Zstd} {
			data := write(t, notation.WriteOptions{Format: format, Compression: compression, N: 2})
			declares := format == notation.CSV || format == notation.Binary
			_, summary, err := readAll(bytes.NewReader(data), notation.ReadOptions{})
			if declares || format == notation.JSON {
				if err != nil || !summary.Empty || declares != (summary.EmptySize == 2) {
					t.Errorf("%s %s: got %+v, %v", format, compression, summary, err)
				}
			} else if !errors.Is(err, board.ErrInput) || !strings.Contains(err.Error(), "--size") {
				t.Errorf("%s %s: a blank file gave %v", format, compression, err)
			}
			if summary := requireBoards(t, string(format), data, notation.ReadOptions{Size: 2}, nil); !summary.Empty || summary.EmptySize != 2 {
				t.Errorf("%s %s with a size: got %+v", format, compression, summary)
			}
		}
	}
}

// A verifier's counts are right only if each wrong board is read as itself.
func TestRandomFilesReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	all := map[int][]board.Board{4: solutions(4), 5: solutions(5), 6: solutions(6), 7: solutions(7), 8: solutions(8)}
	files := 3000
	if testing.Short() {
		files = 200
	}
	for range files {
		n, formats := 4+random.IntN(5), textAndBinary()
		opts := notation.WriteOptions{Format: formats[random.IntN(len(formats))], Base: random.IntN(2)}
		boards := make([]board.Board, 1+random.IntN(6))
		sound := random.IntN(len(boards))
		for i := range boards {
			boards[i] = slices.Clone(all[n][random.IntN(len(all[n]))])
			if spoil := random.IntN(4); i != sound && spoil == 0 {
				boards[i] = random.Perm(n)
			} else if i != sound && spoil == 1 {
				boards[i][random.IntN(n)] = random.IntN(n)
			}
		}
		requireBoards(t, fmt.Sprintf("%+v", opts), write(t, opts, boards...), notation.ReadOptions{}, boards)
	}
}
