package enumerate

import (
	"context"
	"errors"
	"hash/maphash"
	"os"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/symmetry"
)

// identityOf returns a hash that a board shares with its duplicates.
func (c *collection) identityOf(b board.Board) uint64 {
	if c.byClass {
		c.canonical, _ = symmetry.Canonical(c.canonical, b)
		b = c.canonical
	}
	var hash maphash.Hash
	hash.SetSeed(c.seed)
	for _, col := range b {
		maphash.WriteComparable(&hash, col)
	}
	return hash.Sum64()
}

// findFirsts reads the files again, as far as it must, for the boards that the
// described duplicates repeat. The set keeps no line of a board, and a pipe cannot
// be read again, so some may stay unknown.
func (c *collection) findFirsts(ctx context.Context, sources []Source) error {
	errFound := errors.New("all are found")
	for i, source := range sources {
		isWanted := func(f fault) bool { return f.first == 0 && f.at.source() >= i }
		if !slices.ContainsFunc(c.duplicates, isWanted) {
			break
		}
		if source.isFleeting() {
			continue
		}
		_, err := source.parse(ctx, &c.opts, func(record *notation.Record) error {
			if isSolution := record.Board != nil && record.Board.Check() == nil; !isSolution {
				return nil
			}
			at, identity, done := positionOf(i, record.Line), c.identityOf(record.Board), errFound
			for j := range c.duplicates {
				switch f := &c.duplicates[j]; {
				case f.first != 0 || at > f.at:
				case f.identity == identity && (at < f.at || !slices.ContainsFunc(sources[:i], Source.isFleeting)):
					f.first = at
				default:
					done = nil
				}
			}
			return done
		})
		if err != nil && !errors.Is(err, errFound) {
			return err
		}
	}
	return nil
}

// isFleeting reports whether a source has no lines that can be read again.
func (s Source) isFleeting() bool {
	info, err := os.Stat(s.Name)
	return s.Reader != nil || err != nil || !info.Mode().IsRegular()
}
