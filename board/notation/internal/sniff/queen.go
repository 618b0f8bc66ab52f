package sniff

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// usualQueens are tried wherever they occur. The likeliest is last.
const usualQueens = "O#@x*X1qQ"

const (
	// maxQueenWidth is how often a usual mark may be repeated to fill a square, as in "QQQ".
	maxQueenWidth = 3
	// maxKindsInRow is how many different characters a row may have: two or three marks,
	// a frame, a space and a number.
	maxKindsInRow = 8
	// minCharactersPerQueen is how rare a mark must be in a row to be tried.
	minCharactersPerQueen = 3
	// maxCharactersPerZero tells a row of a matrix, even with padding and a label, from a list.
	maxCharactersPerZero = 8
)

// A mark is a candidate for the queen, with the believable grids that it gives.
type mark struct {
	queen  string
	lines  []int // where the grids start
	solved int   // how many are solutions
	rows   int   // of them all
	width  int   // of a row of the last, in characters
}

// chooseQueens adds the marks of the sample's grids to the layout: the one that makes
// most solutions, and any other that makes boards of other lines.
func (s *sample) chooseQueens() error {
	if s.Queen != "" || !s.Allows(layout.Grid) && !s.Allows(layout.Bits) {
		return nil
	}
	var marks []mark
	for _, queen := range s.candidateQueens() {
		m, err := s.tryQueen(queen)
		if err != nil && queen == "Q" { // a limit that another mark breaks only shows it to be wrong
			return err
		}
		if !s.isMatrixByChance(m) {
			marks = append(marks, m)
		}
	}
	slices.SortStableFunc(marks, func(a, b mark) int {
		return cmp.Or(b.solved-a.solved, len(b.lines)-len(a.lines), likelihood(b.queen)-likelihood(a.queen))
	})
	isRead := map[int]bool{}
	for _, m := range marks {
		if list.IsHalfOrMore(list.Count(m.lines, func(line int) bool { return isRead[line] }), len(m.lines)) {
			continue
		}
		for _, line := range m.lines {
			isRead[line] = true
		}
		if !slices.Contains(s.Queens, m.queen) {
			s.Queens = append(s.Queens, m.queen)
		}
	}
	return nil
}

func likelihood(queen string) int { return strings.LastIndex(usualQueens, queen) }

// tryQueen reads the sample's grids under one mark.
func (s *sample) tryQueen(queen string) (mark, error) {
	m := mark{queen: queen}
	scanner := parse.NewScanner(&layout.Layout{Flags: s.Flags, Queens: []string{queen}}, func(passage *parse.Passage) {
		for i := range passage.Pieces {
			p := &passage.Pieces[i]
			if !s.isWhole(p) || !s.isBelievable(queen, p) {
				continue
			}
			m.lines, m.rows, m.width = append(m.lines, p.Line), m.rows+p.N, len(passage.Text)
			if p.Solves() {
				m.solved++
			}
		}
	})
	scanner.GridsOnly = true
	err := s.feed(scanner)
	return m, err
}

// isMatrixByChance knows a few lists among many, as in a sorted population, that happen to
// have only 0 and 1. They make no solution, and most lines of their width are no rows.
func (s *sample) isMatrixByChance(m mark) bool {
	if m.queen != "1" || m.solved > 0 || s.From != nil {
		return false
	}
	alike := list.Count(s.statements, func(s text.Statement) bool { return len(s.Text) == m.width && text.Has(s.Text, text.IsDigit) })
	return !list.IsMost(m.rows, alike)
}

// candidateQueens returns the usual marks that the sample has, and any other that could
// be the queen in as many lines as the smallest board has.
func (s *sample) candidateQueens() (queens []string) {
	var rows [256]int
	for i := range s.statements {
		s.countRows(s.statements[i].Text, &rows)
	}
	for c, n := range rows {
		if n >= layout.MinSize {
			queens = append(queens, s.widthsOf(byte(c))...)
		}
	}
	return queens
}

// countRows adds a line to the count of each character that could be its queen. For a
// usual mark one line is enough.
func (s *sample) countRows(line []byte, rows *[256]int) {
	var counts [256]int32
	kinds := make([]byte, 0, len(counts))
	for _, c := range line {
		if counts[c] == 0 {
			kinds = append(kinds, c)
		}
		counts[c]++
	}
	for _, c := range kinds {
		switch {
		case c == '1' && s.From == nil && isListOfNumbers(line, &counts):
		case text.IsOneOf(c, usualQueens):
			rows[c] += layout.MinSize
		case hasFewKinds(line, len(kinds)) && isRareMark(c, int(counts[c]), len(line)):
			rows[c]++
		}
	}
}

// isListOfNumbers knows a line whose 1 is a column, since it has a 2, a 3 and few zeros.
// That spares a file of lists the trial of 1 as a mark.
func isListOfNumbers(line []byte, counts *[256]int32) bool {
	return counts['2'] > 0 && counts['3'] > 0 && int(counts['0']) < len(line)/maxCharactersPerZero
}

// hasFewKinds tells a row from prose: beside the queen, it has few different characters,
// and repeats them.
func hasFewKinds(line []byte, kinds int) bool {
	return kinds <= maxKindsInRow && !list.IsMost(kinds-1, len(line))
}

// isRareMark reports whether a character that a line has so often is rare in it, and is
// neither a digit nor punctuation. The last queen needs no empty squares after it.
func isRareMark(c byte, count, length int) bool {
	return minCharactersPerQueen*(count-1) < length && !text.IsDigit(c) && !text.IsOneOf(c, " \t\n,|[]\"'")
}

// widthsOf returns a character as a mark and, if it is a usual one, its wide forms that
// the sample has. "11" would be a number.
func (s *sample) widthsOf(c byte) []string {
	queens := []string{string([]byte{c})}
	if c == '1' || !text.IsOneOf(c, usualQueens) {
		return queens
	}
	for wide := []byte{c, c}; len(wide) <= maxQueenWidth; wide = append(wide, c) {
		if slices.ContainsFunc(s.statements, func(s text.Statement) bool { return bytes.Contains(s.Text, wide) }) {
			queens = append(queens, string(wide))
		}
	}
	return queens
}

// isBelievable reports whether a grid shows that a mark is the queen. The less usual the
// mark, the more like a board the grid must be.
func (s *sample) isBelievable(queen string, p *parse.Piece) bool {
	switch {
	case p.Err != nil:
		return false
	case queen == "Q":
		return true
	case p.Short():
		return false
	case queen == "1":
		return s.From != nil || isSparseMatrix(p)
	}
	return isNearlyBoard(p) && !isRuleOnOneLine(p)
}

// isSparseMatrix knows a matrix of zeros that has from half to twice the ones of a board.
func isSparseMatrix(p *parse.Piece) bool {
	queens := len(p.Cols)
	return list.IsHalfOrMore(queens, p.N) && list.IsHalfOrMore(p.N, queens) && p.Look.Marks.OtherEmpty == 0
}

// isNearlyBoard knows a grid with at most one queen too many and one empty row, and with
// queens in at least half of its columns. The joints of a frame make no such grid.
func isNearlyBoard(p *parse.Piece) bool {
	return len(p.Cols) <= p.N+1 && list.Distinct(p.Rows, p.N) >= p.N-1 && list.IsHalfOrMore(list.Distinct(p.Cols, p.N), p.N)
}

// isRuleOnOneLine knows "+----+----+----+", which as a flat grid has + on its diagonal.
func isRuleOnOneLine(p *parse.Piece) bool { return p.Last == p.Line && list.Steps(p.Cols) }
