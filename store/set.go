package store

import (
	"cmp"
	"context"
	"errors"

	"github.com/nqueens/nqueens/board"
)

// A Set is an exact set of solutions of one size. It is not safe for concurrent
// use. Methods that add a board keep no reference to it, and refuse one that is
// not a solution of the set's size with an error that matches [board.ErrInput]
// and wraps that of [board.Board.Check].
type Set struct {
	pool     *Pool
	ownsPool bool
	n        int
	layout   layout
	home     *directory // nil unless the set lives in a store
	refusal  error      // why the set takes no boards

	// A resident set is wholly in its table. Otherwise it is the union of runs
	// and pending, and the table is a cache. While the tally is exact, the
	// table also holds all that is pending, so a miss need only read the runs.
	table    table
	resident bool
	warmed   bool // the table has been filled from the runs
	pending  []byte
	runs     []run

	tally tally
	exact bool

	bookmarks         []*bookmark
	failure           error // of the flushes since the last that worked
	mergesWithoutRoom int   // how often prepareLookUps has filled the disk
}

var errClosed = errors.New("the set is closed")

// Open returns a set of solutions of size n: an empty one, or the one in
// opts.Dir once it has passed the checks of [OpenReadOnly]. Of a store that one
// [Feed] has filled, it checks only the checksums, so that going on is quick.
// When ctx is done, additions that need long work on disk give up with its
// error; the methods that take a context, Flush and Close still work.
func Open(ctx context.Context, n int, opts Options) (*Set, error) {
	s, err := newSet(ctx, n, opts)
	if err != nil || opts.Dir == "" {
		return s, err
	}
	if opts.OnDuplicate != nil {
		return nil, board.InputErrorf("a store keeps no positions, so Dir and OnDuplicate cannot be combined")
	}
	home, err := openDirectory(opts.Dir, n)
	if err != nil {
		return nil, err
	}
	return s.resume(ctx, home)
}

// OpenReadOnly returns the set in the existing store opts.Dir, of whatever
// size. It reads the whole store first, and fails unless every checksum holds,
// every board is a solution, and the counts and digest are those recorded.
// Several readers may share a store.
func OpenReadOnly(ctx context.Context, opts Options) (*Set, error) {
	home, err := readDirectory(opts.Dir)
	if err != nil {
		return nil, err
	}
	opts.OnDuplicate = nil
	s, err := newSet(ctx, home.marker.N, opts)
	if err != nil {
		return nil, cmp.Or(err, home.close())
	}
	s.refusal = board.InputErrorf("the store %s is open for reading only", opts.Dir)
	return s.resume(ctx, home)
}

func newSet(ctx context.Context, n int, opts Options) (*Set, error) {
	pool, err := newPool(ctx, opts)
	if err != nil {
		return nil, err
	}
	s, err := pool.Set(n)
	if err != nil {
		return nil, err
	}
	s.ownsPool = true
	return s, nil
}

// N returns the size of the set's boards.
func (s *Set) N() int { return s.n }

// Counts returns the number of boards and of the classes that they fall in. It
// is exact after Open, Save, Insert and InsertClass; after Add and its kin it
// may lag behind.
func (s *Set) Counts() (boards, classes uint64) { return s.tally.Boards, s.tally.Classes }

// Digest returns the digest of the boards. It is exact when Counts is.
func (s *Set) Digest() Digest { return s.tally.Digest }

// Add adds a board. It is the way to add many, for it never reads the disk.
func (s *Set) Add(b board.Board) error { return s.add(b, false, 0) }

// AddClass is [Set.Add] for b and all its images.
func (s *Set) AddClass(b board.Board) error { return s.add(b, true, 0) }

// AddAt is [Set.Add] for a board that [Options.OnDuplicate] should hear of if
// it is a duplicate. Positions start above 0, and never fall from call to call.
func (s *Set) AddAt(b board.Board, position uint64) error { return s.add(b, false, position) }

// AddSet is [Set.Add] for each board in a view of another set, which must be of
// the same size and not of the same pool. It moves a class at a time.
func (s *Set) AddSet(ctx context.Context, from *Set, view View) error {
	if s.refusal != nil {
		return s.refusal
	}
	if from.n != s.n || from.pool == s.pool {
		return board.InputErrorf("a set can take in only a set of the same size from another pool")
	}
	if err := s.pool.queue.drain(); err != nil {
		return err
	}
	return from.eachClass(ctx, view, func(key []byte, representative board.Board, images imageSet) error {
		return s.addPrepared(&addition{representative: representative, key: key, hash: s.pool.hash(key), images: images}, 0)
	})
}

// Insert adds a board and reports whether it was new. It reads the disk only
// if the set is larger than its budget, or once after Open or Add.
func (s *Set) Insert(b board.Board) (isNew bool, err error) { return s.insert(b, false) }

