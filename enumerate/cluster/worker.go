package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/enumerate"
)

// WorkOptions say how [Work] counts.
type WorkOptions struct {
	Options
	Kernel  backtrack.Kernel
	Workers int // units at a time; 0 means one for each CPU

	// Idle, unless 0, ends the work once there has been none for that long.
	Idle time.Duration

	Progress enumerate.Progress // counts units
}

// Work counts units from the server, for any count, until ctx ends. It returns
// how many it finished, and hands back those that it had begun. If a result of
// its own differs from one that is recorded, it records the dispute, which stops
// that count, and returns an [*enumerate.ConflictError].
func Work(ctx context.Context, opts WorkOptions) (units int, err error) {
	if err := (backtrack.Options{Kernel: opts.Kernel, Workers: opts.Workers}).Check(1); err != nil {
		return 0, err
	}
	l, err := connect(ctx, opts.Options)
	if err != nil {
		return 0, err
	}
	defer l.conn.Close()
	c := crew{opts: opts, lastBusy: time.Now(), cores: make(chan struct{}, cmp.Or(opts.Workers, runtime.GOMAXPROCS(0)))}
	err = l.whileAllowed(ctx, func(ctx context.Context) error {
		group, ctx := errgroup.WithContext(ctx)
		// With two workers to a core, one counts while the other records its result.
		for range 2 * cap(c.cores) {
			group.Go(func() error { return worker{new(*l), &c}.run(ctx) })
		}
		return group.Wait()
	})
	return c.finished, err
}

// A crew is what the workers of one process share.
type crew struct {
	opts  WorkOptions
	cores chan struct{} // a worker holds a place here while it fetches and counts

	mu             sync.Mutex
	plan           *backtrack.Plan // the latest, since units of one count come in a row
	planID         string
	busy, finished int
	lastBusy       time.Time
}

func (c *crew) planFor(j job) (*backtrack.Plan, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if id := j.id(); id != c.planID {
		plan, err := j.plan()
		if err != nil {
			return nil, err
		}
		c.plan, c.planID = plan, id
	}
	return c.plan, nil
}

func (c *crew) begin() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.busy++
}

func (c *crew) end(finished bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.busy, c.lastBusy = c.busy-1, time.Now()
	if finished {
		if c.finished++; c.opts.Progress != nil {
			c.opts.Progress(int64(c.finished), 0)
		}
	}
}

func (c *crew) idleTooLong() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.opts.Idle > 0 && c.busy == 0 && time.Since(c.lastBusy) >= c.opts.Idle
}

// A worker counts one unit at a time. Its link is its own copy, which it may
// provide again.
type worker struct {
	link *link
	crew *crew
}

func (w worker) run(ctx context.Context) error {
	for {
		select {
		case w.crew.cores <- struct{}{}:
		case <-ctx.Done():
			return ctx.Err()
		}
		freeCore := sync.OnceFunc(func() { <-w.crew.cores })
		if w.crew.idleTooLong() {
			freeCore()
			return nil
		}
		message, err := w.await(ctx)
		if err == nil && message != nil {
			err = w.handle(ctx, message, freeCore)
		}
		if freeCore(); err != nil {
			return err
		}
	}
}

// await is fetch, through setbacks. It gives up on those now and then, so that
// a server that stays away does not keep an idle crew from leaving.
func (w worker) await(ctx context.Context) (message jetstream.Msg, err error) {
	trying, cancel := context.WithTimeout(ctx, w.link.opts.lease+refusalsBorne*retryDelay)
	defer cancel()
	err = w.link.persist(trying, func() (err error) {
		message, err = w.fetch(ctx)
		return err
	})
	if errors.Is(err, context.DeadlineExceeded) {
		return nil, ctx.Err()
	}
	return message, err
}

// fetch asks for one unit only, since a unit's lease runs from its delivery. It
// returns nil if none came in a while.
func (w worker) fetch(ctx context.Context) (jetstream.Msg, error) {
	waiting, cancel := context.WithTimeout(ctx, w.link.opts.lease/5)
	defer cancel()
	message, err := w.link.consumer.Next(jetstream.FetchContext(waiting))
	switch {
	case err == nil:
		return message, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, nats.ErrTimeout) || errors.Is(err, context.DeadlineExceeded):
		return nil, nil
	default:
		return nil, setback{err}
	}
}

// handle sees a message through. An answer to the server that is lost only
// makes it deliver the message again, so those errors are dropped.
func (w worker) handle(ctx context.Context, message jetstream.Msg, freeCore func()) error {
	o, err := parseOrder(message.Subject(), message.Data())
	var plan *backtrack.Plan
	if err == nil {
		plan, err = w.crew.planFor(o.job)
	}
	if err != nil {
		w.link.opts.Notify(fmt.Sprintf("refused the message on %.80q: %v", message.Subject(), err))
		if errors.Is(err, errOtherRelease) {
			_ = message.NakWithDelay(w.link.opts.lease)
		} else {
			_ = message.Term()
		}
		return nil
	}

	w.crew.begin()
	stopRenewing := w.renew(message)
	err = plan.Run(ctx, w.crew.opts.Kernel, 1, slices.Values([]int{o.Unit}), func(_ int, t backtrack.Tally) error {
		freeCore()
		return w.link.persist(ctx, func() error { return w.record(ctx, o, t) })
	})
	stopRenewing()
	w.crew.end(err == nil)

	answering, cancel := leaving(ctx)
	defer cancel()
	if _, conflict := errors.AsType[*enumerate.ConflictError](err); err == nil || conflict {
		_ = message.DoubleAck(answering)
	} else if message.Nak() == nil {
		_ = w.link.conn.FlushWithContext(answering)
	}
	return err
}

// renew keeps a unit's lease until the returned function is called.
func (w worker) renew(message jetstream.Msg) (stop func()) {
	ticker, stopped := time.NewTicker(w.link.opts.lease/4), make(chan struct{})
	go func() {
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				_ = message.InProgress() // at worst, the unit is counted twice
			case <-stopped:
				return
			}
		}
	}()
	return func() { close(stopped) }
}

// record stores a unit's result, or compares it with the one that is there.
func (w worker) record(ctx context.Context, o order, t backtrack.Tally) error {
	results, key := w.link.results, o.key()
	_, err := results.Create(ctx, key, formatTally(t))
	if err == nil {
		return nil
	}
	if !errors.Is(err, jetstream.ErrKeyExists) {
		return setback{err}
	}
	entry, err := results.Get(ctx, key)
	if err != nil {
		return setback{err}
	}
	first, err := parseTally(key, entry.Value())
	if err != nil || first == t {
		return err
	}
	if _, err := results.Put(ctx, key+disputeSuffix, formatTally(t)); err != nil {
		return setback{err}
	}
	return &enumerate.ConflictError{Unit: o.Unit, First: first, Second: t}
}
