package sniff

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file chooses the lines that state the size of the boards after them. "N = 6" may
// also follow its boards, or count something, so the boards themselves must bear it out.

const (
	// puzzleName is the N of "the 8 queens puzzle", which may head boards of any size.
	puzzleName = 8
	// maxPlainSize is the largest "size: 16" that is taken for a board's. A larger one may
	// be a population's.
	maxPlainSize = 16
	// maxFirstLineExcess is how far above the first board's size a first line may be, and
	// still be the size that the board should have had.
	maxFirstLineExcess = 2
)

// claims counts the lines of one template that state a size.
type claims struct {
	all     int
	met     int // the next board has that size
	missed  int // it has another, or there is none
	isPlain bool
}

func (s *sample) chooseClaims() {
	byTemplate := map[text.Hash]claims{}
	for i := range s.passages {
		claim, ok := s.passages[i].Claim()
		if !ok {
			continue
		}
		c := byTemplate[claim.Template]
		c.all++
		c.isPlain = isPlain(claim)
		if next, _ := s.boardsBefore(s.passages[i].Line); next < len(s.boards) && s.boards[next].Size() == claim.N {
			c.met++
		} else if hasSolutions(claim.N) {
			c.missed++
		}
		byTemplate[claim.Template] = c
	}
	for template, c := range byTemplate {
		if c.bind() {
			s.Stated[template] = true
		}
	}
	s.chooseFirstLine()
}

// hasSolutions is false of 2 and 3. A series states those sizes, and shows no board.
func hasSolutions(n int) bool { return n == 1 || n >= layout.MinSize }

// bind knows claims that are met more often than missed. Plain ones also bind if all but
// one are met, even if that is the only one: then the board after it is wrong.
func (c claims) bind() bool {
	allButOneAreMet := c.missed == 1 && c.met == c.all-1
	return c.met > c.missed || c.isPlain && allButOneAreMet
}

// isPlain knows a claim that can hardly mean anything else.
func isPlain(claim parse.Claim) bool {
	switch {
	case claim.HasOtherNumbers || claim.Wording == parse.AsCall:
		return false
	case claim.Wording == parse.AsName:
		return claim.N != puzzleName
	case claim.Wording == parse.AsSize:
		return claim.N <= maxPlainSize
	}
	return true
}

// chooseFirstLine takes a first line "6" or "6 6" for the size, if the first board is a
// little smaller and the line does not count the boards. Where the board has that size,
// the line adds nothing.
func (s *sample) chooseFirstLine() {
	if s.previous != 0 || len(s.boards) == 0 {
		return
	}
	first := &s.passages[slices.IndexFunc(s.passages, func(p parse.Passage) bool { return !p.Blank() })]
	size, isSquare := sizeOnLine(first)
	mayCount := !isSquare && size == len(s.boards)
	if first.Last >= s.boards[0].Line || mayCount {
		return
	}
	if excess := size - s.boards[0].Size(); 0 < excess && excess <= maxFirstLineExcess {
		s.FirstSize = size
	}
}

// sizeOnLine returns the number of a line "6", or of "6 6", which is square. It returns 0
// for any other line.
func sizeOnLine(p *parse.Passage) (size int, isSquare bool) {
	fields := bytes.Fields(text.Head(p.Text, len("10000000 10000000 0")))
	at := slices.IndexFunc(p.Pieces, func(p parse.Piece) bool { return p.Notation == layout.Numbers && len(p.Cols) == len(fields) })
	isSquare = len(fields) == 2 && bytes.Equal(fields[0], fields[1])
	if at < 0 || len(fields) != 1 && !isSquare {
		return 0, false
	}
	return p.Pieces[at].Cols[0], isSquare
}
