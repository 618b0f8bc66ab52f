package store

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board"
)

// maxBookmarks is how many feeds a store remembers. To forget one costs only time.
const maxBookmarks = 64

// A bookmark says that a set holds a sorted list up to some board. A set only
// grows, so that stays true whatever else is added.
type bookmark struct {
	List    string `json:"list"`
	Classes bool   `json:"classes,omitempty"`
	Last    []byte `json:"last"` // packed
	Boards  uint64 `json:"boards"`
	Digest  Digest `json:"digest"`
}

// A Feed adds a sorted list to a set. A store commits how far the list has come
// together with its boards, so a later process can go on from there.
type Feed struct {
	set  *Set
	mark *bookmark
	key  []byte
}

// Feed returns the feed of a list. The name is the caller's choice, and must stand
// for the same list every time. If classes is true, the list has only the
// representative of each class, and the feed adds all its images.
func (s *Set) Feed(name string, classes bool) *Feed {
	mark := &bookmark{List: name, Classes: classes}
	if at := slices.IndexFunc(s.bookmarks, func(b *bookmark) bool { return b.List == name && b.Classes == classes }); at >= 0 {
		mark = s.bookmarks[at]
		s.bookmarks = slices.Delete(s.bookmarks, at, at+1)
	}
	s.bookmarks = append(s.bookmarks[max(0, len(s.bookmarks)+1-maxBookmarks):], mark)
	return &Feed{set: s, mark: mark}
}

// Last returns the last board of the list so far, or nil if there is none.
func (f *Feed) Last() board.Board {
	if len(f.mark.Last) == 0 {
		return nil
	}
	return f.set.unpack(nil, f.mark.Last)
}

// Added returns the number and the digest of the boards so far, images included,
// whether or not the set had them before.
func (f *Feed) Added() (boards uint64, digest Digest) { return f.mark.Boards, f.mark.Digest }

// Add adds the list's next board, and passes over one that is not after
// [Feed.Last]. It is fastest for a list of representatives in a store that holds
// nothing else. Each class is then known to be new, so it takes no memory and
// leaves nothing for [Set.Save] to merge.
func (f *Feed) Add(b board.Board) error {
	s, mark := f.set, f.mark
	// The bookmark must never be ahead of what a flush writes, so nothing may queue.
	if err := s.pool.queue.drain(); err != nil {
		return err
	}
	a := &s.pool.current
	if err := s.prepare(a, b, mark.Classes); err != nil {
		return err
	}
	isLeast := slices.Equal(b, a.representative)
	switch {
	case isLeast:
		f.key = append(f.key[:0], a.key...)
	case mark.Classes:
		return board.InputErrorf("a feed of classes takes only the least member of each")
	default:
		f.key = b.AppendKey(f.key[:0])
	}
	if bytes.Compare(f.key, mark.Last) <= 0 {
		return nil
	}
	added := tally{Classes: 1}
	added.addImages(a.representative, a.images)
	// If b is the least of its class, the whole class comes after Last, so the list
	// has brought none of it. Nor has anything else, if the set is only this list.
	isOnlyThisList := s.exact && s.tally.Boards == mark.Boards
	var err error
	if isLeast && isOnlyThisList && s.home != nil {
		err = s.addNewClass(a, added)
	} else {
		err = s.addPrepared(a, 0)
	}
	if err == nil {
		mark.Last, mark.Boards = append(mark.Last[:0], f.key...), mark.Boards+added.Boards
		mark.Digest.Merge(added.Digest)
	}
	return err
}

// addNewClass adds a class that the store is known to lack, without its table.
func (s *Set) addNewClass(a *addition, added tally) error {
	if err := s.pool.reserveRecord(s); err != nil {
		return err
	}
	if s.resident || s.warmed {
		s.dropTable()
		s.resident, s.warmed = false, false
	}
	s.pending = s.layout.append(s.pending, a.hash, a.key, 0, a.images)
	s.tally.Boards += added.Boards
	s.tally.Classes += added.Classes
	s.tally.Digest.Merge(added.Digest)
	return nil
}
