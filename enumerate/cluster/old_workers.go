package cluster

import (
	"context"
	"fmt"

	"github.com/nqueens/nqueens/backtrack"
)

// Workers of older releases do not step aside from a method that they do not know. They
// take every waiting unit and put each off for a lease, again and again, so that other
// workers hardly get one. A count cannot stop that, but it can see it: in each lease, the
// server gives out most of the count's units once more.

// leastReturns in one lease are more than a small worker leaves behind when it dies.
const leastReturns = 4

// A returnWatch follows how many units come back to the queue unfinished.
type returnWatch struct {
	checks       int
	returns      int64 // on the server so far, at the latest look
	hasLooked    bool
	hasAnnounced bool
}

// noteOldWorkers is called with each check, and says once if an old worker seems to hold up the count.
func (s *submission) noteOldWorkers(ctx context.Context) {
	w := &s.returns
	w.checks++
	// An old worker takes all units at the start and at each whole lease, so look in between.
	isTimeToLook := w.checks%checksPerLease == checksPerLease/2
	if !isTimeToLook || w.hasAnnounced || s.job.Method == firstMethod {
		return
	}
	consumer, err := s.stream.Consumer(ctx, consumerName)
	if err != nil {
		w.hasLooked = false
		return
	}
	// One number rises with every delivery, and the other only with a unit's first.
	given := consumer.CachedInfo().Delivered
	returns := int64(given.Consumer) - int64(given.Stream)
	if w.hasLooked && returns-w.returns >= int64(max(leastReturns, s.queued/2)) {
		w.hasAnnounced = true
		s.opts.Notify(s.describeOldWorkers())
	}
	w.returns, w.hasLooked = returns, true
}

func (s *submission) describeOldWorkers() string {
	event := fmt.Sprintf("most units are coming back unfinished; unless workers have just left, one is too old for the method %s "+
		"and may slow the count many times over, so stop or upgrade any that says it needs another release", s.job.Method)
	if backtrack.AlgorithmOf(s.job.Method) == backtrack.Join {
		event += ", or count with --method cross"
	}
	return event
}
