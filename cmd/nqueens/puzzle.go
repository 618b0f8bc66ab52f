package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// puzzleFlags are --fix, --block and --puzzle, which add up to one puzzle. A
// command calls load or sizes, and then on.
type puzzleFlags struct {
	fixed, blocked []typedSquare
	path           string
	file           notation.PuzzleFile

	allowAttacks bool // among the fixed queens, for a command that shows them
}

func (p *puzzleFlags) options() []option {
	return grouped(puzzleGroup,
		squareOption("fix", "a solution must have a queen on each of these squares, such as 0,3 or b4,d5; may be repeated", &p.fixed),
		squareOption("block", "a solution must have no queen on these squares; may be repeated", &p.blocked),
		option{name: "puzzle", value: fileValue, set: func(path string) error {
			if p.path != "" {
				return board.InputErrorf("give one file; --fix and --block can add to it")
			}
			p.path = path
			return nil
		}, help: "take N, fixed queens and blocked squares from this file, or from - for standard input: " +
			"a grid of Q, x and ., a list of columns with -1 for an open row, a FEN, or a CSPLib parameter file"},
	)
}

func (p *puzzleFlags) given() bool { return p.path != "" || len(p.fixed)+len(p.blocked) > 0 }

// load reads the file, if there is one, and returns its N, or else 0.
func (p *puzzleFlags) load(ctx context.Context, s *session) (n int, err error) {
	if p.path == "" {
		return 0, nil
	}
	s.protect(p.path, "the puzzle")
	name, file := "stdin", os.Stdin
	if p.path != "-" {
		if file, err = os.Open(p.path); err != nil {
			return 0, err
		}
		defer file.Close() //nolint:errcheck // it was only read
		name = p.path
	}
	opts := notation.PuzzleOptions{AllowAttacks: p.allowAttacks}
	if slices.Contains(s.flags, "--base=1") {
		opts.Base = notation.Base1
	}
	if p.file, err = notation.ReadPuzzleFile(ctx, file, opts); err != nil {
		return 0, fmt.Errorf("%s: %w", name, err)
	}
	notePuzzleFile(s, name, p.file)
	return p.file.N, nil
}

// notePuzzleFile tells the user where a file may not have been read as they meant it.
func notePuzzleFile(s *session, name string, file notation.PuzzleFile) {
	if lines := file.PassedOver; len(lines) > 0 {
		s.note(oneLine(fmt.Sprintf("note: %s: read N=%d with %s and %s, and passed over %s of other text, from line %d", name, file.N,
			plural(len(file.Fixed), "queen"), plural(len(file.Blocked), "blocked square"), plural(len(lines), "line"), lines[0])))
	}
	if hasNoFreeSquare(file.Puzzle) {
		s.note(oneLine("note: " + name + ": every square without a queen is blocked, since x, * and # block a square; write . for a free one"))
	}
}

func hasNoFreeSquare(p board.Puzzle) bool {
	return len(p.Blocked) > 0 && len(p.Fixed)+len(p.Blocked) == p.N*p.N
}

// sizes is load for a command whose argument, N or A..B, the file may stand in for.
func (p *puzzleFlags) sizes(ctx context.Context, s *session, command string, args []string) (first, last int, err error) {
	n, err := p.load(ctx, s)
	if err != nil {
		return 0, 0, err
	}
	if n == 0 && p.given() && len(args) > 0 {
		n, _ = parseSize(args[0], board.MaxSize) // 0 for a range, or for a fault that parseSizes reports
	}
	switch {
	case n > board.MaxPuzzleSize:
		return 0, 0, board.InputErrorf("%s takes a puzzle with N from 1 to %d, not %d; for one solution, run: %s", command, board.MaxPuzzleSize, n, solveInstead(s, n))
	case len(args) == 0 && n > 0:
		return n, n, nil
	case len(args) == 0:
		return 0, 0, board.InputErrorf("%s needs N, as in: nqueens %[1]s 8", command)
	case p.given():
		return parseSizes(args[0], board.MaxPuzzleSize)
	}
	return parseSizes(args[0], backtrack.MaxSize)
}

// on returns the puzzle for a board of size n, counted from 0. ROW,COL is taken to
// count from base.
func (p *puzzleFlags) on(n, base int) (board.Puzzle, error) {
	if p.path != "" && n != p.file.N {
		return board.Puzzle{}, board.InputErrorf("the puzzle has N=%d, not %d; leave the size out", p.file.N, n)
	}
	puzzle := board.Puzzle{N: n, Fixed: slices.Clone(p.file.Fixed), Blocked: slices.Clone(p.file.Blocked)}
	inFile := setOf(puzzle.Fixed)
	for _, typed := range p.blocked {
		square, err := typed.on(n, base)
		if err != nil {
			return puzzle, err
		}
		if inFile[square] {
			return puzzle, board.InputErrorf("%v is where the puzzle has a queen", typed)
		}
		puzzle.Blocked = append(puzzle.Blocked, square)
	}
	isBlocked, typedAs := setOf(puzzle.Blocked), map[board.Square]typedSquare{}
	for _, typed := range p.fixed {
		queen, err := typed.on(n, base)
		if err != nil {
			return puzzle, err
		}
		if isBlocked[queen] {
			return puzzle, board.InputErrorf("%v is on a blocked square", typed)
		}
		if _, isRepeat := typedAs[queen]; !isRepeat && !inFile[queen] {
			puzzle.Fixed, typedAs[queen] = append(puzzle.Fixed, queen), typed
		}
	}
	if attack, ok := errors.AsType[*board.AttackError](board.CheckQueens(n, puzzle.Fixed)); ok && !p.allowAttacks {
		return puzzle, typedAs[attack.B].attackError(attack, n, base)
	}
	return puzzle, nil
}

func setOf(squares []board.Square) map[board.Square]bool {
	set := make(map[board.Square]bool, len(squares))
	for _, square := range squares {
		set[square] = true
	}
	return set
}

// inChessNames reports whether the user gave the puzzle in the names of chess, and
// never as a row and a column.
func (p *puzzleFlags) inChessNames() bool {
	typed := slices.Concat(p.fixed, p.blocked)
	if len(typed) == 0 {
		return p.file.ChessNames
	}
	return areChessSquares(typed)
}

// markIn has an output's pictures show the puzzle that on returned, in the user's coordinates.
func (p *puzzleFlags) markIn(output *boardOutput, puzzle board.Puzzle) {
	output.puzzle, output.chessNames = &puzzle, p.inChessNames()
}

// solveInstead returns the solve command for the puzzle of this command line.
func solveInstead(s *session, n int) string {
	words := []string{"solve", fmt.Sprint(n)}
	for _, flag := range s.flags {
		name, value, _ := strings.Cut(flag, "=")
		if slices.Contains([]string{"--fix", "--block", "--puzzle", "--base"}, name) {
			words = append(words, name, value)
		}
	}
	return commandLine(words)
}
