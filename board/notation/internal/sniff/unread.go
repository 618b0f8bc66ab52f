package sniff

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const (
	maxWords  = 64 // that are looked at in a line
	byColumns = "this table seems to be stored column by column; transpose it, so that each board has a line"
	asText    = "; write the boards as lists of columns, pick others with --match, or take the numbers as they stand with --from text"
)

// refuseUnread refuses text that could hold boards, but not under the layout. To
// pass over it, or to call it wrong, might give a wrong verdict.
func (s *sample) refuseUnread() error {
	if s.From != nil {
		return nil
	}
	hasSolutions := slices.ContainsFunc(s.groups, func(g *group) bool { return g.form.Role == layout.Boards && g.solved > 0 })
	for _, g := range s.groups {
		if problem := unreadTable(g); problem != "" && (!hasSolutions || g.form.Role == layout.Boards) && s.Size == 0 {
			return parse.Refusal(g.Line, problem)
		}
		for _, b := range g.boards {
			if problem := s.unreadPiece(g, b); problem != "" {
				return parse.Refusal(b.Line, problem)
			}
		}
	}
	rows := 0
	for _, p := range s.passages {
		if p.Line == 1 && !hasSolutions && columnObjects().Match(p.Text) {
			return parse.Refusal(p.Line, byColumns)
		}
		if p.Frame || slices.ContainsFunc(p.Pieces, func(piece parse.Piece) bool { return parse.IsBoard(s.Layout, &piece) }) {
			rows = 0
			continue
		}
		if problem := s.unreadLine(text.Trim(p.Text)); problem != "" {
			return parse.Refusal(p.Line, problem)
		}
		if bytes.IndexByte(p.Text, 'Q') >= 0 && !text.HasWord(p.Text) && !s.Reads[layout.Grid] {
			if rows++; rows == layout.MinSize-1 {
				return parse.Refusal(p.Line,
					"the file has no whole board as a grid, so mend it, name the mark with --queen, or read another notation with --from")
			}
		}
	}
	return nil
}

// unreadTable looks for boards that run down the columns of a table.
func unreadTable(g *group) (problem string) {
	width := len(g.Cols)
	if g.Notation != layout.Numbers || width < 2 || g.N != 0 || g.solved > 0 {
		return ""
	}
	rows := g.pieces[:min(len(g.pieces), maxWords)]
	left, right := column(rows, width, width-2), column(rows, width, width-1)
	for n := layout.MinSize; n <= len(left); n++ {
		pairs := parse.Piece{Shape: layout.Shape{Notation: layout.Pairs}, Rows: left[:n], Cols: right[:n]}
		if isLast := n == len(left) || rows[n].Passage > rows[n-1].Passage+1; isLast && solves(left[:n]) && solves(right[:n]) {
			return byColumns
		} else if width > 2 && width < 6 && rows[n-1].Cols[0] == g.Cols[0] && pairs.Solves() {
			return "this table seems to have a line for each queen; give it a header such as solution,row,col"
		}
	}
	// In a row of a matrix, all values but one are the same.
	matrixRows := parse.Count(g.boards, func(b *parse.Piece) bool {
		sorted, last := slices.Sorted(slices.Values(b.Cols)), len(b.Cols)-1
		return !b.Short() && sorted[0] != sorted[last] && (sorted[0] == sorted[last-1] || sorted[1] == sorted[last])
	})
	if matrixRows < layout.MinSize-1 || !g.most(matrixRows) {
		return ""
	}
	cure := "--from grid"
	if parse.Count(g.Cols, func(v int) bool { return v == 1 }) == width-1 {
		cure = "--queen 0"
	}
	return "these may be the rows of a matrix; read it with " + cure + ", or take them as lists of columns with --from text"
}

