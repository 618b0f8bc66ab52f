// Package cluster spreads a count over machines, through a NATS server with
// JetStream.
//
// A [Pool] queues the numbers of a plan's units and collects their results.
// [Work] takes units, counts them, and records each result in a key-value
// bucket before it acknowledges the unit. So a unit is counted at least once,
// the first result stands, and any later one is compared with it. Every process,
// the server too, may stop and start again at any time.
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
)

const (
	defaultLease = 10 * time.Second // after which a silent worker's unit goes to another
	retryDelay   = 500 * time.Millisecond
	leavingTime  = 500 * time.Millisecond // for tidying up after an interrupt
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
	allowed, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(l.denied, cancel)()
	err := job(allowed)
	if errors.Is(err, context.Canceled) && ctx.Err() == nil && l.denied.Err() != nil {
		return describeRefusal(l.hosts, context.Cause(l.denied))
	}
	return err
}

// provide finds the queue and the bucket, and creates what is absent. What is
// there is left as it is, so that an operator can add replicas.
func (l *link) provide(ctx context.Context) error {
	stream, err := l.js.Stream(ctx, streamName)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		stream, err = l.js.CreateStream(ctx, jetstream.StreamConfig{
			Name: streamName, Subjects: []string{subjectPrefix + ">"}, Retention: jetstream.WorkQueuePolicy,
			// Each unit has its own subject, so none can wait in the queue twice.
			MaxMsgsPerSubject: 1, Discard: jetstream.DiscardNew, DiscardNewPerSubject: true,
		})
	}
	if err != nil {
		return err
	}
	consumer, err := stream.Consumer(ctx, consumerName)
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		consumer, err = stream.CreateConsumer(ctx, jetstream.ConsumerConfig{
			Durable: consumerName, AckPolicy: jetstream.AckExplicitPolicy, AckWait: l.opts.lease,
			MaxAckPending: -1, MaxWaiting: 1 << 16, // the defaults would cap the cores in the pool
		})
	}
	if err != nil {
		return err
	}
	results, err := l.js.KeyValue(ctx, bucketName)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		results, err = l.js.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: bucketName})
	}
	if err == nil {
		l.stream, l.consumer, l.results = stream, consumer, results
	}
	return err
}

// A setback is a failure of the server or the network, which may pass.
type setback struct{ error }

func (s setback) Unwrap() error { return s.error }

// persist calls try until it returns anything but a setback. Between tries it
// provides again, since a restarted server may have lost its data.
func (l *link) persist(ctx context.Context, try func() error) error {
	var reported string
	for err, failures := try(), 0; ; failures++ {
		if _, passing := errors.AsType[setback](err); !passing {
			return err
		}
		if failures > 0 && l.conn.IsConnected() && err.Error() != reported {
			reported = err.Error()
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
		if err = l.provide(ctx); err != nil {
			err = setback{err}
		} else {
			err = try()
		}
	}
}

// leaving returns a short context for tidying up, even after ctx has ended.
func leaving(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithoutCancel(ctx), leavingTime)
}
