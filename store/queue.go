package store

import (
	"errors"

	"github.com/nqueens/nqueens/board"
)

// A queue holds back a few additions to large tables, so that a fetcher can
// overlap their misses of the processor's caches.
type queue struct {
	waiting    [lookAhead]queued
	next, used int
}

type queued struct {
	set      *Set
	position uint64
	addition
	ownBoard board.Board
}

// Beyond this size, copying a board costs more than the miss.
const maxQueuedSize = 64

// wants reports whether an addition to s should wait. Once one does, so must
// those after it, to keep their order.
func (q *queue) wants(s *Set) bool {
	missesCaches := s.resident && s.table.bytes > s.pool.limits.cached
	return s.n <= maxQueuedSize && (q.used > 0 || missesCaches)
}

func (q *queue) add(s *Set, b board.Board, class bool, position uint64) error {
	if q.used == len(q.waiting) {
		if err := q.drain(); err != nil {
			return err
		}
	}
	w := &q.waiting[q.used]
	w.set, w.position, w.ownBoard = s, position, append(w.ownBoard[:0], b...)
	if err := s.prepare(&w.addition, w.ownBoard, class); err != nil {
		return err
	}
	q.used++
	return nil
}

// drain carries out the additions. After an error, the rest still wait.
func (q *queue) drain() error {
	if q.used == 0 {
		return nil
	}
	var misses fetcher
	for i := q.next; i < q.used; i++ {
		misses.add(&q.waiting[i].set.table, q.waiting[i].hash)
	}
	misses.fetch()
	for ; q.next < q.used; q.next++ {
		w := &q.waiting[q.next]
		if errors.Is(w.set.refusal, errClosed) {
			continue
		}
		if err := w.set.addPrepared(&w.addition, w.position); err != nil {
			return err
		}
	}
	q.next, q.used = 0, 0
	return nil
}
