package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"regexp"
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
	file           board.Puzzle
}

func (p *puzzleFlags) options() []option {
	return grouped(puzzleGroup,
		squareOption("fix", "a solution must have a queen on this square, given as ROW,COL or as a1; may be repeated", &p.fixed),
		squareOption("block", "a solution must have no queen on this square; may be repeated", &p.blocked),
		option{name: "puzzle", value: fileValue, set: func(path string) error {
			if p.path != "" {
				return board.InputErrorf("give one file; --fix and --block can add to it")
			}
			p.path = path
			return nil
		}, help: "take N, fixed queens and blocked squares from this file, or from - for standard input: " +
			"a grid of Q, x and ., or a CSPLib parameter file"},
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
	if p.file, err = notation.ReadPuzzle(ctx, file); err != nil {
		return 0, fmt.Errorf("%s: %w", name, err)
	}
	return p.file.N, nil
}

// sizes is load for a command whose argument, N or A..B, the file may stand in for.
func (p *puzzleFlags) sizes(ctx context.Context, s *session, command string, args []string) (first, last int, err error) {
	n, err := p.load(ctx, s)
	switch {
	case err != nil || len(args) == 0 && n > 0:
		return n, n, err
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
	for _, typed := range p.blocked {
		square, err := typed.on(n, base)
		if err != nil {
			return puzzle, err
		}
		if slices.Contains(puzzle.Fixed, square) {
			return puzzle, board.InputErrorf("%v is where the puzzle has a queen", typed)
		}
		puzzle.Blocked = append(puzzle.Blocked, square)
	}
	for _, typed := range p.fixed {
		queen, err := typed.on(n, base)
		if err != nil {
			return puzzle, err
		}
		if slices.Contains(puzzle.Blocked, queen) {
			return puzzle, board.InputErrorf("%v is on a blocked square", typed)
		}
		for _, earlier := range puzzle.Fixed {
			if earlier != queen && earlier.Attacks(queen) {
				return puzzle, typed.attackError(earlier, queen, n, base)
			}
		}
		puzzle.Fixed = append(puzzle.Fixed, queen)
	}
	return puzzle, nil
}

// A typedSquare is the value of a flag, whose place may depend on N and the base.
type typedSquare struct {
	flag, text string
	algebraic  bool
	row, col   int // if algebraic, the rank and the file, from 1
}

var algebraicSquare = regexp.MustCompile(`^([a-z]{1,2})(\d{1,4})$`)

func squareOption(flag, help string, squares *[]typedSquare) option {
	return option{name: flag, value: "SQUARE", help: help, set: func(text string) error {
		s, err := parseSquare(flag, text)
		*squares = append(*squares, s)
		return err
	}}
}

func parseSquare(flag, text string) (s typedSquare, err error) {
	s = typedSquare{flag: flag, text: strings.ToLower(strings.TrimSpace(text))}
	if parts := algebraicSquare.FindStringSubmatch(s.text); parts != nil {
		for _, letter := range parts[1] {
			s.col = 26*s.col + int(letter-'a') + 1
		}
		s.algebraic = true
		s.row, err = parseNumber(parts[2], 0, unbounded)
		return s, err
	}
	rowText, colText, _ := strings.Cut(text, ",")
	if s.row, err = parseNumber(rowText, math.MinInt32, math.MaxInt32); err == nil {
		s.col, err = parseNumber(colText, math.MinInt32, math.MaxInt32)
	}
	if err != nil {
		return s, board.InputErrorf("%q is not a row and a column, such as 0,3, or a square such as d8", text)
	}
	return s, nil
}

func (s typedSquare) String() string { return "--" + s.flag + " " + s.text }

func (s typedSquare) on(n, base int) (board.Square, error) {
	square := board.Square{Row: s.row - base, Col: s.col - base}
	extent := fmt.Sprintf("rows and columns run from %d to %d", base, n-1+base)
	if s.algebraic {
		square = board.Square{Row: n - s.row, Col: s.col - 1}
		extent = "squares run from a1 to " + notation.SquareName(n, board.Square{Col: n - 1})
	}
	if !square.IsOn(n) {
		return square, board.InputErrorf("%v is off the board; %s", s, extent)
	}
	return square, nil
}

// attackError names the queens in the way that s was written.
func (s typedSquare) attackError(earlier, queen board.Square, n, base int) error {
	if s.algebraic {
		return board.InputErrorf("--fix: the queens at %s and %s attack each other; move one of them", notation.SquareName(n, earlier), s.text)
	}
	return board.InputErrorf("--fix: %w; move one of them", &board.AttackError{A: shifted(earlier, base), B: shifted(queen, base)})
}
