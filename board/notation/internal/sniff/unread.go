package sniff

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// refuseUnread refuses text that could hold boards, but not under the layout. To
// pass over it, or to call it wrong, might give a wrong verdict.
func (s *sample) refuseUnread() error {
	if s.From != nil {
		return nil
	}
	for _, g := range s.groups {
		if line, problem := s.unreadGroup(g); problem != "" {
			return board.InputErrorf("line %d: %s", line, problem)
		}
	}
	for i := range s.passages {
		if problem := s.unreadLine(&s.passages[i]); problem != "" {
			return board.InputErrorf("line %d: %s", s.passages[i].Line, problem)
		}
	}
	return nil
}

const (
	maxWords  = 64 // that are looked at in a line
	byColumns = "this table seems to be stored column by column; transpose it, so that each board has a line"
	asText    = "; write the boards as lists of columns, pick others with --match, or take the numbers as they stand with --from text"
)

func (s *sample) unreadGroup(g *group) (line int, problem string) {
	first := g.pieces[0]
	at := slices.IndexFunc(g.boards, func(b parse.Piece) bool { return len(b.Cols) >= beyondChance && b.Solves() })
	if at >= 0 && g.form.Role != layout.Boards && s.Size == 0 && !s.isExplained(g) {
		return g.boards[at].Line, "this is a solution, but most lines like it are no boards; read them with --from " + g.Notation.Flag() +
			", or pick the lines of boards with --match"
	}
	if g.solved == 0 && !s.hasSolutions && s.Size == 0 {
		switch {
		case isStoredByColumns(g):
			return first.Line, byColumns
		case hasLineForEachQueen(g):
			return first.Line, "this table seems to have a line for each queen; give it a header such as solution,row,col"
		}
	}
	if g.Notation != layout.Numbers || g.form.Wrap != layout.NoWrap {
		return 0, ""
	}
	matrixRows := 0
	for i := range g.boards {
		b := &g.boards[i]
		if len(b.Cols) < layout.MinSize || b.Sound() {
			continue
		}
		if isMatrixRow(b.Cols) {
			matrixRows++
		}
		switch n := len(b.Cols); {
		case s.Size == 0 && runLength(b.Cols) > 0 && (g.solved == 0 || !s.Sizes[n]):
			return b.Line, fmt.Sprintf("boards seem to run together here; to cut them apart, give --size %d", runLength(b.Cols))
		case g.solved > 0 && b.Fits():
		case s.areMasks(g, b):
			return b.Line, "bit masks are not read" + asText
		case s.isUndrawn(fromSquares(b.Cols, 0), fromSquares(b.Cols, 1)):
			return b.Line, "square numbers are read only with --from dimacs, and if they count from 1" + asText
		}
	}
	if g.solved == 0 && 2*matrixRows > len(g.boards) && matrixRows > 1 {
		cure := "--from grid"
		if slices.Max(first.Cols) == 1 && slices.Min(first.Cols) == 0 && count(first.Cols, func(v *int) bool { return *v == 0 }) == 1 {
			cure = "--queen 0"
		}
		return first.Line, "these may be the rows of a matrix; read it with " + cure + ", or take them as lists of columns with --from text"
	}
	return 0, ""
}

func solves(values []int) bool {
	p := parse.Piece{Shape: layout.Shape{Notation: layout.Numbers}, Cols: values}
	return len(values) >= layout.MinSize && p.Solves()
}

// isOtherBoard reports whether columns are a solution, or a board of the file's size.
func (s *sample) isOtherBoard(cols []int) bool {
	return solves(cols) || s.Sizes[len(cols)] && len(cols) > 5
}

// isUndrawn reports whether one reading of a line is a board, and no grid shows any.
func (s *sample) isUndrawn(readings ...[]int) bool {
	isDrawn := func(cols []int) bool {
		return cols != nil && slices.ContainsFunc(s.boards, func(b parse.Piece) bool { return b.Shows() && slices.Equal(b.Cols, cols) })
	}
	return slices.ContainsFunc(readings, s.isOtherBoard) && !slices.ContainsFunc(readings, isDrawn)
}

// areMasks reports whether a list has a bit for each queen. Rising powers of two may
// as well be counts of threads, so there the label decides.
func (s *sample) areMasks(g *group, b *parse.Piece) bool {
	cols := fromMasks(b.Cols)
	if s.isOtherBoard(cols) && !slices.IsSorted(cols) {
		return true
	}
	return cols != nil && s.Sizes[len(cols)] && slices.Max(cols) < len(cols) && !b.Fits() &&
		g.form.Role != layout.Boards && (g.isNamed() || aboutMasks().Match(g.label))
}

func fromMasks(masks []int) (cols []int) {
	for _, mask := range masks {
		if mask <= 0 || bits.OnesCount(uint(mask)) != 1 {
			return nil
		}
		cols = append(cols, bits.TrailingZeros(uint(mask)))
	}
	return cols
}

func fromSquares(squares []int, first int) (cols []int) {
	for row, square := range slices.Sorted(slices.Values(squares)) {
		if square < first || (square-first)/len(squares) != row {
			return nil
		}
		cols = append(cols, (square-first)%len(squares))
	}
	return cols
}

// runLength returns N if the values are several permutations of that size, with a
// solution among them.
func runLength(values []int) int {
	n := slices.Max(values) + 1 - min(1, slices.Min(values))
	if n < layout.MinSize || len(values) < 2*n || len(values)%n != 0 {
		return 0
	}
	solved := 0
	for part := range slices.Chunk(values, n) {
		if solves(part) {
			solved++
		}
	}
	if 2*solved < len(values)/n {
		return 0
	}
	return n
}

