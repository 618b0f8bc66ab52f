// Package cluster spreads a count over machines, through a NATS server with
// JetStream.
//
// Each machine calls [Work]. One program calls [Connect], and passes the [Pool] to
// [enumerate.Count], which then counts nothing itself. The example shows both.
//
// A count is cut into numbered units; see [backtrack.Plan]. The pool puts their numbers
// in a queue on the server. A worker takes one, counts it, stores the result in a
// key-value bucket, and only then tells the queue that the unit is done. So every unit
// is counted at least once. The first result stands, and any later one is compared with
// it. Every process, the server too, may stop and start again at any time.
//
// Anyone who can write to the server can forge results. docs/scaling.md
// describes the set-up and the messages.
package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// The names on the server.
const (
	streamName    = "NQUEENS_UNITS"
	subjectPrefix = "nqueens.units."
	consumerName  = "workers"
	bucketName    = "nqueens-results"
	bucketStream  = "KV_" + bucketName
	probeKey      = "probe"
)

const (
	defaultLease = 10 * time.Second // after which a silent worker's unit goes to another
	retryDelay   = 500 * time.Millisecond
	leavingTime  = 500 * time.Millisecond // for tidying up after an interrupt

	// refusalsBorne in a row tell a refusal from a server that is just shutting down.
	refusalsBorne = 3
)

// A link is a connection, and what it reaches on the server.
type link struct {
	opts     Options
	hosts    string          // for messages
	denied   context.Context // ends once the server has refused a subject, which is its cause
	conn     *nats.Conn
	js       jetstream.JetStream
	stream   jetstream.Stream
	consumer jetstream.Consumer
	results  jetstream.KeyValue
}

// whileAllowed runs a job, and ends it if the server refuses a subject. The
// server says that apart from the request, which would only time out, and be
// tried again for ever.
func (l *link) whileAllowed(ctx context.Context, job func(context.Context) error) error {
	// Under a deadline, the library would wait until then for an answer that is lost.
	allowed, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, cancel)()
	defer context.AfterFunc(l.denied, cancel)()
	switch err := job(allowed); {
	case !errors.Is(err, context.Canceled):
		return err
	case ctx.Err() == nil && l.denied.Err() != nil:
		return describeRefusal(l.hosts, context.Cause(l.denied))
	default:
		return cmp.Or(ctx.Err(), err)
	}
}

// A setback is a failure of the server or the network, which may pass.
type setback struct{ error }

func (s setback) Unwrap() error { return s.error }

// persist calls try until it returns anything but a setback, or the server keeps
// up a refusal that only its operator can end. Between tries it provides again,
// since a restarted server may have lost its data.
func (l *link) persist(ctx context.Context, try func() error) error {
	var reported string
	var refusals int
	tried := time.Now()
	for err, failures := try(), 0; ; failures++ {
		if _, passing := errors.AsType[setback](err); !passing {
			return err
		}
		if time.Since(tried) > refusalsBorne*l.opts.lease || !l.isRefusal(err) {
			refusals = 0
		} else if refusals++; refusals == refusalsBorne {
			return describeRefusal(l.hosts, err)
		}
		if failures > 0 && refusals == 0 && l.conn.IsConnected() && explain(err).Error() != reported {
			reported = explain(err).Error()
			l.opts.Notify("trying again after: " + reported)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(retryDelay):
		}
		if l.conn.IsClosed() {
			return fmt.Errorf("the NATS server closed the connection for good: %w", cmp.Or(l.conn.LastError(), err))
		}
		tried = time.Now()
		if err = l.provide(ctx); err != nil {
			err = setback{err}
		} else {
			err = try()
		}
	}
}

// isRefusal reports whether waiting will not mend a setback. A server whose disk
// is full drops writes in silence, and still answers pings; but so does a
// cluster that waits for its nodes.
func (l *link) isRefusal(err error) bool {
	return operatorsFix(err) != "" ||
		isUnanswered(err) && l.conn.IsConnected() && l.conn.ConnectedClusterName() == "" && l.conn.FlushTimeout(retryDelay) == nil
}

// leaving returns a short context for tidying up, even after ctx has ended.
func leaving(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), leavingTime)
}