// InsertClass is [Set.Insert] for b and all its images. It reports whether any
// of them was new.
func (s *Set) InsertClass(b board.Board) (isNew bool, err error) { return s.insert(b, true) }

func (s *Set) add(b board.Board, class bool, position uint64) error {
	p := s.pool
	if p.queue.wants(s) {
		return p.queue.add(s, b, class, position)
	}
	if err := s.prepare(&p.current, b, class); err != nil {
		return err
	}
	return s.addPrepared(&p.current, position)
}

func (s *Set) addPrepared(a *addition, position uint64) error {
	if s.resident {
		if err := s.pool.reserveEntry(s, a.hash); err != nil {
			return err
		}
	}
	if s.resident {
		known, err := s.enter(a)
		if err == nil && s.isDuplicate(known, a.images, position) {
			s.pool.opts.OnDuplicate(a.board, position)
		}
		return err
	}
	if err := s.pool.reserveRecord(s); err != nil {
		return err
	}
	if s.exact {
		s.dropTable()
		s.exact, s.warmed = false, false
	}
	s.pending = s.layout.append(s.pending, a.hash, a.key, position, a.images)
	return nil
}

func (s *Set) isDuplicate(known, images imageSet, position uint64) bool {
	opts := &s.pool.opts
	return position != 0 && opts.OnDuplicate != nil && (known&images != 0 || known != 0 && opts.DuplicateClasses)
}

func (s *Set) insert(b board.Board, class bool) (isNew bool, err error) {
	a := &s.pool.current
	if err := s.prepare(a, b, class); err != nil {
		return false, err
	}
	if err := s.pool.queue.drain(); err != nil {
		return false, err
	}
	if !s.resident && !s.warmed {
		if err := s.warm(); err != nil {
			return false, err
		}
	}
	if err := s.pool.reserveEntry(s, a.hash); err != nil {
		return false, err
	}
	if err := s.prepareLookUps(); err != nil {
		return false, err
	}
	known, err := s.enter(a)
	return err == nil && a.images&^known != 0, err
}

// enter puts an addition in the table, which must have room, and keeps the
// tally exact. It returns the members that the class had before.
func (s *Set) enter(a *addition) (known imageSet, err error) {
	slot := s.table.find(a.hash, a.key)
	if known = slot.images(); known == 0 && !s.resident {
		if known, err = s.lookUp(a.hash, a.key); err != nil {
			return 0, err
		}
	}
	if fresh := a.images &^ known; fresh != 0 {
		if s.home != nil || !s.resident {
			if err := s.pool.reserveRecord(s); err != nil {
				return 0, err
			}
			s.pending = s.layout.append(s.pending, a.hash, a.key, 0, fresh)
		}
		if known == 0 {
			s.tally.Classes++
		}
		if a.board != nil {
			s.tally.Boards++
			s.tally.Digest.Add(a.board)
		} else {
			s.tally.addImages(a.representative, fresh)
		}
	}
	s.table.put(slot, a.hash, a.key, known|a.images)
	return known, nil
}

// Flush makes all that was added durable, if the set has a Dir. It takes well
// under a second, however large the set is, but Counts may still lag behind.
func (s *Set) Flush() error {
	if errors.Is(s.refusal, errClosed) {
		return errClosed
	}
	if err := s.pool.queue.drain(); err != nil {
		return err
	}
	return s.flush()
}

// Save is [Set.Flush], and also makes Counts and Digest exact and reports any
// duplicates outstanding. If boards were added beyond memory, that takes a pass
// over the whole set, so a long job should call Flush as it goes and Save once.
func (s *Set) Save(ctx context.Context) error {
	if err := s.Flush(); err != nil {
		return err
	}
	if s.exact && (s.home != nil && s.home.readOnly || !s.repetitive()) {
		return nil
	}
	return s.compact(ctx)
}

// Close flushes a set that has a Dir, and removes the temporary store. Counts
// and Digest still answer afterwards. Closing twice does no harm. If it fails
// as the flush before it did, it returns that very error.
func (s *Set) Close() error {
	if s.ownsPool {
		return s.pool.Close()
	}
	return s.release()
}

func (s *Set) release() (err error) {
	if s.home != nil {
		err = cmp.Or(s.Flush(), s.home.close())
	}
	s.dropTable()
	s.dropPending()
	s.home, s.runs, s.refusal = nil, nil, errClosed
	return err
}

func (s *Set) dropTable() {
	s.pool.tableBytes -= s.table.bytes
	s.table = table{keyLen: s.layout.keyLen}
}

func (s *Set) dropPending() {
	s.pool.pendingBytes -= cap(s.pending)
	s.pending = nil
}
