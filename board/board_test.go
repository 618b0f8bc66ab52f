package board_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nqueens/nqueens/board"
)

// The properties see the same cases each time, unless -rapid.seed asks for others.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

func Example() {
	fmt.Println(board.Board{1, 3, 0, 2}.Check())
	fmt.Println(board.Board{1, 3, 2, 0}.Check())
	// Output:
	// <nil>
	// the queens at (1,3) and (2,2) attack each other along a diagonal
}

func TestCheckAcceptsThePublishedNumberOfAllPlacements(t *testing.T) {
	for n, want := range map[int]int{1: 1, 2: 0, 3: 0, 4: 2, 5: 10, 6: 4, 7: 40} {
		b, got := make(board.Board, n), 0
		var fill func(row int)
		fill = func(row int) {
			if row == n {
				if b.Check() == nil {
					got++
				}
				return
			}
			for b[row] = 0; b[row] < n; b[row]++ {
				fill(row + 1)
			}
		}
		if fill(0); got != want {
			t.Errorf("N=%d: %d placements pass, want %d", n, got, want)
		}
	}
}

func TestCheckAgreesWithThePairwiseCheck(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Steps of two solve every N that is prime to 6; one moved queen may not.
		n := rapid.SampledFrom([]int{5, 7, 31, 35, 101}).Draw(t, "n")
		b := make(board.Board, n)
		for row := range b {
			b[row] = 2 * row % n
		}
		b[rapid.IntRange(0, n-1).Draw(t, "row")] += rapid.IntRange(-n, n).Draw(t, "move")
		var queens []board.Square
		for row, col := range b {
			queens = append(queens, board.Square{Row: row, Col: col})
		}
		if got, want := fmt.Sprint(b.Check()), fmt.Sprint(board.CheckQueens(n, queens)); got != want {
			t.Fatalf("%v: got %s, want %s", b, got, want)
		}
	})
}

func TestKeysReadBackAndSortAsBoardsDo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 300).Draw(t, "n")
		boards := rapid.SliceOfN(rapid.IntRange(0, n-1), n, n)
		a, b := board.Board(boards.Draw(t, "a")), board.Board(boards.Draw(t, "b"))
		key, back := a.AppendKey(nil), make(board.Board, n)
		back.SetKey(key)
		if len(key) != board.KeyLen(n) || !slices.Equal(a, back) {
			t.Fatalf("%v packs to %x, which reads as %v", a, key, back)
		}
		if bytes.Compare(key, b.AppendKey(nil)) != slices.Compare(a, b) {
			t.Fatalf("the keys of %v and %v sort the other way", a, b)
		}
	})
}

func TestKeyLayout(t *testing.T) {
	if got := (board.Board{1, 3, 0, 2, 4}).AppendKey(nil); !bytes.Equal(got, []byte{0b001_011_00, 0b0_010_100_0}) {
		t.Errorf("got %08b", got)
	}
}

func TestCheckAndKeysDoNotAllocate(t *testing.T) {
	b, key := board.Board{0, 4, 7, 5, 2, 6, 1, 3}, make([]byte, 0, 3)
	allocs := testing.AllocsPerRun(10, func() {
		if b.SetKey(b.AppendKey(key)); b.Check() != nil {
			t.Error("a solution was refused")
		}
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}

func TestInputErrorsKeepTheirCause(t *testing.T) {
	err := board.InputErrorf("line 3: %w", io.ErrUnexpectedEOF)
	if !errors.Is(err, board.ErrInput) || !errors.Is(err, io.ErrUnexpectedEOF) || err.Error() != "line 3: unexpected EOF" {
		t.Errorf("got %v", err)
	}
}
