package notation_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// An author makes up programs that print boards.
type author struct{ *rand.Rand }

func (a author) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

// A style prints a board without a final line ending.
type style func(b board.Board) string

func eachQueen(b board.Board, separator string, item func(row, col int) string) string {
	return strings.Trim(joined(b, separator, item), "«»")
}

func (a author) enclose(inner style) style {
	before, after, _ := strings.Cut(a.pick("_", "_", "[_]", "(_)", "{ _ }", "List(_)"), "_")
	return func(b board.Board) string { return before + inner(b) + after }
}

func (a author) listStyle() style {
	base, separator, format := a.IntN(2), a.pick(" ", " ", ",", ", ", "\t", ";", "-", " | "), a.pick("%d", "%d", "%d", "%2d", "%d.0")
	return a.enclose(func(b board.Board) string {
		return eachQueen(b, separator, func(_, col int) string { return fmt.Sprintf(format, col+base) })
	})
}

func (a author) pairStyle() style {
	base, separator := a.IntN(2), a.pick(" ", ", ", ", ", "\n")
	format := a.pick("(%d,%d)", "(%d, %d)", "[%d, %d]", "q(%d,%d)", "Q[%d]=%d", "x%d=%d", "row %d col %d", `{"row": %d, "col": %d}`, "%d->%d")
	return func(b board.Board) string {
		return eachQueen(b, separator, func(row, col int) string { return fmt.Sprintf(format, row+base, col+base) })
	}
}

func (a author) chessStyle() style {
	if a.IntN(4) == 0 {
		return func(b board.Board) string {
			ranks := eachQueen(b, "/", func(_, col int) string { return fmt.Sprintf("%dQ%d", col, len(b)-1-col) })
			return strings.ReplaceAll(ranks, "0", "")
		}
	}
	format, separator := a.pick("%c%d", "%c%d", "Q%c%d", `"%c%d":"wQ"`), a.pick(" ", ", ", ",")
	return a.enclose(func(b board.Board) string {
		return eachQueen(b, separator, func(row, col int) string { return fmt.Sprintf(format, 'a'+col, len(b)-row) })
	})
}

func (a author) packedStyle() style {
	base, kind := a.IntN(2), a.IntN(4)
	return func(b board.Board) string {
		row := func(col int, queen, empty string) string {
			return strings.Repeat(empty, col) + queen + strings.Repeat(empty, len(b)-1-col)
		}
		switch kind {
		case 0:
			return eachQueen(b, "", func(_, col int) string { return fmt.Sprint(col + base) })
		case 1:
			return eachQueen(b, "", func(_, col int) string { return row(col, "1", "0") })
		case 2:
			return `["` + eachQueen(b, `", "`, func(_, col int) string { return row(col, "Q", ".") }) + `"]`
		}
		var model strings.Builder
		for square := range len(b) * len(b) {
			if b[square/len(b)] != square%len(b) {
				model.WriteByte('-')
			}
			fmt.Fprint(&model, square+1, " ")
		}
		return model.String() + "0"
	}
}

func (a author) gridStyle() style {
	marks := strings.Split(a.pick("Q . .", "Q . .", "Q _ _", "X - -", "* . .", "1 0 0", "♛ □ ■", "Q # .", "R + +", "@ o o"), " ")
	wall, pad := a.pick("", " ", " ", "|", "|"), a.pick("", "", " ")
	isNumbered, hasRules := a.IntN(4) == 0, a.IntN(2) == 0
	if wall == "|" && marks[0] != "1" && a.IntN(2) == 0 {
		marks[1] = " "
	}
	return func(b board.Board) string {
		indent, between := "", "\n"
		if isNumbered {
			indent = "  "
		}
		rule := indent + strings.Repeat("+"+strings.Repeat("-", 1+2*len(pad)), len(b)) + "+"
		if hasRules && wall == "|" {
			between = "\n" + rule + "\n"
		}
		rows := eachQueen(b, between, func(row, queen int) string {
			line := wall
			if isNumbered {
				line = fmt.Sprintf("%d %s", len(b)-row, wall)
			}
			for col := range b {
				mark := marks[1+(row+col)%2]
				if col == queen {
					mark = marks[0]
				}
				line += pad + mark + pad + wall
			}
			return line
		})
		if between != "\n" {
			return rule + "\n" + rows + "\n" + rule
		}
		return rows
	}
}

