package notation

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/decode"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A puzzle is read with the parts that read solutions: decode gives the lines, text
// cleans them, and parse cuts rows into fields and knows rules, axes and FEN. The
// sniffer is left out, since it tells boards from other text by their having a
// queen in nearly every row, which a puzzle lacks. In its place stands one demand:
// the file holds exactly one puzzle, and a grid is exactly square.

// maxPuzzleText holds a grid of N=2,000, or a list of some millions of open rows.
const maxPuzzleText = 16 << 20

// PuzzleOptions say how [ReadPuzzleFile] reads. The zero value works.
type PuzzleOptions struct {
	// Base is what a list of columns counts from if it does not show that itself, by
	// having a 0 or an N. [BaseUnknown] means 0.
	Base Base
	// AllowAttacks takes fixed queens that attack each other, for a caller that
	// wants to show them.
	AllowAttacks bool
}

// A PuzzleFile is a puzzle, and how its file wrote it.
type PuzzleFile struct {
	board.Puzzle

	// Notation is "grid", "numbers" for a list of columns, "fen" or "CSPLib".
	Notation string
	// Base is what a list, or the labels of a grid's rows, count from. Otherwise it
	// is [BaseUnknown]. The puzzle's squares always count from 0.
	Base Base
	// ChessNames is set for a FEN, and for a grid that is labelled as in chess.
	ChessNames bool
	// PassedOver numbers the lines of other text, such as a title.
	PassedOver []int
}

// ReadPuzzle is [ReadPuzzleFile] for a puzzle that exact search is to take: its
// result passes [board.Puzzle.Check], so N is at most [board.MaxPuzzleSize].
func ReadPuzzle(ctx context.Context, r io.Reader) (board.Puzzle, error) {
	file, err := ReadPuzzleFile(ctx, r, PuzzleOptions{})
	if err == nil {
		err = file.Check()
	}
	if err != nil {
		return board.Puzzle{}, err
	}
	return file.Puzzle, nil
}

// ReadPuzzleFile reads one puzzle of any size: a grid, a list of columns with -1
// for an open row, a FEN, or a parameter file of CSPLib's problem 79 or 80.
// docs/puzzles.md describes them. It takes the compressions, encodings and line
// ends that [Read] does. Unless the options allow attacks, the puzzle passes
// [board.Puzzle.CheckSquares].
//
// A file at fault gives an error that matches [board.ErrInput]; where it names a
// line, it starts "line 12: ".
func ReadPuzzleFile(ctx context.Context, r io.Reader, opts PuzzleOptions) (PuzzleFile, error) {
	lines, err := puzzleLines(ctx, r)
	if err != nil {
		return PuzzleFile{}, err
	}
	draft, err := readPuzzleDraft(ctx, lines, opts.Base)
	if err != nil {
		return PuzzleFile{}, err
	}
	return draft.check(opts)
}

// readPuzzleDraft chooses the notation. A grid is what is left, so its errors are
// those of a file in none.
func readPuzzleDraft(ctx context.Context, lines []puzzleLine, base Base) (puzzleDraft, error) {
	if slices.ContainsFunc(lines, puzzleLine.namesParameter) {
		return readParameters(lines)
	}
	if slices.ContainsFunc(lines, puzzleLine.isFEN) {
		return readPuzzleFEN(ctx, lines)
	}
	lines = withoutBrackets(lines)
	if list := listTextOf(lines); list.isList() {
		return list.read(base)
	}
	return readPuzzleGrid(lines)
}

// A puzzleLine is a line in its plainest spelling, without its comment.
type puzzleLine struct {
	text   string
	number int
}

func (l puzzleLine) isBlank() bool { return strings.TrimSpace(l.text) == "" }

func (l puzzleLine) errorf(format string, args ...any) error {
	return board.InputErrorf("line %d: "+format, append([]any{l.number}, args...)...)
}

var (
	// puzzleComment also matches Markdown's code fence, and Excel's first line of a CSV file.
	puzzleComment = text.Pattern("(\\$|%|//|^ *```|^\"?sep=).*")

	// A # also marks a blocked square, so it starts a comment only before a word.
	hashComment = text.Pattern(`^\s*#.*([^\PLQqXx]\pL|\pL[^\PLQqXx])`)
)

