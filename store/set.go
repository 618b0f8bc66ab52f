package store

import (
	"cmp"
	"context"
	"errors"

	"github.com/nqueens/nqueens/board"
)

// A Set is an exact set of solutions of one size. The package's introduction says
// which method to add with. Those methods keep no reference to the board. They
// refuse one that is not a solution of the set's size, with an error that matches
// [board.ErrInput] and wraps that of [board.Board.Check].
//
// A Set is not safe for concurrent use, except for [Set.KnownClasses].
type Set struct {
	pool     *Pool
	ownsPool bool // the pool is this set's alone, and closes with it
	n        int
	layout   layout
	home     *directory // nil unless the set lives in a store
	refusal  error      // why the set takes no boards; nil if it does

	// A resident set is wholly in its table. Any other is the union of runs and
	// pending, and its table is a cache. While the tally is exact, the table also
	// holds all that is pending, so a miss need only read the runs.
	table    table
	resident bool
	warmed   bool   // the table has been filled from the runs
	pending  []byte // records that wait to become a run
	runs     []run  // oldest first

	tally tally
	exact bool // the tally counts every addition

	bookmarks         []*bookmark // least recently used first
	failure           error       // the first of the flushes since the last that worked
	mergesWithoutRoom int         // how often prepareLookUps has filled the disk
}

var errClosed = errors.New("the set is closed")

// Open returns a set of solutions of size n. It is empty, unless opts.Dir names a
// store that holds boards. Open checks such a store as [OpenReadOnly] does, except
// that if one [Feed] has filled it, only the checksums are checked, so that going
// on is quick. The caller must close the set.
//
// The set keeps ctx. Once it is done, an addition that needs long work on disk
// gives up with its error. Flush, Close and the methods that take a context of
// their own still work.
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
// is exact after Open, Save, Insert and InsertClass. After the Add methods it may
// be too low until the next Save.
func (s *Set) Counts() (boards, classes uint64) { return s.tally.Boards, s.tally.Classes }

// Digest returns the digest of the boards. It is exact when Counts is.
func (s *Set) Digest() Digest { return s.tally.Digest }

// Add adds a board, unless the set has it. It is the fastest way to add many,
// because it looks nothing up on disk. To learn whether the board was new, use
// [Set.Insert].
func (s *Set) Add(b board.Board) error { return s.add(b, false, 0) }

// AddClass is [Set.Add] for b and all its images, at about the cost of one board.
func (s *Set) AddClass(b board.Board) error { return s.add(b, true, 0) }

// AddAt is [Set.Add] for a board with a position, such as its line in a file. If
// the set has the board already, [Options.OnDuplicate] is told that position.
// Positions start above 0, and never fall from call to call.
func (s *Set) AddAt(b board.Board, position uint64) error { return s.add(b, false, position) }

// AddSet is [Set.Add] for each board in a view of another set, which must be of
// the same size and not of the same pool. It copies a class at a time, which is
// faster than calling Add from [Set.Each].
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

// Insert adds a board and reports whether it was new. To know that, it must look
// on disk if the set has outgrown its budget. The first call after Open or Add
// may also read all that is on disk into memory. Where the answer is not needed,
// use [Set.Add].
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

// addPrepared adds without a look-up on disk.
func (s *Set) addPrepared(a *addition, position uint64) error {
	if s.resident {
		if err := s.pool.reserveEntry(s, a.hash); err != nil {
			return err
		}
	}
	if s.resident { // still, though making room may have moved the set to disk
		known, err := s.enter(a)
		if err == nil && s.isDuplicate(known, a.images, position) {
			s.pool.opts.OnDuplicate(a.board, position)
		}
		return err
	}
	if err := s.pool.reserveRecord(s); err != nil {
		return err
	}
	if s.exact { // and is no longer, since this record may repeat one on disk
		s.dropTable()
		s.exact, s.warmed = false, false
	}
	s.pending = s.layout.append(s.pending, a.hash, a.key, position, a.images)
	return nil
}

// isDuplicate reports whether OnDuplicate must hear of an addition of images to
// a class whose members were known.
func (s *Set) isDuplicate(known, images imageSet, position uint64) bool {
	opts := &s.pool.opts
	if position == 0 || opts.OnDuplicate == nil {
		return false
	}
	if opts.DuplicateClasses {
		return known != 0
	}
	return known&images != 0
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
	known = slot.images()
	if known == 0 && !s.resident {
		known, err = s.lookUp(a.hash, a.key)
		if err != nil {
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
	isReadOnly := s.home != nil && s.home.readOnly
	if s.exact && (isReadOnly || !s.repetitive()) {
		return nil
	}
	return s.compact(ctx)
}

// Close flushes a set that has a Dir, and removes the temporary store. Counts
// and Digest still answer afterwards. Closing twice does no harm. If the flush
// fails, and the one before it failed too, Close returns that earlier error.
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
