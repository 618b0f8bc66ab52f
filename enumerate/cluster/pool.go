package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/dustin/go-humanize/english"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
)

const (
	// defaultWindow is the most units of one count that wait in the queue, and so
	// the most cores that it can keep busy. It is filled again when half empty.
	defaultWindow = 1 << 14

	// publishBatch orders are sent before their acknowledgements are awaited.
	publishBatch = 256

	// A count looks so often in each lease whether its results can still come.
	checksPerLease = 10
)

// A Pool counts on whatever workers are connected to a server. It is an
// [enumerate.Pool].
type Pool struct{ link *link }

var _ enumerate.Pool = (*Pool)(nil)

// Connect returns a pool on the server. The caller closes it.
func Connect(ctx context.Context, opts Options) (*Pool, error) {
	l, err := connect(ctx, opts)
	if err != nil {
		return nil, err
	}
	return &Pool{l}, nil
}

// TakesAnyPlan does nothing, and nobody needs to call it. That a pool has this method
// tells [enumerate.Count] that it can count by the join and with blocked squares; a pool
// without it gets only plans of the method "cross-1". See [enumerate.Pool].
func (*Pool) TakesAnyPlan() {}

// Close closes the connection.
func (p *Pool) Close() { p.link.conn.Close() }

// Run queues the units that have no result on the server, and returns once done
// has heard of them all. It waits as long as it takes for workers, and for a
// server that has gone away. If it fails or ctx ends, it takes the count's units
// off the queue; their results stay.
func (p *Pool) Run(ctx context.Context, plan *backtrack.Plan, units iter.Seq[int], done func(unit int, t backtrack.Tally) error) error {
	l := *p.link
	s := submission{link: &l, job: jobOf(plan), done: done, wanted: make([]bool, plan.Units())}
	s.id = s.job.id()
	for unit := range units {
		if unit < 0 || unit >= len(s.wanted) {
			return board.InputErrorf("there is no unit %d; this count has units 0 to %d", unit, len(s.wanted)-1)
		}
		if !s.wanted[unit] {
			s.wanted[unit] = true
			s.left++
		}
	}
	err := l.whileAllowed(ctx, func(ctx context.Context) error {
		return l.persist(ctx, func() error { return s.round(ctx) })
	})
	if err != nil {
		ctx, cancel := leaving(ctx)
		defer cancel()
		_ = l.stream.Purge(ctx, jetstream.WithPurgeSubject(s.subjects())) // at worst, workers count some units in vain
	}
	return err
}

type submission struct {
	*link
	job    job
	id     string
	done   func(unit int, t backtrack.Tally) error
	wanted []bool // by unit: asked for, and without a result
	left   int
	rounds int

	next   int // the units before it have been queued in this round
	queued int // how many of those are still wanted

	returns returnWatch
}

func (s *submission) subjects() string { return subjectsOf(s.id) }