// fill puts the board's number for each # of a line, N for each $, and a number of
// any length for each ?.
func (a author) fill(line string, number, n int) string {
	line = strings.NewReplacer("#", fmt.Sprint(number), "$", fmt.Sprint(n)).Replace(line)
	for strings.Contains(line, "?") {
		line = strings.Replace(line, "?", fmt.Sprint(a.IntN([]int{5, 30, 3000, 100000}[a.IntN(4)])), 1)
	}
	return line
}

// file prints boards of one size among titles, counters, totals and log lines.
func (a author) file(boards []board.Board) string {
	show := []func() style{a.listStyle, a.listStyle, a.pairStyle, a.chessStyle, a.packedStyle, a.gridStyle, a.gridStyle}[a.IntN(7)]()
	opening := a.pick("", "", "$-Queens\n", "N = $\n", "Solving for $ queens...\n\n", "Population size: ?\nMutation rate: 0.?\n", "$\n", "=== results ===\n")
	title := a.pick("", "", "", "Solution #\n", "--- Board # ---\n", "Generation ?, fitness ?\n", "Moves made: ?\n", "2024-05-06 12:30:07 INFO found one after ? steps\n")
	label, tail := a.pick("", "", "", "Solution #: ", "#) ", "best = ", "[12:30:07] run #: "), a.pick("", "", "", "  fitness=?", " (? steps)")
	after := a.pick("", "", "\n", "\n", "Time: ? ms\n", "----------------------------------------\n")
	closing := a.pick("", "", "Total: #\n", "# solutions\n", "Found # solutions in 0.? s\n", "...\nDone\n", "nodes ?, backtracks ?\n")
	n := len(boards[0])
	text := a.fill(opening, 0, n)
	for i, b := range boards {
		text += a.fill(title, i+1, n)
		if shown := show(b); strings.Contains(shown, "\n") {
			text += shown + "\n"
		} else {
			text += a.fill(label, i+1, n) + shown + a.fill(tail, i+1, n) + "\n"
		}
		text += a.fill(after, i+1, n)
	}
	return text + a.fill(closing, len(boards), n)
}

// spoil moves or swaps queens of one board until it is no solution.
func (a author) spoil(boards []board.Board) []board.Board {
	boards = slices.Clone(boards)
	at := a.IntN(len(boards))
	b := slices.Clone(boards[at])
	for b.Check() == nil {
		if i, j := a.IntN(len(b)), a.IntN(len(b)); a.IntN(2) == 0 {
			b[i] = j
		} else {
			b[i], b[j] = b[j], b[i]
		}
	}
	boards[at] = b
	return boards
}

// eachRandomFile calls try with seeded files, each whole and with one board spoiled.
func eachRandomFile(files int, try func(text, spoiled string, boards []board.Board)) {
	all := map[int][]board.Board{}
	for seed := range uint64(files) {
		a := author{rand.New(rand.NewPCG(seed, 1))}
		n := 4 + a.IntN(5)
		if all[n] == nil {
			all[n] = solutions(n)
		}
		var boards []board.Board
		for _, i := range a.Perm(len(all[n]))[:1+a.IntN(min(len(all[n]), 8))] {
			boards = append(boards, all[n][i])
		}
		file := func(boards []board.Board) string { return author{rand.New(rand.NewPCG(seed, 2))}.file(boards) }
		try(file(boards), file(a.spoil(boards)), boards)
	}
}

func TestRandomLayoutsReadBackOrAreRefused(t *testing.T) {
	files, refused := 1000, 0
	if testing.Short() {
		files = 300
	}
	same := func(r notation.Record, b board.Board) bool { return slices.Equal(r.Board, b) }
	eachRandomFile(files, func(text, spoiled string, boards []board.Board) {
		if got, ok := passes(spoiled); ok {
			t.Errorf("a spoiled file passes as %v:\n%s", got, spoiled)
		}
		records, summary, err := readAll(strings.NewReader(text), notation.ReadOptions{})
		if errors.Is(err, board.ErrInput) {
			refused++
			t.Logf("refused, %v:\n%s", err, text)
			return
		}
		if err != nil || !slices.EqualFunc(records, boards, same) {
			t.Errorf("got %v, %v, want %v, from\n%s", records, err, boards, text)
		} else if records, _, err := readAll(strings.NewReader(text), summary.Layout); err != nil || !slices.EqualFunc(records, boards, same) {
			t.Errorf("with its own layout, %+v: got %v, %v, from\n%s", summary.Layout, records, err, text)
		}
	})
	if t.Logf("%d of %d files refused", refused, files); refused > files/100 {
		t.Error("that is more than 1 in 100")
	}
}
