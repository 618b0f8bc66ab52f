package sniff

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// usualQueens are tried in any case, likeliest first.
const usualQueens = "Qq1X*x@#O"

// A mark is a candidate for the queen, with what the sample holds under it.
type mark struct {
	queen         string
	solved, whole int // boards; the whole ones are believable
	small         int
	lines         map[int]bool // where the whole boards start
}

// chooseQueens adds the marks of the sample's grids to the layout.
func (s *sample) chooseQueens() error {
	if s.Queen != "" || !s.Allows(layout.Grid) && s.From[0] != layout.Bits {
		return nil
	}
	var marks []mark
	for _, queen := range s.candidateQueens() {
		m, err := s.tryQueen(queen)
		if err != nil && queen == "Q" {
			return err
		}
		marks = append(marks, m)
	}
	slices.SortStableFunc(marks, func(a, b mark) int { return cmp.Or(b.solved-a.solved, b.whole-a.whole) })
	read := map[int]bool{}
	for _, m := range marks {
		fresh := parse.Count(slices.Collect(maps.Keys(m.lines)), func(line int) bool { return !read[line] })
		if 2*fresh > len(m.lines) || m.small > 0 && len(read) == 0 {
			maps.Copy(read, m.lines)
			if !slices.Contains(s.Queens, m.queen) {
				s.Queens = append(s.Queens, m.queen)
			}
		}
	}
	return nil
}

// candidateQueens returns the usual marks that the sample has, and any other that
// is rare in lines of few marks. A mark that never stands alone may be a wide one.
func (s *sample) candidateQueens() (queens []string) {
	var rare [256]int
	var present, alone [256]bool
	for i := range s.statements {
		t := s.statements[i].Text
		var counts [256]int32
		kinds := make([]byte, 0, 256)
		for x, c := range t {
			if counts[c]++; counts[c] == 1 {
				kinds = append(kinds, c)
			}
			alone[c] = alone[c] || (x == 0 || !text.IsLetter(t[x-1]) && t[x-1] != c) && (x+1 == len(t) || !text.IsLetter(t[x+1]) && t[x+1] != c)
		}
		isNumbers := counts['2'] > 0 && counts['3'] > 0 && int(counts['0']) < len(t)/8
		for _, c := range kinds {
			present[c] = present[c] || c != '1' || !isNumbers
			if len(kinds) <= 8 && !isNumbers && 3*int(counts[c]) <= len(t)+2 {
				rare[c]++
			}
		}
		present['1'] = present['1'] || s.From != nil
	}
	marks := slices.DeleteFunc([]byte(usualQueens), func(c byte) bool { return !present[c] })
	for c, lines := range rare {
		if c := byte(c); lines >= layout.MinSize && !text.IsDigit(c) && !text.IsOneOf(c, usualQueens+" \t\n,|[]\"'") {
			marks = append(marks, c)
		}
	}
	for _, c := range marks {
		if queens = append(queens, string([]byte{c})); !alone[c] && c != '1' {
			for _, wide := range [][]byte{{c, c}, {c, c, c}} {
				if slices.ContainsFunc(s.statements, func(s text.Statement) bool { return bytes.Contains(s.Text, wide) }) {
					queens = append(queens, string(wide))
				}
			}
		}
	}
	return queens
}

func (s *sample) tryQueen(queen string) (mark, error) {
	m := mark{queen: queen, lines: map[int]bool{}}
	trial := &layout.Layout{Flags: s.Flags, Queens: []string{queen}}
	err := s.run(trial, true, func(passage *parse.Passage) {
		for i := range passage.Pieces {
			switch p := &passage.Pieces[i]; {
			case !s.isWhole(p) || p.Err != nil:
			case p.Short():
				if queen == "Q" {
					m.small++
				}
			case s.isBelievable(queen, p):
				if m.whole, m.lines[p.Line] = m.whole+1, true; p.Solves() {
					m.solved++
				}
			}
		}
	})
	return m, err
}

// isBelievable reports whether a legible grid shows that a mark is the queen. The
// less usual the mark is, the more the grid must look like a board.
func (s *sample) isBelievable(queen string, p *parse.Piece) bool {
	hasAboutN := len(p.Cols) <= 2*p.N && 2*len(p.Cols) >= p.N
	isSpread := 2*parse.Distinct(p.Cols, p.N) >= p.N
	switch {
	case queen == "Q":
		return true
	case queen == "1":
		return hasAboutN || s.From != nil
	case strings.Contains(usualQueens, queen):
		return hasAboutN && isSpread
	}
	return len(p.Rows) == p.N && parse.Steps(p.Rows) && isSpread && !parse.Steps(p.Cols)
}