// round reads all results so far, then queues the other units and collects
// their results. Whenever something may have been lost, it ends with a setback,
// and the next round starts from what the server holds.
func (s *submission) round(ctx context.Context) error {
	s.next, s.queued = 0, 0
	reconnects := s.conn.Stats().Reconnects
	watching, stopWatching := context.WithCancel(ctx)
	defer stopWatching()
	// The one context covers both the watch and the request that starts it.
	unanswered := time.AfterFunc(s.opts.lease, stopWatching)
	watcher, err := s.results.Watch(watching, s.id+".>", jetstream.IgnoreDeletes())
	if !unanswered.Stop() {
		return setback{context.DeadlineExceeded}
	} else if err != nil {
		return setback{err}
	}
	defer func() {
		// The library's goroutine blocks on a full channel until it is read.
		go func() {
			for range watcher.Updates() {
			}
		}()
	}()
	checks := time.NewTicker(s.opts.lease / checksPerLease)
	defer checks.Stop()
	var caughtUp, heard bool
	var quietChecks int
	for wantedAtFirst := s.left; !caughtUp || s.left > 0; {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case entry, open := <-watcher.Updates():
			switch heard = true; {
			case !open:
				return setback{errors.New("the watch on the results ended")}
			case entry != nil:
				err = s.collect(entry)
			default:
				caughtUp = true
				s.announce(wantedAtFirst - s.left)
			}
		case <-checks.C:
			if quietChecks++; heard {
				quietChecks, heard = 0, false
			}
			if err = s.check(ctx, reconnects, caughtUp, quietChecks); err == nil {
				s.noteOldWorkers(ctx)
			}
		}
		if err == nil && caughtUp && s.queued <= s.opts.window/2 {
			err = s.topUp(ctx)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *submission) announce(found int) {
	if s.rounds++; s.rounds > 1 {
		return
	}
	event := fmt.Sprintf("count %s: %s for the workers", s.id, english.Plural(s.left, "unit", ""))
	if found > 0 {
		event += fmt.Sprintf("; the server had the results of %d", found)
	}
	if s.job.Method != firstMethod {
		event += fmt.Sprintf("; their release must know the method %s", s.job.Method)
	}
	s.opts.Notify(event)
}

func (s *submission) collect(entry jetstream.KeyValueEntry) error {
	unit, err := unitOfKey(s.id, entry.Key())
	if err != nil || unit < 0 || unit >= len(s.wanted) {
		return errNotAResult(entry.Key())
	}
	tally, err := parseTally(entry.Key(), entry.Value())
	if err != nil {
		return err
	}
	if s.wanted[unit] {
		s.wanted[unit] = false
		if s.left--; unit < s.next {
			s.queued--
		}
	}
	return withCure(s.done(unit, tally), order{s.job, unit}.key())
}

// check notices that the results awaited will not come.
func (s *submission) check(ctx context.Context, reconnects uint64, caughtUp bool, quietChecks int) error {
	const stalledAfter = checksPerLease
	switch {
	case s.conn.IsClosed() || s.conn.Stats().Reconnects != reconnects:
		return setback{errors.New("the connection was lost")}
	case !caughtUp && quietChecks >= stalledAfter:
		return setback{errors.New("the results stopped coming")}
	case !caughtUp || quietChecks < 2 || !s.conn.IsConnected():
		return nil
	}
	// An empty queue does not mean done: units or results may have been lost.
	if _, err := s.stream.GetLastMsgForSubject(ctx, s.subjects()); err != nil {
		return setback{fmt.Errorf("units are missing from the queue: %w", err)}
	}
	if quietChecks%stalledAfter == 0 {
		return s.probe(ctx)
	}
	return nil
}

// probe fails if the server has no room for a result. The workers that met that
// have left, and the count would wait for ever.
func (s *submission) probe(ctx context.Context) error {
	const longerThanAResult = 256
	if _, err := s.results.Put(ctx, probeKey, make([]byte, longerThanAResult)); err != nil {
		return setback{err}
	}
	// Deleting the key would leave a marker, which the next probe could replace.
	if bucket, err := s.js.Stream(ctx, bucketStream); err == nil {
		_ = bucket.Purge(ctx, jetstream.WithPurgeSubject("$KV."+bucketName+"."+probeKey))
	}
	return nil
}

// topUp queues further units, up to the window.
func (s *submission) topUp(ctx context.Context) error {
	var orders []order
	for ; s.next < len(s.wanted) && s.queued < s.opts.window; s.next++ {
		if s.wanted[s.next] {
			orders = append(orders, order{s.job, s.next})
			s.queued++
		}
	}
	for batch := range slices.Chunk(orders, publishBatch) {
		if err := s.publish(ctx, batch); err != nil {
			return setback{err}
		}
	}
	return nil
}

func (s *submission) publish(ctx context.Context, orders []order) error {
	var acks []jetstream.PubAckFuture
	for _, o := range orders {
		data, err := json.Marshal(o)
		if err != nil {
			return err
		}
		ack, err := s.js.PublishAsync(subjectPrefix+o.key(), data)
		if err != nil {
			return err
		}
		acks = append(acks, ack)
	}
	for _, ack := range acks {
		select {
		case <-ack.Ok():
		case err := <-ack.Err():
			if !isQueuedAlready(err) {
				return err
			}
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}
