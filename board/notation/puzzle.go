package notation

import (
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/source"
)

// maxPuzzleText is many times what the largest puzzle takes.
const maxPuzzleText = 1 << 20

// ReadPuzzle reads a puzzle, as a grid or as a parameter file of CSPLib's problem
// 79 or 80; docs/puzzles.md describes both. It takes the compressions, encodings
// and line ends that [Read] does, and its result passes [board.Puzzle.Check].
//
// A file at fault gives an error that matches [board.ErrInput]; where it names a
// line, it starts "line 12: ".
func ReadPuzzle(ctx context.Context, r io.Reader) (board.Puzzle, error) {
	lines, err := puzzleLines(ctx, r)
	if err != nil {
		return board.Puzzle{}, err
	}
	read := readPuzzleGrid
	if slices.ContainsFunc(lines, func(l puzzleLine) bool { return parameterStart.MatchString(l.text) }) {
		read = readParameters
	}
	draft, err := read(lines)
	if err != nil {
		return board.Puzzle{}, err
	}
	return draft.check()
}

// A puzzleLine is a line that is neither blank nor a comment.
type puzzleLine struct {
	text   string
	number int
}

var (
	// comment also matches Markdown's code fence, and Excel's first line of a CSV file.
	comment = regexp.MustCompile("(\\$|%|//|^```|^sep=).*")

	// A # also marks a blocked square, so it starts a comment only before a word.
	hashComment = regexp.MustCompile(`^#.*([^\PLQqXx]\pL|\pL[^\PLQqXx])`)
)

func puzzleLines(ctx context.Context, r io.Reader) (kept []puzzleLine, err error) {
	stream, err := source.Open(ctx, r)
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	lines, err := stream.Lines()
	for length := 0; err == nil; {
		var line *source.Line
		if line, err = lines.Next(); err != nil {
			break
		}
		if length += len(line.Text) + 1; length > maxPuzzleText {
			return nil, board.InputErrorf("the file is over %d MiB, too large for a puzzle", maxPuzzleText>>20)
		}
		text := comment.ReplaceAllString(strings.ReplaceAll(string(line.Text), "\ufeff", ""), "")
		if text = strings.Trim(strings.TrimSpace(text), "\x1a"); text != "" && !hashComment.MatchString(text) {
			kept = append(kept, puzzleLine{text, line.Number})
		}
	}
	switch {
	case !errors.Is(err, io.EOF):
		return nil, err
	case len(kept) == 0:
		return nil, board.InputErrorf("the file holds no puzzle; write a grid of Q for a queen, x for a blocked square and . for a free one")
	}
	return kept, nil
}

// A puzzleDraft is a puzzle as its file gives it.
type puzzleDraft struct {
	n              int
	fixed, blocked []writtenSquare
}

// A writtenSquare is a square of a file, which numbers it from base.
type writtenSquare struct {
	board.Square
	base, line int
}

func (s writtenSquare) fromZero() board.Square {
	return board.Square{Row: s.Row - s.base, Col: s.Col - s.base}
}

// check makes the checks of [board.Puzzle.Check], to give each fault its line.
func (d puzzleDraft) check() (p board.Puzzle, err error) {
	for _, s := range slices.Concat(d.fixed, d.blocked) {
		if !s.fromZero().IsOn(d.n) {
			return p, board.InputErrorf("line %d: the square %v is off the board; here rows and columns run from %d to %d", s.line, s.Square, s.base, d.n-1+s.base)
		}
	}
	var queens []writtenSquare
	for _, s := range d.fixed {
		switch i := slices.IndexFunc(queens, func(earlier writtenSquare) bool { return earlier.Attacks(s.Square) }); {
		case i < 0:
			queens, p.Fixed = append(queens, s), append(p.Fixed, s.fromZero())
		case queens[i].Square != s.Square:
			return p, board.InputErrorf("line %d: %w; move one of them", s.line, &board.AttackError{A: queens[i].Square, B: s.Square})
		}
	}
	for _, s := range d.blocked {
		if i := slices.Index(p.Fixed, s.fromZero()); i >= 0 {
			return p, board.InputErrorf("line %d: the queen at %v is on a square that line %d blocks as %v; init counts from 0, and blocks from 1",
				queens[i].line, queens[i].Square, s.line, s.Square)
		}
		p.Blocked = append(p.Blocked, s.fromZero())
	}
	return board.Puzzle{N: d.n, Fixed: board.Distinct(p.Fixed), Blocked: board.Distinct(p.Blocked)}, nil
}
