package store

// This file checks the runs of a store against its marker, as the store is opened.

import (
	"cmp"
	"context"
)

// resume moves an empty set into its store, and checks what is there.
func (s *Set) resume(ctx context.Context, home *directory) (*Set, error) {
	s.home = home
	if err := s.check(ctx); err != nil {
		return nil, cmp.Or(err, s.Close())
	}
	return s, nil
}

func (s *Set) check(ctx context.Context) (err error) {
	s.runs, err = s.home.loadRuns(ctx)
	if err != nil {
		return err
	}
	s.resident, s.bookmarks = len(s.runs) == 0, s.home.marker.Bookmarks
	recorded := s.home.marker.Tally
	if !s.home.readOnly && s.home.marker.holdsOneList() {
		// Counting again would take a good part of the time that the list has taken.
		s.tally, err = *recorded, s.verifyRuns(ctx)
	} else {
		s.tally, err = s.recount(ctx, func([]byte, imageSet) error { return nil })
	}
	switch {
	case err != nil:
		return err
	case recorded != nil && *recorded != s.tally:
		return tallyMismatch(s.home.path, s.tally, *recorded)
	case s.home.readOnly:
		return nil
	default:
		return s.home.startWriting(ctx, s.runs, s.layout.width())
	}
}

// verifyRuns checks the length and checksum of each run, but not its records.
func (s *Set) verifyRuns(ctx context.Context) error {
	pace := pacer{ctx: ctx}
	for _, r := range s.runs {
		if err := r.read(s.layout.width(), &pace, func([]byte) error { return nil }); err != nil {
			return err
		}
	}
	return nil
}
