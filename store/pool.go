package store

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/nqueens/nqueens/board"
)

// A Pool holds a [Set] for each of any number of sizes, under one memory budget
// and with one temporary store. It is not safe for concurrent use, and neither
// are its sets with each other. It has nothing to do with a pool of counting workers.
type Pool struct {
	ctx    context.Context // stops the long work of methods that take no context
	opts   Options
	limits limits
	sets   map[int]*Set
	temp   scratch

	tableBytes, pendingBytes int

	hashShift uint // 0, unless a test forces collisions by dropping bits of each hash

	queue   queue
	current addition // shared by the sets, because boards can be large
}

// NewPool returns an empty pool; opts.Dir must be "". Once ctx is done, a
// spill to disk gives up with its error.
func NewPool(ctx context.Context, opts Options) (*Pool, error) {
	if opts.Dir != "" {
		return nil, board.InputErrorf("a store holds boards of one size, so a pool cannot live in %s", opts.Dir)
	}
	return newPool(ctx, opts)
}

func newPool(ctx context.Context, opts Options) (*Pool, error) {
	limits, err := opts.limits()
	if err != nil {
		return nil, err
	}
	return &Pool{ctx: ctx, opts: opts, limits: limits, sets: map[int]*Set{}, temp: scratch{parent: opts.TempDir}}, nil
}

func (p *Pool) hash(key []byte) uint64 { return xxhash.Sum64(key) >> p.hashShift }

// Set returns the pool's set of size n, which starts empty. Closing the pool
// closes it.
func (p *Pool) Set(n int) (*Set, error) {
	if p.sets == nil {
		return nil, errClosed
	}
	if s := p.sets[n]; s != nil {
		return s, nil
	}
	if n < 1 || n > board.MaxSize {
		return nil, board.InputErrorf("a set holds boards of size 1 to %d, not %d", board.MaxSize, n)
	}
	layout := layout{keyLen: board.KeyLen(n), positioned: p.opts.OnDuplicate != nil}
	s := &Set{pool: p, n: n, layout: layout, table: table{keyLen: layout.keyLen}, resident: true, exact: true}
	p.sets[n] = s
	return s, nil
}

// Close closes the pool's sets and removes its temporary store.
func (p *Pool) Close() error {
	var err error
	for _, s := range p.sets {
		err = cmp.Or(err, s.release())
	}
	err = cmp.Or(err, p.temp.remove())
	p.sets = nil
	return err
}

// largest returns the set for which size is greatest.
func (p *Pool) largest(size func(*Set) int) *Set {
	return slices.MaxFunc(slices.Collect(maps.Values(p.sets)), func(a, b *Set) int {
		return cmp.Or(cmp.Compare(size(a), size(b)), cmp.Compare(a.n, b.n))
	})
}

// growTable grows the part of s's table where hash belongs, if the budget
// allows. One entry is allowed under any budget.
func (p *Pool) growTable(s *Set, hash uint64) bool {
	growth := s.table.growth(hash)
	if p.tableBytes > 0 && p.tableBytes+growth > p.limits.tables {
		return false
	}
	s.table.grow(hash, p.hash)
	p.tableBytes += growth
	return true
}

// reserveEntry makes room in s's table for an entry with the given hash. It
// evicts the largest tables as needed, perhaps s's own.
func (p *Pool) reserveEntry(s *Set, hash uint64) error {
	for s.table.full(hash) && !p.growTable(s, hash) {
		if err := p.largest(func(s *Set) int { return s.table.bytes }).evict(); err != nil {
			return err
		}
	}
	return nil
}

// reserveRecord makes room in s's buffer for a record. It flushes the largest
// buffers as needed.
func (p *Pool) reserveRecord(s *Set) error {
	width := s.layout.width()
	for len(s.pending)+width > cap(s.pending) {
		growth := max(cap(s.pending), width)
		if p.pendingBytes == 0 || p.pendingBytes+growth <= p.limits.pending {
			s.pending = append(make([]byte, 0, cap(s.pending)+growth), s.pending...)
			p.pendingBytes += growth
			break
		}
		largest := p.largest(func(s *Set) int { return cap(s.pending) })
		if err := largest.flush(); err != nil {
			return err
		}
		if largest != s {
			largest.dropPending()
		}
	}
	return nil
}
