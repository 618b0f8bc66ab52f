package sniff

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// usualQueens are tried wherever they occur. The likeliest is last.
const usualQueens = "O#@x*X1qQ"

// chooseQueens adds the marks of the sample's grids to the layout: the one that makes
// most solutions, and any other that makes boards of other lines.
func (s *sample) chooseQueens() error {
	if s.Queen != "" || !s.Allows(layout.Grid) && !s.Allows(layout.Bits) {
		return nil
	}
	type mark struct {
		queen       string
		solved      int
		rows, width int
		lines       []int // where its boards start
	}
	var marks []mark
	for _, queen := range s.candidateQueens() {
		m := mark{queen: queen}
		err := s.run(&layout.Layout{Flags: s.Flags, Queens: []string{queen}}, true, func(passage *parse.Passage) {
			for _, p := range passage.Pieces {
				if s.isWhole(&p) && s.isBelievable(queen, &p) {
					if m.lines, m.rows, m.width = append(m.lines, p.Line), m.rows+p.N, len(passage.Text); p.Solves() {
						m.solved++
					}
				}
			}
		})
		if err != nil && queen == "Q" {
			return err
		}
		// A few lists among many may happen to have only 0 and 1.
		alike := parse.Count(s.statements, func(s text.Statement) bool { return len(s.Text) == m.width && text.Has(s.Text, text.IsDigit) })
		if queen != "1" || m.solved > 0 || 2*m.rows > alike || s.From != nil {
			marks = append(marks, m)
		}
	}
	slices.SortStableFunc(marks, func(a, b mark) int {
		return cmp.Or(b.solved-a.solved, len(b.lines)-len(a.lines), strings.LastIndex(usualQueens, b.queen)-strings.LastIndex(usualQueens, a.queen))
	})
	isRead := map[int]bool{}
	for _, m := range marks {
		if 2*parse.Count(m.lines, func(line int) bool { return isRead[line] }) >= len(m.lines) {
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

// candidateQueens returns the usual marks that the sample has, also in double and triple
// width, and any other that is rare in lines of few marks.
func (s *sample) candidateQueens() (queens []string) {
	var rare [256]int
	for i := range s.statements {
		t := s.statements[i].Text
		var counts [256]int32
		kinds := make([]byte, 0, 256)
		for _, c := range t {
			if counts[c]++; counts[c] == 1 {
				kinds = append(kinds, c)
			}
		}
		isNumbers := counts['2'] > 0 && counts['3'] > 0 && int(counts['0']) < len(t)/8 && s.From == nil
		for _, c := range kinds {
			if text.IsOneOf(c, usualQueens) && (c != '1' || !isNumbers) {
				rare[c] += layout.MinSize
			} else if len(kinds) <= min(8, len(t)/2+1) && 3*int(counts[c]) <= len(t)+2 && !text.IsDigit(c) && !text.IsOneOf(c, " \t\n,|[]\"'") {
				rare[c]++
			}
		}
	}
	for c, lines := range rare {
		for width := 1; lines >= layout.MinSize && width <= 3 && (width == 1 || c != '1' && text.IsOneOf(byte(c), usualQueens)); width++ {
			queen := bytes.Repeat([]byte{byte(c)}, width)
			if slices.ContainsFunc(s.statements, func(s text.Statement) bool { return bytes.Contains(s.Text, queen) }) {
				queens = append(queens, string(queen))
			}
		}
	}
	return queens
}

// isBelievable reports whether a grid shows that a mark is the queen. Unless that is Q or
// 1, the grid must look much like a board.
func (s *sample) isBelievable(queen string, p *parse.Piece) bool {
	switch {
	case p.Err != nil || p.Short() || queen == "Q":
		return p.Err == nil && queen == "Q"
	case queen == "1":
		return len(p.Cols) <= 2*p.N && 2*len(p.Cols) >= p.N && p.Look.Marks[2] == 0 || s.From != nil
	}
	return len(p.Cols) <= p.N+1 && parse.Distinct(p.Rows, p.N) >= p.N-1 && 2*parse.Distinct(p.Cols, p.N) >= p.N &&
		(p.Last > p.Line || !parse.Steps(p.Cols)) // a rule such as +---+---+ would make a diagonal
}
