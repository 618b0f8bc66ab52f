package notation_test

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// FuzzReadText checks that any text gives well-formed records or an input error,
// and that neither line endings nor the size of reads change the result.
func FuzzReadText(f *testing.F) {
	for _, r := range slices.Concat(listReadings(), tableReadings(), squareReadings(), gridReadings(), twinReadings(), damageReadings(), refusals(),
		kindReadings(), misreadings()) {
		f.Add(r.text, uint8(0))
	}
	for _, c := range slices.Concat(notebookCases(), markdownCases()) {
		f.Add(c.text, uint8(0))
	}
	f.Add("1,1,3,0,2\n2,2,0,3,1\n", uint8(4<<3))
	f.Fuzz(func(t *testing.T, text string, flags uint8) {
		if !utf8.ValidString(text) || len(text) >= 8 && strings.Contains(text[:8], "NQS") {
			t.Skip("it may be compressed or binary")
		}
		formats := []notation.Format{"", notation.Text, notation.Grid, notation.FEN, notation.Digits, notation.Pairs, notation.Bits, notation.DIMACS}
		opts := notation.ReadOptions{Format: formats[flags&3|flags>>7<<2], Base: notation.Base(flags >> 2 & 1 * 2), Size: int(flags >> 3 & 7)}
		records, summary, err := readAll(strings.NewReader(text), opts)
		if err != nil {
			if !errors.Is(err, board.ErrInput) || strings.Contains(err.Error(), "\n") {
				t.Fatalf("not a one-line input error: %q", err)
			}
			return
		}
		if summary.Empty != (len(records) == 0) {
			t.Fatalf("%d records and %+v", len(records), summary)
		}
		lines := 1 + strings.Count(text, "\n") + strings.Count(text, "\r")
		for _, r := range records {
			whole := r.Err == nil && r.N > 0 && len(r.Board) == r.N && (opts.Size == 0 || r.N == opts.Size)
			damaged := r.Err != nil && r.Board == nil && r.N >= 0 && r.N <= board.MaxSize
			if !whole && !damaged || r.Line < 1 || r.Line > lines {
				t.Fatalf("malformed record %+v", r)
			}
		}
		opts.Strict = true
		isReadAlike := summary.Document != "Markdown" // --strict reads all the lines of that
		if _, _, err := readAll(strings.NewReader(text), opts); isReadAlike && (err != nil) != (summary.PassedOver > 0) {
			t.Fatalf("%d lines passed over, and strict gives %v", summary.PassedOver, err)
		}
		if opts.Strict = false; !strings.ContainsAny(text, "\r\x00") {
			again, _, err := readAll(iotest.OneByteReader(strings.NewReader(strings.ReplaceAll(text, "\n", "\r\n"))), opts)
			if err != nil || !reflect.DeepEqual(again, records) {
				t.Fatalf("with CR LF, %v became %v, %v", records, again, err)
			}
		}
	})
}

// FuzzReadAmongBoards checks that no line between boards makes one of them
// vanish or change in a file that passes.
func FuzzReadAmongBoards(f *testing.F) {
	for _, line := range []string{"Solutions:", "0 4 7 x 2 6 1 3", "[", "q1,q2,q3,q4", "(1,2)", ". Q . .", "12", "1Q2/3Q"} {
		f.Add(line, uint8(0))
	}
	boards := solutions(8)[:4]
	f.Fuzz(func(t *testing.T, line string, choice uint8) {
		formats := []notation.Format{notation.Text, notation.JSONL, notation.Grid, notation.Algebraic, notation.FEN}
		opts := notation.WriteOptions{Format: formats[int(choice)%len(formats)]}
		if strings.ContainsAny(line, "\r\n") {
			t.Skip("not one line")
		}
		text := string(write(t, opts, boards[:2]...)) + "\n" + line + "\n\n" + string(write(t, opts, boards[2:]...))
		got, ok := passes(text)
		for _, b := range boards {
			if ok && !slices.ContainsFunc(got, func(other board.Board) bool { return slices.Equal(b, other) }) {
				t.Fatalf("%v is lost from %q, which passes as %v", b, text, got)
			}
		}
	})
}

// FuzzReadBinary checks that the only files accepted are those that the writer
// makes of the boards read.
func FuzzReadBinary(f *testing.F) {
	for _, n := range []int{1, 2, 6, 8} {
		f.Add(write(f, notation.WriteOptions{Format: notation.Binary, N: n}, solutions(n)...))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		records, summary, err := readAll(bytes.NewReader(data), notation.ReadOptions{Format: notation.Binary})
		if err != nil || data[0] != 0x89 {
			return
		}
		var boards []board.Board
		for _, r := range records {
			boards = append(boards, r.Board)
		}
		if again := write(t, notation.WriteOptions{Format: notation.Binary, N: summary.EmptySize}, boards...); !bytes.Equal(again, data) {
			t.Fatalf("%x was read as %v, which is written %x", data, boards, again)
		}
	})
}
