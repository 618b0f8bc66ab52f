package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/interrupt"
)

const (
	// chessboardSize is the N of chess squares that do not show a size of their own.
	chessboardSize = 8

	// mostKeptText is the longest source that show keeps, to read it again as a puzzle.
	mostKeptText = 16 << 20
)

// A shownBoard is the first board of a source, and how that was read.
type shownBoard struct {
	n       int
	queens  []board.Square
	puzzle  board.Puzzle // from the flags, or the source itself if that is one
	boards  int          // in the source
	chess   bool         // its squares have the names of chess
	summary notation.Summary
}

// fileName matches an argument that is meant as a file, though there is none.
var fileName = regexp.MustCompile(`^[\pL_~.]+$|\.\pL\w*$`)

func namesFile(arg string) bool {
	_, err := os.Stat(arg)
	return err == nil || fileName.MatchString(filepath.Base(arg)) && !strings.Contains(arg, "Q")
}

// readBoard reads the arguments themselves, or the file that they name. size is the
// N that a flag gives, or 0.
func (j *showJob) readBoard(ctx context.Context, s *session, args []string, size int) (shown shownBoard, err error) {
	name, text := "the board", io.Reader(strings.NewReader(strings.Join(args, " ")+"\n"))
	switch {
	case len(args) > 1:
	case args[0] == "-":
		name, text = "stdin", os.Stdin
		s.protect("-", "the source")
	case namesFile(args[0]):
		file, err := os.Open(args[0])
		if err != nil {
			return shown, err
		}
		defer file.Close() //nolint:errcheck // it was only read
		name, text = args[0], file
		s.protect(name, "the source")
	}
	if shown, err = j.readText(ctx, text, size); err != nil {
		return shown, fmt.Errorf("%s: %w", name, err)
	}
	if hasNoFreeSquare(shown.puzzle) {
		notePuzzleFile(s, name, notation.PuzzleFile{Puzzle: shown.puzzle})
	}
	return shown, nil
}

// openRowMark matches the -1 of a list with open rows.
var openRowMark = regexp.MustCompile(`(^|[\s,;\[(])-1\b`)

// readText tries three readings: a few chess squares, a board as verify reads it, and a puzzle.
func (j *showJob) readText(ctx context.Context, text io.Reader, size int) (shownBoard, error) {
	start, err := interrupt.Await(ctx, func() ([]byte, error) { return io.ReadAll(io.LimitReader(text, mostKeptText)) })
	if err != nil {
		return shownBoard{}, err
	}
	isPinned := j.read.Format != "" || j.read.Match != "" || j.read.Queen != ""
	if squares := fewChessSquares(start); squares != nil && !isPinned {
		return placeChessSquares(squares, size)
	}
	shown, err := j.readWhole(ctx, io.MultiReader(bytes.NewReader(start), text))
	if isPinned || len(start) == mostKeptText || err == nil && shown.isPlainSolution() {
		return shown, err
	}
	file, puzzleErr := notation.ReadPuzzleFile(ctx, bytes.NewReader(start), notation.PuzzleOptions{Base: j.read.Base, AllowAttacks: true})
	switch {
	case puzzleErr != nil && err != nil && openRowMark.Match(start):
		return shown, puzzleErr
	case puzzleErr != nil || err == nil && shown.isBetterThan(file.Puzzle):
		return shown, err
	case j.read.Size != 0 && j.read.Size != file.N:
		return shown, board.InputErrorf("it has N=%d, not %d; leave --size out", file.N, j.read.Size)
	}
	return shownBoard{
		n: file.N, queens: file.Fixed, puzzle: file.Puzzle, chess: file.ChessNames,
		summary: notation.Summary{Notations: []string{file.Notation}, Base: file.Base},
	}, nil
}

// readWhole reads the first board of a source as verify would.
func (j *showJob) readWhole(ctx context.Context, text io.Reader) (shown shownBoard, err error) {
	opts := j.read
	opts.KeepQueens = true
	shown.summary, err = notation.Read(ctx, text, opts, shown.take)
	if err == nil && shown.boards == 0 {
		err = board.InputErrorf("there is no board to show")
	}
	shown.chess = slices.Equal(shown.summary.Notations, []string{string(notation.Algebraic)})
	return shown, err
}

func (b *shownBoard) take(r notation.Record) error {
	b.boards++
	switch {
	case b.boards > 1:
	case r.Err == nil:
		b.n, b.queens = len(r.Board), r.Board.Queens()
	case len(r.Queens) > 0 && r.N > 0:
		b.n, b.queens = r.N, slices.Clone(r.Queens)
	default:
		return board.InputErrorf("line %d: %w", r.Line, r.Err)
	}
	return nil
}

// isPlainSolution leaves out N=1, which may be the one queen of an empty spreadsheet.
func (b *shownBoard) isPlainSolution() bool {
	return b.n > 1 && len(b.queens) == b.n && board.CheckQueens(b.n, b.queens) == nil
}

// isBetterThan reports whether a text that reads both as this board and as a puzzle
// is meant as the board.
func (b *shownBoard) isBetterThan(p board.Puzzle) bool {
	isDrawn := slices.Contains(b.summary.Notations, string(notation.Grid))
	switch {
	case b.n != p.N:
		return false
	case len(p.Fixed) == p.N || hasNoFreeSquare(p): // the second has * or # for its empty squares
		return true
	default: // it has x for its queens
		return isDrawn && len(p.Fixed) == 0 && len(b.queens) >= p.N-1
	}
}

// fewChessSquares returns the squares of a text such as "b4 d5", unless they are
// enough for a whole board: as many as the highest rank or file among them.
func fewChessSquares(text []byte) []typedSquare {
	const longest = 1 << 12 // a longer text is a list of boards
	if len(text) > longest {
		return nil
	}
	squares, err := parseSquares("", strings.ReplaceAll(string(text), "Q", "")) // Qb4 is b4
	if err != nil || !areChessSquares(squares) || len(squares) >= extentOf(squares) {
		return nil
	}
	return squares
}

// extentOf returns the least N whose board has all these chess squares.
func extentOf(squares []typedSquare) (n int) {
	for _, s := range squares {
		n = max(n, s.row, s.col)
	}
	return n
}

// chessSizeFor returns the usual board's size, unless the squares need a larger one.
func chessSizeFor(squares []typedSquare) int {
	return min(max(chessboardSize, extentOf(squares)), board.MaxSize)
}

func placeChessSquares(squares []typedSquare, size int) (shownBoard, error) {
	shown := shownBoard{n: cmp.Or(size, chessSizeFor(squares)), chess: true}
	shown.summary.Notations = []string{string(notation.Algebraic)}
	for _, typed := range squares {
		queen, err := typed.on(shown.n, 0)
		if err != nil {
			return shown, err
		}
		shown.queens = append(shown.queens, queen)
	}
	return shown, nil
}

func (b *shownBoard) describeReading() string {
	text := "read"
	if len(b.summary.Notations) > 0 {
		text += " as " + strings.Join(b.summary.Notations, " and ")
	}
	if b.summary.Base != notation.BaseUnknown {
		text += ", base " + b.summary.Base.String()
	}
	if b.boards > 1 {
		text += fmt.Sprintf("; this is the first of %d boards", b.boards)
	}
	return text
}
