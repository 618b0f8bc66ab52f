package cluster

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/internal/natstest"
)

// A log collects the notices of one process.
type log struct {
	mu      sync.Mutex
	notices []string
}

func (l *log) add(notice string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.notices = append(l.notices, notice)
}

func (l *log) count(part string) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return strings.Count(strings.Join(l.notices, "\n"), part)
}

const madeUpUnits = 100

// queueMadeUp queues a count of a later release, whose N and fields mean nothing to this one.
func (r *rig) queueMadeUp(id string) {
	for unit := range madeUpUnits {
		data := fmt.Appendf(nil, `{"version":1,"n":40,"fixed":"none","method":"made-up-1","units":%d,"unit":%d}`, madeUpUnits, unit)
		_, err := r.js.Publish(r.Context(), fmt.Sprint(subjectPrefix, id, ".", unit), data)
		r.must(err)
	}
}

// startOutdated starts a worker, and returns once it has met the made-up count.
func (r *rig) startOutdated() *log {
	said := new(log)
	r.work(WorkOptions{Options: Options{Notify: said.add}})
	natstest.Await(r.T, "the worker meets the count", func() bool { return said.count("made-up-1") > 0 })
	return said
}

func TestAWorkerStepsAsideFromAMethodThatItDoesNotKnow(t *testing.T) {
	for name, hasOtherWork := range map[string]bool{"alone": false, "with other work behind": true} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.queueMadeUp("n40-later")
			if hasOtherWork {
				r.queue(order{jobOf(r.plan), 0})
			}
			said := r.startOutdated()

			// A newer worker does the count, over more than two leases.
			untouched := 0
			for done := 0; done < madeUpUnits; time.Sleep(25 * time.Millisecond) {
				message, err := r.consumer.Next()
				r.must(err)
				about, err := message.Metadata()
				r.must(err)
				r.must(message.DoubleAck(t.Context()))
				if countOfSubject(message.Subject()) != "n40-later" {
					continue
				}
				done++
				if about.NumDelivered == 1 {
					untouched++
				}
			}
			// A worker that puts units off takes them all, and leaves none untouched.
			if untouched < madeUpUnits/4 || said.count("made-up-1") != 1 {
				t.Errorf("%d units untouched; the worker spoke of them %d times", untouched, said.count("made-up-1"))
			}
		})
	}
}

func TestACountThatNobodyKnowsDoesNotBlockTheQueue(t *testing.T) {
	r := newRig(t)
	r.queueMadeUp("n40-before")
	r.queue(order{jobOf(r.plan), 0})
	r.queueMadeUp("n40-after")
	r.startOutdated()
	r.countExactly(nil)
	natstest.Await(t, "only the made-up counts are left", func() bool { return r.queued() == 2*madeUpUnits })
}

func TestAUnitThatComesBackIsReachedBehindForeignOnes(t *testing.T) {
	r := newRig(t)
	r.queueMadeUp("n40-later")
	r.queue(order{jobOf(r.plan), 0})
	for range madeUpUnits + 1 { // a worker takes them all, and dies
		_, err := r.consumer.Next()
		r.must(err)
	}
	r.startOutdated()
	natstest.Await(t, "the known unit is counted", func() bool { return r.queued() == madeUpUnits })
}

// blockedCorner is counted by a method that the first release does not know.
var blockedCorner = backtrack.Options{Blocked: []board.Square{{}}}

func TestACountNamesAWorkerThatPutsOffItsUnits(t *testing.T) {
	r := newRig(t)
	// This is all that a worker of the first release does with units of a later method.
	oldWorker, err := r.consumer.Consume(func(message jetstream.Msg) { _ = message.NakWithDelay(r.options.lease) })
	r.must(err)
	defer oldWorker.Stop()

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var isNamed atomic.Bool
	r.options.Notify = func(event string) {
		if strings.Contains(event, "too old for the method cross-blocked-1") {
			isNamed.Store(true)
			cancel()
		}
	}
	_, err = r.count(ctx, enumerate.CountOptions{Options: blockedCorner})
	if !isNamed.Load() {
		t.Errorf("the count ended without naming the cause: %v", err)
	}
}

func TestACountThatOnlyWaitsBlamesNoWorker(t *testing.T) {
	r := newRig(t)
	var said log
	r.options.Notify = said.add
	pool, err := Connect(t.Context(), r.options)
	r.must(err)
	defer pool.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 2*r.options.lease)
	defer cancel()
	_, _ = enumerate.Count(ctx, size, enumerate.CountOptions{Pool: pool, Options: blockedCorner})
	if said.count("too old") != 0 {
		t.Errorf("got %q", said.notices)
	}
}
