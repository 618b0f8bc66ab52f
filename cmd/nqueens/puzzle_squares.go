package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// A typedSquare is a square as the user named it. Its place may depend on N, since
// chess counts ranks from the bottom, and on the base.
type typedSquare struct {
	flag, text string // the flag is "" for an argument
	algebraic  bool   // it is named as in chess
	row, col   int    // if algebraic, the rank and the file, from 1
}

func squareOption(flag, help string, squares *[]typedSquare) option {
	return option{name: flag, value: "SQUARES", help: help, set: func(text string) error {
		typed, err := parseSquares(flag, text)
		*squares = append(*squares, typed...)
		return err
	}}
}

// The ways to name a square, each with what must follow it. A pair without brackets
// cannot be followed by a comma: 1,2,3,4 might as well be a board.
var squareForms = sync.OnceValue(func() []*regexp.Regexp {
	const pair = `([-+]?\d{1,9})\s*,\s*([-+]?\d{1,9})`
	return []*regexp.Regexp{
		regexp.MustCompile(`^(([a-z]{1,5})(\d{1,8}))([\s,;]+|$)`),
		regexp.MustCompile(`^([(\[]\s*` + pair + `\s*[)\]])[\s,;]*`),
		regexp.MustCompile(`^(` + pair + `)([\s;]+|$)`),
	}
})

// parseSquares reads one square or several: "b4,d5", "(1,2) (3,5)" or "1,2".
func parseSquares(flag, text string) (squares []typedSquare, err error) {
	for rest := strings.ToLower(strings.TrimSpace(text)); rest != "" || squares == nil; {
		square, length := firstSquare(rest)
		if length == 0 {
			return nil, board.InputErrorf("%q is not a row and a column, such as 0,3, or a square such as d8; several are written b4,d5 or '(0,3),(2,4)'", text)
		}
		square.flag = flag
		squares, rest = append(squares, square), rest[length:]
	}
	return squares, nil
}

// firstSquare returns the square that text starts with, and how much of the text it
// takes, which is 0 if there is none.
func firstSquare(text string) (s typedSquare, length int) {
	for _, form := range squareForms() {
		parts := form.FindStringSubmatch(text)
		if parts == nil {
			continue
		}
		first, notNumber := strconv.Atoi(parts[2])
		second, _ := strconv.Atoi(parts[3]) // the pattern allows only a number that fits
		if notNumber == nil {
			return typedSquare{text: parts[1], row: first, col: second}, len(parts[0])
		}
		s = typedSquare{text: parts[1], algebraic: true, row: second}
		for _, letter := range parts[2] { // after z come aa, ab and so on
			s.col = 26*s.col + int(letter-'a') + 1
		}
		return s, len(parts[0])
	}
	return s, 0
}

func areChessSquares(squares []typedSquare) bool {
	return !slices.ContainsFunc(squares, func(s typedSquare) bool { return !s.algebraic })
}

func (s typedSquare) String() string {
	if s.flag == "" {
		return s.text
	}
	return "--" + s.flag + " " + s.text
}

// on returns the square's place on a board of size n, counted from 0.
func (s typedSquare) on(n, base int) (board.Square, error) {
	square := board.Square{Row: s.row - base, Col: s.col - base}
	if s.algebraic {
		square = board.Square{Row: n - s.row, Col: s.col - 1}
	}
	switch {
	case square.IsOn(n):
		return square, nil
	case s.algebraic:
		return square, board.InputErrorf("%v is off the board; squares run from a1 to %s", s, notation.SquareName(n, board.Square{Col: n - 1}))
	default:
		return square, board.InputErrorf("%v is off the board; rows and columns run from %d to %d", s, base, n-1+base)
	}
}

// attackError names two queens in the way that s, the second, was written.
func (s typedSquare) attackError(attack *board.AttackError, n, base int) error {
	problem := (&board.AttackError{A: shifted(attack.A, base), B: shifted(attack.B, base)}).Error()
	if s.algebraic {
		problem = fmt.Sprintf("the queens at %s and %s attack each other", notation.SquareName(n, attack.A), s.text)
	}
	return board.InputErrorf("--fix: %s; move one of them", problem)
}
