// Package sniff chooses a layout from a sample of a file. It guesses, and what it cannot
// settle it refuses.
//
// Take this sample:
//
//	Moves made: 2413
//	1,2,4,1,3
//	Moves made: 315
//	2,3,1,4,2
//
// The sniffer reads nothing itself. It runs the scanner of package parse, and sorts the
// pieces by their shape into groups. One text may be in several: here one group has the two
// lists, one the numbers 2413 and 315, and one 2413 again, as a digit string. For each
// group the sniffer tries forms: as the pieces stand, wrapped over lines, or without outer
// columns. What a form makes of a group is a trial. Solutions are the evidence, because
// they do not arise by chance, so a trial's score is the number of queens in its solutions.
//
// As they stand the lists score 0, and without their first column 8. That column also
// counts the rows, so it is an index, and the lists are boards of size 4. The two numbers
// go with a board each, so they are counters. The digit string scores 4, which may be chance,
// and its label says nothing of boards, so it gets no role, and package weigh passes over it.
//
// The stages have a file each, and run in this order:
//
//	queen.go    the marks of queens in grids
//	header.go   whether a first row 0,1,2,3 is a header
//	forms.go    the best form of each group; columns.go drops an index or statistics
//	roles.go    which groups hold boards; small.go for N below 4, counters.go for the rest;
//	            after each of its rules, sizes.go notes the sizes of the boards so far
//	unread.go   refusals of text that may hold boards in a way that is not read
//	bases.go    whether the columns count from 0 or 1
//	echoes.go   which notations show the board before them again
//	claims.go   which lines state a size
//
// Each guess is a small rule with a name and its reason. The words short, fit, sound and
// solve are used as [parse.Piece] defines them.
package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// beyondChance is a score that is no accident: one board of N=7, or two of N=4. A long log
// may well have one number that spells a smaller solution, as 2413 does. A solution scores
// its size, so rules also compare a single board's length with this.
const beyondChance = 7

// A sample is some statements, and what has been made of them so far.
type sample struct {
	*layout.Layout // so s.Size is the size that the user gave, or 0
	statements     []text.Statement
	isLast         bool // the file ends with them
	previous       int  // the size of the board before them, or 0

	passages []parse.Passage
	groups   []*group // in the order of the file
	byShape  map[layout.Shape]*group
	boards   []*parse.Piece // those of the groups that hold boards, in the order of the file
}

// A group is the pieces of one shape, and the best trial of them.
type group struct {
	layout.Shape
	first  *parse.Piece
	pieces []*parse.Piece
	label  []byte // the text around the first
	trial         // its fields, such as fit and solved, count over all the pieces
}

func (g *group) holdsBoards() bool { return g.form.Role == layout.Boards }

// Extend completes the layout for the statements, with which the file may end.
// They follow a board of some size, unless that is 0. It only adds to the layout.
func Extend(l *layout.Layout, statements []text.Statement, previous int, isLast bool) error {
	s := &sample{Layout: l, statements: statements, previous: previous, isLast: isLast}
	s.Horizon = statements[len(statements)-1].Last
	steps := []func() error{s.chooseQueens, s.scan, s.chooseHeader, s.chooseRoles, s.refuseUnread, s.chooseBases, s.chooseEchoes}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	s.chooseClaims()
	return nil
}

// feed gives the sample to a scanner.
func (s *sample) feed(scanner *parse.Scanner) error {
	for i := range s.statements {
		scanner.Add(&s.statements[i])
	}
	scanner.Close()
	return scanner.Err
}

// isWhole reports whether the end of the sample cannot have cut a piece short.
func (s *sample) isWhole(p *parse.Piece) bool {
	isBoardOnOneLine := p.Line == p.Last && p.Err == nil && !p.Short()
	return s.isLast || p.Last < s.Horizon || isBoardOnOneLine
}

// scan keeps the passages, and groups their pieces by shape.
func (s *sample) scan() error {
	s.passages, s.groups, s.byShape = make([]parse.Passage, 0, len(s.statements)), nil, map[layout.Shape]*group{}
	return s.feed(parse.NewScanner(s.Layout, s.keep))
}

func (s *sample) keep(p *parse.Passage) {
	kept := *p
	kept.Pieces = slices.Clone(p.Pieces)
	for i := range kept.Pieces {
		piece := &kept.Pieces[i]
		piece.Passage = len(s.passages)
		g := s.byShape[piece.Shape]
		if g == nil {
			g = &group{Shape: piece.Shape, first: piece, label: p.LabelOf(piece)}
			s.byShape[piece.Shape], s.groups = g, append(s.groups, g)
		}
		g.pieces = append(g.pieces, piece)
	}
	s.passages = append(s.passages, kept)
}

// boardsBefore returns how many boards start before a line, and whether one starts on it.
func (s *sample) boardsBefore(line int) (int, bool) {
	return slices.BinarySearchFunc(s.boards, line, func(b *parse.Piece, line int) int { return b.Line - line })
}

// solves reports whether a list of columns is a solution that is not short.
func solves(cols []int) bool {
	p := parse.Piece{Shape: layout.BareList, Cols: cols}
	return !p.Short() && p.Solves()
}