// unreadPiece looks for a solution among look-alikes, and for boards in other codes.
func (s *sample) unreadPiece(g *group, b *parse.Piece) (problem string) {
	n := len(b.Cols)
	if n >= beyondChance && g.form.Role != layout.Boards && s.Size == 0 && b.Solves() && !s.isExplained(g) {
		return "this is a solution, but most lines like it are no boards; read them with --from " + g.Notation.Flag() +
			", or pick the lines of boards with --match"
	}
	if g.Notation != layout.Numbers || g.form.Wraps || b.Short() || n == 0 || b.Sound() {
		return ""
	}
	length := max(1, slices.Max(b.Cols)+1-min(1, slices.Min(b.Cols)))
	if s.Size == 0 && n%length == 0 && (g.solved == 0 || !s.Sizes[n]) && length >= layout.MinSize && n > length &&
		2*parse.Count(slices.Collect(slices.Chunk(b.Cols, length)), solves) >= n/length {
		return fmt.Sprintf("boards seem to run together here; to cut them apart, give --size %d", length)
	}
	if b.Fits() && g.form.Role == layout.Boards && g.solved > 0 {
		return ""
	}
	// Rising powers of two may as well be counts of threads, so there the label decides.
	masks := decode(b.Cols, func(_, mask int) int { return bits.TrailingZeros(uint(mask)) + n*(bits.OnesCount(uint(mask))-1) })
	if solves(masks) || s.Sizes[len(masks)] && !b.Fits() && (!slices.IsSorted(masks) || g.isNamed() || bytes.Contains(g.label, []byte("ask"))) {
		return "bit masks are not read" + asText
	}
	for first := range 2 {
		cols := decode(slices.Sorted(slices.Values(b.Cols)), func(row, square int) int { return square - first - row*n })
		if cols != nil && slices.ContainsFunc(s.boards, func(b *parse.Piece) bool { return b.Shows() && slices.Equal(b.Cols, cols) }) {
			return "" // a grid shows it
		} else if solves(cols) || s.Sizes[len(cols)] && n > 5 {
			problem = "square numbers are read only with --from dimacs, and if they count from 1" + asText
		}
	}
	return problem
}

// decode returns the columns that the values stand for, or nil if one is off the board.
func decode(values []int, column func(row, value int) int) (cols []int) {
	for row, value := range values {
		if cols = append(cols, column(row, value)); cols[row] < 0 || cols[row] >= len(values) {
			return nil
		}
	}
	return cols
}

func solves(values []int) bool {
	p := parse.Piece{Shape: layout.Shape{Notation: layout.Numbers}, Cols: values}
	return len(values) >= layout.MinSize && p.Solves()
}

var (
	columnObjects = text.Pattern(`^\s*\{\s*"[a-zA-Z]{0,3}\d+": ?\{\s*"0": ?\d+`)
	rankFirst     = text.Pattern(`\b(?:\d\d?[a-hA-H][ ,]+){3,}\d\d?[a-hA-H]\b`)
	spacedLetters = text.Pattern(`\b(?:[a-z][ ,]+){3,}[a-z]\b|\b(?:[A-Z][ ,]+){3,}[A-Z]\b`)
)

// unreadLine looks for a run of bits, and for columns that are written as letters. The
// patterns are slow, so they see only lines with enough short words.
func (s *sample) unreadLine(line []byte) (problem string) {
	ones := bytes.Count(line, []byte{'1'})
	if len(line) >= max(25, layout.MinSize*ones) && ones >= layout.MinSize && len(bytes.Trim(line, "01")) == 0 {
		return fmt.Sprintf("these may be the bits of several boards; to cut them apart, give --from bits --size %d", (len(line)+ones/2)/ones)
	}
	line = line[:min(len(line), maxWords*maxWords)]
	words := bytes.FieldsFunc(line, func(r rune) bool { return r >= utf8.RuneSelf || r != '_' && !text.IsAlnum(byte(r)) })
	hasShort := parse.Count(words, func(word []byte) bool { return len(word) < layout.MinSize && text.Has(word, text.IsLetter) }) >= layout.MinSize
	switch {
	case slices.ContainsFunc(words, s.spellsBoard), hasShort && slices.ContainsFunc(spacedLetters().FindAll(line, maxWords), s.spellsBoard):
		return "letters for columns are not read; write the boards as lists of numbers, or pass over these with --from or --match"
	case hasShort && rankFirst().Match(line):
		return "squares are read with the letter first; write b4 for 4b, or pass over these with --from or --match"
	}
	return ""
}

// spellsBoard reports whether letters of one case, or digits and such letters, are a
// solution, or are a board of the file's size but for one slip.
func (s *sample) spellsBoard(word []byte) bool {
	at := slices.IndexFunc(word, text.IsLetter)
	if at < 0 || len(word) < layout.MinSize {
		return false
	}
	a, cols := int(word[at]&0x20|'A'), make([]int, 0, 32)
	if text.Has(word, text.IsDigit) {
		a -= 10
	}
	for _, c := range word {
		if text.IsDigit(c) {
			cols = append(cols, int(c-'0'))
		} else if text.IsLetter(c) {
			cols = append(cols, int(c)-a)
		}
	}
	n := len(cols)
	if slices.Min(cols) < 0 || slices.Max(cols) > n {
		return false
	}
	return solves(cols) || s.Sizes[n] && slices.Max(cols) < n && n-parse.Distinct(cols, n) <= min(1, n/6) && !parse.Steps(cols)
}
