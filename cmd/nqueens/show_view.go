package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/term"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/enumerate"
)

const (
	maxDrawnSize = board.MaxPuzzleSize
	cellWidth    = 3
	namedAttacks = 10

	// mostInCommand is the most squares that a suggested command spells out.
	mostInCommand = 12

	blockedCell  = " x "
	freeCell     = " . "
	safeCell     = " Q "
	attackedCell = "(Q)"
	crossingCell = " + "
)

// A boardView is how show puts a board into text: in the source's own terms.
type boardView struct {
	n, base int
	chess   bool // squares are named as in chess, not numbered
	puzzle  board.Puzzle
}

func (v boardView) print(w io.Writer, queens []board.Square, found enumerate.Inspection) {
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	onTerminal := err == nil && width > 0
	if v.n > maxDrawnSize || onTerminal && (v.n+1)*cellWidth > width {
		fmt.Fprintln(w, "The board is too wide to draw here; -o makes a picture.")
	} else {
		v.draw(w, queens, onTerminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb")
	}
	v.describe(w, found)
	if command := v.finishingCommand(queens, found); command != "" {
		fmt.Fprintf(w, "To fill its %s, run: %s\n", plural(v.n-found.Queens, "open row"), command)
	}
}

func (v boardView) draw(w io.Writer, queens []board.Square, inColour bool) {
	cells := cellsOf(v.n, queens)
	for _, square := range v.puzzle.Blocked {
		cells[square] = cmp.Or(cells[square], blockedCell)
	}
	header := strings.Repeat(" ", cellWidth)
	for col := range v.n {
		header += fmt.Sprintf("%2s ", v.columnName(col))
	}
	fmt.Fprintln(w, strings.TrimRight(header, " "))
	for row := range v.n {
		text := fmt.Sprintf("%2s ", v.rowName(row))
		for col := range v.n {
			cell := cmp.Or(cells[board.Square{Row: row, Col: col}], freeCell)
			if inColour && !slices.Contains([]string{freeCell, safeCell, blockedCell}, cell) {
				cell = "\x1b[31m" + cell + "\x1b[0m"
			}
			text += cell
		}
		fmt.Fprintln(w, strings.TrimRight(text, " "))
	}
	fmt.Fprintln(w)
}

// cellsOf returns the squares that hold a queen or a line of attack.
func cellsOf(n int, queens []board.Square) map[board.Square]string {
	cells := map[board.Square]string{}
	for _, queen := range queens {
		cells[queen] = safeCell
	}
	for from, to := range board.AttacksAmong(n, queens).Direct() {
		cells[from], cells[to] = attackedCell, attackedCell
		down, right := cmp.Compare(to.Row, from.Row), cmp.Compare(to.Col, from.Col)
		line := "---"
		if down > 0 {
			line = [...]string{" / ", " | ", ` \ `}[right+1]
		}
		for at := (board.Square{Row: from.Row + down, Col: from.Col + right}); at != to; at.Row, at.Col = at.Row+down, at.Col+right {
			if cells[at] == "" {
				cells[at] = line
			} else {
				cells[at] = crossingCell
			}
		}
	}
	return cells
}

func (v boardView) describe(w io.Writer, found enumerate.Inspection) {
	verdict := "not a solution"
	switch {
	case found.Valid:
		verdict = "a solution"
	case found.Queens != v.n:
		verdict += ", with " + plural(found.Queens, "queen") + " on the board"
	case len(found.OnBlocked)+len(found.FixedMissing) > 0:
		verdict += " of the puzzle"
	}
	fmt.Fprintf(w, "N=%d: %s; %s, %s\n", v.n, verdict, plural(found.AttackingPairs, "attacking pair"), plural(found.SafePairs, "safe pair"))
	v.name(w, found.OffBoard, "is off the board")
	v.name(w, found.OnBlocked, "is blocked, but has a queen")
	v.name(w, found.FixedMissing, "is fixed, but has no queen")
	for _, pair := range found.Attacks[:min(len(found.Attacks), namedAttacks)] {
		fmt.Fprintf(w, "  %s and %s share a %s\n", v.squareName(pair[0]), v.squareName(pair[1]), (&board.AttackError{A: pair[0], B: pair[1]}).Line())
	}
	if found.AttackingPairs > namedAttacks {
		fmt.Fprintf(w, "  ... and %d more\n", found.AttackingPairs-namedAttacks)
	}
	if found.Valid {
		fmt.Fprintf(w, "Turns and reflections make a class of %s%s\n", plural(*found.ClassSize, "board"), v.representative(found.Representative))
	}
	if found.Rank != nil {
		fmt.Fprintf(w, "Its rank is %d: it is on that line of nqueens list %d\n", *found.Rank, v.n)
	}
}

// name says the same of each of the first few squares.
func (v boardView) name(w io.Writer, squares []board.Square, fault string) {
	for _, square := range squares[:min(len(squares), namedAttacks)] {
		fmt.Fprintf(w, "  %s %s\n", v.squareName(square), fault)
	}
}

// finishingCommand returns the solve command for a board whose only fault is its
// open rows, if that command is short, and otherwise "".
func (v boardView) finishingCommand(queens []board.Square, found enumerate.Inspection) string {
	faults := len(found.Attacks) + len(found.OffBoard) + len(found.OnBlocked) + len(found.FixedMissing)
	if faults > 0 || found.Valid || len(queens)+len(v.puzzle.Blocked) > mostInCommand {
		return ""
	}
	words := slices.Concat([]string{"solve", strconv.Itoa(v.n)}, v.asFlag("--fix", queens), v.asFlag("--block", v.puzzle.Blocked))
	if v.base != 0 {
		words = append(words, "--base", strconv.Itoa(v.base))
	}
	return commandLine(words)
}

func (v boardView) asFlag(flag string, squares []board.Square) []string {
	if len(squares) == 0 {
		return nil
	}
	var names []string
	for _, square := range squares {
		names = append(names, v.squareName(square))
	}
	return []string{flag, strings.Join(names, ",")}
}

func (v boardView) representative(least board.Board) string {
	if v.n > maxDrawnSize {
		return "; --json gives its representative"
	}
	text := shiftedBoard(least, v.base).String()
	if v.chess {
		var squares []string
		for _, queen := range least.Queens() {
			squares = append(squares, v.squareName(queen))
		}
		text = strings.Join(squares, " ")
	}
	return ", whose representative is " + text
}

func (v boardView) squareName(s board.Square) string {
	if v.chess {
		return notation.SquareName(v.n, s)
	}
	return shifted(s, v.base).String()
}

func (v boardView) rowName(row int) string {
	if v.chess {
		return strconv.Itoa(v.n - row)
	}
	return strconv.Itoa(row + v.base)
}

func (v boardView) columnName(col int) string {
	if v.chess {
		return strings.TrimSuffix(notation.SquareName(1, board.Square{Col: col}), "1")
	}
	return strconv.Itoa(col + v.base)
}
