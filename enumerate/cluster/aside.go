package cluster

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// All counts share one queue, and a worker cannot choose what it is given. So it may get
// a foreign unit: one whose method only a later release knows. It has two ways to return it.
//
//   - Handing it back puts it at the head of the queue, where a newer worker gets it at
//     once. This worker would get it again too, so its whole process pauses.
//   - Putting it off hides it from every worker for a while. That lets this worker reach
//     what waits behind, but it holds up the foreign count.
//
// A worker hands back, and puts off only a count that is in the way: one that nobody has
// worked on for a whole lease, while the queue also holds units that this worker can do.

// pausesPerLease sets the pause after a foreign unit, which is two seconds by default.
const pausesPerLease = 5

// passingTime is ample for putting off one unit. The server gives out returning units
// first, so all must be put off before the first returns, or none behind is ever reached.
const passingTime = 4 * time.Millisecond

// aside is what a crew knows of foreign counts.
type aside struct {
	mu          sync.Mutex
	pausedUntil time.Time
	announced   map[string]bool // by count

	// What the latest look at the queue showed.
	lookedAt time.Time
	queued   map[string]int  // units, by count
	inTheWay map[string]bool // by count
	putOffBy time.Duration
}

// wait returns once the crew's pause, if any, is over.
func (a *aside) wait(ctx context.Context) error {
	a.mu.Lock()
	left := time.Until(a.pausedUntil)
	a.mu.Unlock()
	if left <= 0 {
		return nil
	}
	select {
	case <-time.After(left):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// stepAside returns a foreign unit. why says what makes it foreign.
func (w worker) stepAside(ctx context.Context, message jetstream.Msg, why error) {
	a, id, lease := &w.crew.aside, countOfSubject(message.Subject()), w.link.opts.lease
	a.mu.Lock()
	defer a.mu.Unlock()
	if !a.announced[id] {
		a.announced[id] = true
		w.link.opts.Notify(fmt.Sprintf("leaving count %.80q to other workers: %v; upgrade this one to take part", id, why))
	}
	if a.inTheWay[id] {
		_ = message.NakWithDelay(a.putOffBy)
	} else {
		_ = message.Nak()
		a.pausedUntil = time.Now().Add(lease / pausesPerLease)
	}
	if time.Since(a.lookedAt) >= lease {
		w.lookAtQueue(ctx)
	}
}

// lookAtQueue works out which counts are in the way. If the server does not answer, none
// is. The caller holds the lock of the crew's aside.
func (w worker) lookAtQueue(ctx context.Context) {
	a := &w.crew.aside
	before := a.queued
	a.lookedAt, a.queued, a.inTheWay = time.Now(), map[string]int{}, map[string]bool{}

	// Info writes to a stream's handle, and other workers share the link's.
	stream, err := w.link.js.Stream(ctx, streamName)
	if err != nil {
		return
	}
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(subjectPrefix+">"))
	if err != nil {
		return
	}
	for subject := range info.State.Subjects {
		a.queued[countOfSubject(subject)]++
	}
	a.putOffBy = w.link.opts.lease + time.Duration(len(info.State.Subjects))*passingTime
	if !w.hasKnownCount(ctx, stream, a.queued) {
		return
	}
	for id, units := range a.queued {
		a.inTheWay[id] = units == before[id]
	}
}

// hasKnownCount reports whether this worker can do one of the counts. Even a unit that
// another worker holds matters: if that worker dies, it comes back behind the foreign ones.
func (w worker) hasKnownCount(ctx context.Context, stream jetstream.Stream, counts map[string]int) bool {
	for id := range counts {
		last, err := stream.GetLastMsgForSubject(ctx, subjectsOf(id))
		if err != nil {
			continue
		}
		if _, _, err := w.crew.read(last.Subject, last.Data); err == nil {
			return true
		}
	}
	return false
}
