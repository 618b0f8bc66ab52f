package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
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
	Kernel  backtrack.Kernel // "" is the fastest that the CPU can run
	Workers int              // units at a time; 0 means one for each CPU

	// Idle, unless 0, ends the work once there has been none for that long.
	Idle time.Duration

	Progress enumerate.Progress // counts units

	// Memory is the most bytes that all workers take together; see [backtrack.Plan.Fit].
	// Fewer work on a count whose units do not all fit. 0 sets no bound but the machine's.
	Memory int64
}

// Work counts units from the server, for any count, until ctx ends. It returns
// how many it finished, and hands back those that it had begun. It also hands back, and
// stays out of the way of, a count whose method only a later release knows.
//
// It ends with an error if a unit does not fit in its memory, or fails a check. If a
// result of its own differs from one that is recorded, it records the dispute, which stops
// that count, and the error is an [*enumerate.ConflictError].
func Work(ctx context.Context, opts WorkOptions) (units int, err error) {
	if err := opts.check(); err != nil {
		return 0, err
	}
	l, err := connect(ctx, opts.Options)
	if err != nil {
		return 0, err
	}
	defer l.conn.Close()
	opts.Options = l.opts // with its defaults
	c := newCrew(opts)
	err = l.whileAllowed(ctx, func(ctx context.Context) error {
		group, ctx := errgroup.WithContext(ctx)
		// With two workers to a core, one counts while the other records its result.
		for range 2 * cap(c.cores) {
			group.Go(func() error { return worker{new(*l), c}.run(ctx) })
		}
		return group.Wait()
	})
	return c.finished, err
}

// check refuses options with which not even the smallest count could run.
func (o *WorkOptions) check() error {
	smallest, err := backtrack.Options{}.Plan(1)
	if err == nil {
		_, err = smallest.Fit(o.Kernel, o.Workers, o.Memory)
	}
	return err
}

// A worker counts one unit at a time. Its link is its own copy, which it may
// provide again.
type worker struct {
	link *link
	crew *crew
}

func (w worker) run(ctx context.Context) error {
	for {
		place, err := w.crew.sit(ctx)
		if err != nil {
			return err
		}
		if w.crew.idleTooLong() {
			place.leave()
			return nil
		}
		err = w.takeUnit(ctx, place)
		place.leave()
		if err != nil {
			return err
		}
	}
}

// takeUnit counts the next unit, if one comes in a while.
func (w worker) takeUnit(ctx context.Context, place *seat) error {
	if err := w.crew.aside.wait(ctx); err != nil {
		return err
	}
	message, err := w.await(ctx)
	if err != nil || message == nil {
		return err
	}
	return w.handle(ctx, message, place)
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
func (w worker) handle(ctx context.Context, message jetstream.Msg, place *seat) error {
	o, plan, err := w.crew.read(message.Subject(), message.Data())
	if errors.Is(err, errOtherRelease) {
		w.stepAside(ctx, message, err)
		return nil
	}
	if err != nil {
		w.link.opts.Notify(fmt.Sprintf("refused the message on %.80q: %v", message.Subject(), err))
		_ = message.Term()
		return nil
	}
	if hasRoom, err := place.makeRoom(o.id(), plan); !hasRoom {
		w.handBack(ctx, message)
		return err
	}

	w.crew.begin()
	stopRenewing := w.renew(message)
	err = plan.Run(ctx, w.crew.opts.Kernel, 1, slices.Values([]int{o.Unit}), func(_ int, t backtrack.Tally) error {
		place.leave()
		return w.link.persist(ctx, func() error { return w.record(ctx, o, t) })
	})
	stopRenewing()
	w.crew.end(err == nil)

	if _, isConflict := errors.AsType[*enumerate.ConflictError](err); err != nil && !isConflict {
		w.handBack(ctx, message)
		return err
	}
	answering, cancel := leaving(ctx)
	defer cancel()
	_ = message.DoubleAck(answering)
	return err
}

// handBack returns a unit to the head of the queue, for the next worker that asks.
func (w worker) handBack(ctx context.Context, message jetstream.Msg) {
	answering, cancel := leaving(ctx)
	defer cancel()
	if message.Nak() == nil {
		_ = w.link.conn.FlushWithContext(answering)
	}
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
	return withCure(&enumerate.ConflictError{Unit: o.Unit, First: first, Second: t}, key)
}
