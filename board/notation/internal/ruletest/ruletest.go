// Package ruletest lets the reader's packages test a rule with a small file on each side of it.
package ruletest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation"
)

// Boards that the tests share, each with its line ending.
const (
	Four       = "1 3 0 2\n"
	OtherFour  = "2 0 3 1\n"
	Five       = "0 2 4 1 3\n"
	Eight      = "0 4 7 5 2 6 1 3\n"
	OtherEight = "0 5 7 2 6 3 1 4\n"
	Grid       = ". Q . .\n. . . Q\nQ . . .\n. . Q .\n" // Four, drawn
	OtherGrid  = ". . Q .\nQ . . .\n. . . Q\n. Q . .\n"
	Matrix     = "0 1 0 0\n0 0 0 1\n1 0 0 0\n0 0 1 0\n"
)

// A Side is a file and its outcome: the columns of each board, and "!3" for damage at line 3.
// A refusal is "?3" if it names line 3, and "?" if it names none.
type Side struct {
	Text, Want string
	Options    notation.ReadOptions
}

// Reads returns a side without flags.
func Reads(text, want string) Side { return Side{Text: text, Want: want} }

// With returns the side with flags.
func (s Side) With(format notation.Format, size int) Side {
	s.Options.Format, s.Options.Size = format, size
	return s
}

// Rules maps the name of a rule or a threshold to files on each side of it.
type Rules map[string][]Side

// Check reads every file.
func (rules Rules) Check(t *testing.T) {
	t.Helper()
	for name, sides := range rules {
		for _, side := range sides {
			if got, err := outcome(t, side); got != side.Want {
				t.Errorf("%s: %.200q gives %.80q, want %.80q (error: %.100v)", name, side.Text, got, side.Want, err)
			}
		}
	}
}

func outcome(t *testing.T, side Side) (string, error) {
	var parts []string
	_, err := notation.Read(t.Context(), strings.NewReader(side.Text), side.Options, func(r notation.Record) error {
		if r.Err != nil {
			parts = append(parts, fmt.Sprintf("!%d", r.Line))
		} else {
			parts = append(parts, strings.ReplaceAll(r.Board.String(), " ", ""))
		}
		return nil
	})
	if err == nil {
		return strings.Join(parts, " "), nil
	}
	if rest, hasLine := strings.CutPrefix(err.Error(), "line "); hasLine {
		line, _, _ := strings.Cut(rest, ":")
		return "?" + line, err
	}
	return "?", err
}

// Draw returns the grid of some columns, with a mark for queens and one for empty squares.
func Draw(queen, empty string, cols ...int) string {
	var grid strings.Builder
	for _, col := range cols {
		grid.WriteString(strings.Repeat(empty, col) + queen + strings.Repeat(empty, len(cols)-1-col) + "\n")
	}
	return grid.String()
}
