// Package sniff chooses a layout from a sample of a file. It reads nothing itself:
// it runs the parser's own scanner and assembly under each candidate, and keeps the
// best. Solutions are the evidence, because they do not arise by chance.
//
// It only ever adds to a layout, so a later sample cannot change how earlier lines
// were read. What it cannot settle, it refuses, naming the flag that would.
package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// A sample is some statements, and what has been made of them so far.
type sample struct {
	*layout.Layout
	statements []text.Statement
	isLast     bool // the file ends with them
	previous   int  // the size of the board before them, if any

	passages []parse.Passage
	groups   []*group // in the order of the file
	byShape  map[layout.Shape]*group
	boards   []*parse.Piece // under the chosen forms, likewise
}

// Extend completes the layout for the statements, with which the file may end.
// They follow a board of some size, unless that is 0.
func Extend(l *layout.Layout, statements []text.Statement, previous int, isLast bool) error {
	s := &sample{Layout: l, statements: statements, previous: previous, isLast: isLast}
	s.Horizon = statements[len(statements)-1].Last
	for _, step := range []func() error{s.chooseQueens, s.scan, s.chooseHeader, s.chooseRoles, s.refuseUnread, s.chooseBases, s.chooseEchoes} {
		if err := step(); err != nil {
			return err
		}
	}
	s.chooseClaims()
	return nil
}

// run gives the passages of the sample under a layout to visit.
func (s *sample) run(l *layout.Layout, gridsOnly bool, visit func(*parse.Passage)) error {
	scanner := parse.NewScanner(l, visit)
	scanner.GridsOnly = gridsOnly
	for i := range s.statements {
		scanner.Add(&s.statements[i])
	}
	scanner.Close()
	return scanner.Err
}

// isWhole reports whether the end of the sample cannot have cut a piece short.
func (s *sample) isWhole(p *parse.Piece) bool {
	return s.isLast || p.Last < s.Horizon || p.Line == p.Last && p.Err == nil && !p.Short()
}

// scan keeps the passages, and groups their pieces by shape.
func (s *sample) scan() error {
	s.passages, s.groups, s.byShape = make([]parse.Passage, 0, len(s.statements)), nil, map[layout.Shape]*group{}
	return s.run(s.Layout, false, func(p *parse.Passage) {
		kept := *p
		kept.Pieces = slices.Clone(p.Pieces)
		for i := range kept.Pieces {
			piece := &kept.Pieces[i]
			piece.Passage = len(s.passages)
			g := s.byShape[piece.Shape]
			if g == nil {
				g = &group{Piece: piece, label: p.LabelOf(piece)}
				s.byShape[piece.Shape], s.groups = g, append(s.groups, g)
			}
			g.pieces = append(g.pieces, piece)
		}
		s.passages = append(s.passages, kept)
	})
}