// isMatrixRow reports whether all values but one are the same.
func isMatrixRow(values []int) bool {
	sorted := slices.Sorted(slices.Values(values))
	last := len(sorted) - 1
	return sorted[0] != sorted[last] && (sorted[0] == sorted[last-1] || sorted[1] == sorted[last])
}

// isStoredByColumns reports whether the first two columns of a table are solutions.
func isStoredByColumns(g *group) bool {
	var columns [2][]int
	for i, p := range g.pieces {
		if i > 0 && p.Passage > g.pieces[i-1].Passage+1 || g.Notation != layout.Numbers || len(p.Cols) < 2 {
			break
		}
		columns[0], columns[1] = append(columns[0], p.Cols[len(p.Cols)-2]), append(columns[1], p.Cols[len(p.Cols)-1])
	}
	return solves(columns[0]) && solves(columns[1])
}

// hasLineForEachQueen reports whether the last two columns of a table start with
// the rows and columns of a solution.
func hasLineForEachQueen(g *group) bool {
	p := parse.Piece{Shape: layout.Shape{Notation: layout.Pairs}}
	for _, row := range g.pieces[:min(len(g.pieces), 64)] {
		if n := len(row.Cols); g.Notation == layout.Numbers && n > 2 && n < 6 && row.Cols[0] == g.pieces[0].Cols[0] {
			if p.Rows, p.Cols = append(p.Rows, row.Cols[n-2]), append(p.Cols, row.Cols[n-1]); !p.Short() && p.Solves() {
				return true
			}
		}
	}
	return false
}

var (
	columnObjects = text.Pattern(`^\s*\{\s*"\w+": ?\{\s*"0": ?\d+`)
	aboutMasks    = text.Pattern(`(?i)mask|\bbit`)
	rankFirst     = text.Pattern(`\b(?:\d\d?[a-zA-Z][ ,]+){3,}\d\d?[a-zA-Z]\b`)
	spacedLetters = text.Pattern(`\b(?:[a-z][ ,]+){3,}[a-z]\b|\b(?:[A-Z][ ,]+){3,}[A-Z]\b`)
)

func (s *sample) unreadLine(p *parse.Passage) string {
	if p.Number == 1 && columnObjects().Match(p.Text) && !slices.ContainsFunc(s.groups, func(g *group) bool { return g.solved > 0 }) {
		return byColumns
	}
	if p.Frame || slices.ContainsFunc(p.Pieces, func(piece parse.Piece) bool { return parse.IsBoard(s.Layout, &piece) }) {
		return ""
	}
	if t := text.Trim(p.Text); len(t) >= 25 && len(bytes.Trim(t, "01")) == 0 {
		if ones := bytes.Count(t, []byte{'1'}); ones >= layout.MinSize && len(t) >= layout.MinSize*ones {
			return fmt.Sprintf("these may be the bits of several boards; to cut them apart, give --from bits --size %d", (len(t)+ones/2)/ones)
		}
	}
	return s.unreadLetters(p.Text)
}

// unreadLetters looks for columns that are written as letters. The patterns are slow,
// so they see only lines with enough short words.
func (s *sample) unreadLetters(line []byte) string {
	const problem = "letters for columns are not read; write the boards as lists of numbers, or pass over these with --from or --match"
	words, short := 0, 0
	for word := range bytes.FieldsFuncSeq(line, func(r rune) bool { return r >= utf8.RuneSelf || r != '_' && !text.IsAlnum(byte(r)) }) {
		if !text.Has(word, text.IsLetter) {
			continue
		}
		if len(word) < layout.MinSize {
			short++
		} else if words++; words <= maxWords && s.spellsBoard(word) && isOneCase(word) {
			return problem
		}
	}
	switch {
	case short < layout.MinSize:
	case slices.ContainsFunc(spacedLetters().FindAll(line, maxWords), s.spellsBoard):
		return problem
	case slices.ContainsFunc(rankFirst().FindAll(line, maxWords), areFilesOnBoard):
		return "squares are read with the letter first; write b4 for 4b, or pass over these with --from or --match"
	}
	return ""
}

func isOneCase(word []byte) bool {
	return bytes.Equal(word, bytes.ToLower(word)) || bytes.Equal(word, bytes.ToUpper(word))
}

// areFilesOnBoard tells squares such as "1b 2d 3a 4c" from amounts such as "1k 2k 4k 8k".
func areFilesOnBoard(squares []byte) bool {
	files := slices.DeleteFunc(bytes.ToLower(squares), func(c byte) bool { return !text.IsLetter(c) })
	return int(slices.Max(files)-'a') < len(files) && slices.Min(files) != slices.Max(files)
}

// spellsBoard reports whether letters, or digits and letters, are a solution, or are
// a board of the file's size but for one slip.
func (s *sample) spellsBoard(word []byte) bool {
	cols := make([]int, 0, len(word))
	afterDigits := 0
	if text.Has(word, text.IsDigit) {
		afterDigits = 10
	}
	for _, c := range word {
		if text.IsDigit(c) {
			cols = append(cols, int(c-'0'))
		} else if text.IsLetter(c) {
			cols = append(cols, int(c|0x20-'a')+afterDigits)
		}
	}
	if slices.Max(cols) > len(cols) {
		return false
	}
	slips := len(cols) - different(cols)
	isNearly := s.Sizes[len(cols)] && slices.Max(cols) < len(cols) && slips <= min(1, len(cols)/6) && !parse.Steps(cols)
	return solves(cols) || isNearly
}