var errNoPuzzle = board.InputErrorf("the file holds no puzzle; write a grid of Q for a queen, x for a blocked square and . for a free one, or name squares with --fix and --block")

// puzzleLines returns all lines but those that are only a comment. Blank ones stay,
// since a row of a spreadsheet may be nothing but tabs.
func puzzleLines(ctx context.Context, r io.Reader) (kept []puzzleLine, err error) {
	stream, err := decode.Open(ctx, r)
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	lines, err := stream.Lines()
	if err != nil {
		return nil, err
	}
	var cleaner text.Cleaner
	var whole []byte // a very long line comes in parts
	for length := 0; ; {
		part, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return kept, nil
		}
		if err != nil {
			return nil, err
		}
		length += len(part.Text) + 1
		if length > maxPuzzleText {
			return nil, board.InputErrorf("the file is over %d MiB, too large for a puzzle; a CSPLib parameter file is the shortest form", maxPuzzleText>>20)
		}
		whole = append(whole, part.Text...)
		if part.Continues {
			continue
		}
		if line, isComment := withoutPuzzleComment(plainest(&cleaner, whole)); !isComment {
			kept = append(kept, puzzleLine{line, part.Number})
		}
		whole = whole[:0]
	}
}

// plainest cleans a line, but keeps the characters that have no plainer spelling.
func plainest(cleaner *text.Cleaner, line []byte) string {
	var plain strings.Builder
	plain.Grow(len(line))
	for _, c := range cleaner.Clean(line) {
		plain.WriteRune(cleaner.Original(c))
	}
	return plain.String()
}

func withoutPuzzleComment(line string) (rest string, isAllComment bool) {
	if !strings.ContainsAny(line, "$%/`=#") { // spares a long list the slower searches
		return line, false
	}
	rest = puzzleComment().ReplaceAllString(line, "")
	return rest, strings.TrimSpace(rest) == "" || hashComment().MatchString(rest)
}

// A puzzleDraft is a puzzle as its file gives it, before any check of its squares.
type puzzleDraft struct {
	file           PuzzleFile // without the squares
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

// check makes the checks of [board.Puzzle.CheckSquares], to give each fault its line.
func (d puzzleDraft) check(opts PuzzleOptions) (PuzzleFile, error) {
	file := d.file
	for _, s := range slices.Concat(d.fixed, d.blocked) {
		if !s.fromZero().IsOn(file.N) {
			return PuzzleFile{}, board.InputErrorf("line %d: the square %v is off the board; here rows and columns run from %d to %d",
				s.line, s.Square, s.base, file.N-1+s.base)
		}
	}
	queens := map[board.Square]writtenSquare{}
	for _, s := range d.fixed {
		queens[s.fromZero()] = s
		file.Fixed = append(file.Fixed, s.fromZero())
	}
	for _, s := range d.blocked {
		if queen, isTaken := queens[s.fromZero()]; isTaken { // only a parameter file can say both
			return PuzzleFile{}, board.InputErrorf("line %d: the queen at %v is on a square that line %d blocks as %v; init counts from 0, and blocks from 1",
				queen.line, queen.Square, s.line, s.Square)
		}
		file.Blocked = append(file.Blocked, s.fromZero())
	}
	file.Fixed, file.Blocked = board.Distinct(file.Fixed), board.Distinct(file.Blocked)
	if attack, ok := errors.AsType[*board.AttackError](board.CheckQueens(file.N, file.Fixed)); ok && !opts.AllowAttacks {
		return PuzzleFile{}, d.attackError(queens[attack.A], queens[attack.B])
	}
	return file, nil
}

// attackError names two queens in the file's own terms.
func (d puzzleDraft) attackError(a, b writtenSquare) error {
	cure := "move one of them"
	if d.file.Notation == listNotation {
		cure += ", or write -1 for a row without a queen"
	}
	if d.file.ChessNames {
		return board.InputErrorf("line %d: the queens at %s and %s attack each other; %s",
			b.line, SquareName(d.file.N, a.fromZero()), SquareName(d.file.N, b.fromZero()), cure)
	}
	return board.InputErrorf("line %d: %w; %s", b.line, &board.AttackError{A: a.Square, B: b.Square}, cure)
}
