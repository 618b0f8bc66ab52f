package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// MaxReplicas is the most that NATS keeps of a stream.
const MaxReplicas = 5

const (
	// safeReplicas is the fewest that outlive the loss of a node.
	safeReplicas = 3

	// The sizes to reserve where an account demands them: full windows of several
	// counts, and the results of the longest one.
	queueBytes  = 32 << 20
	bucketBytes = 256 << 20

	// electionLeases is how long a cluster may take to replace a lost leader.
	electionLeases = 3
)

// settle provides for the first time, and sees to the number of replicas. On a cluster it
// waits out an election, and the moment in which a new stream is not yet known everywhere.
func (l *link) settle(ctx context.Context) error {
	for start := time.Now(); ; {
		err := l.provide(ctx)
		if err == nil {
			err = l.replicate(ctx)
		}
		isElecting := isUnanswered(err) && l.conn.ConnectedClusterName() != ""
		mayPass := isElecting || isNotYetVisible(err)
		if !mayPass || time.Since(start) > electionLeases*defaultLease {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(retryDelay):
		}
	}
}

// replicate gives the queue and the bucket the replicas that were asked for. If
// none were, it only warns of a cluster that one node's loss would stall.
func (l *link) replicate(ctx context.Context) error {
	fewest := MaxReplicas
	for _, name := range []string{streamName, bucketStream} {
		stream, err := l.js.Stream(ctx, name)
		if err != nil {
			return err
		}
		config := stream.CachedInfo().Config
		fewest = min(fewest, config.Replicas)
		if l.opts.Replicas != 0 && l.opts.Replicas != config.Replicas {
			config.Replicas = l.opts.Replicas
			if _, err := l.js.UpdateStream(ctx, config); err != nil {
				return err
			}
		}
	}
	if l.opts.Replicas == 0 && fewest < safeReplicas && l.conn.ConnectedClusterName() != "" {
		l.opts.Notify(fmt.Sprintf("the pool has fewer than %d replicas, so the loss of one node can stall it", safeReplicas))
	}
	return nil
}

// provide finds the queue and the bucket, and creates what is absent. What is
// there is left as it is, so that an operator can set its limits and placement.
func (l *link) provide(ctx context.Context) error {
	stream, err := l.js.Stream(ctx, streamName)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		err = l.create(ctx, queueBytes, func(replicas int, maxBytes int64) error {
			_, err := l.js.CreateStream(ctx, jetstream.StreamConfig{
				Name: streamName, Subjects: []string{subjectPrefix + ">"}, Retention: jetstream.WorkQueuePolicy,
				Replicas: replicas, MaxBytes: maxBytes,
				// Each unit has its own subject, so none can wait in the queue twice.
				MaxMsgsPerSubject: 1, Discard: jetstream.DiscardNew, DiscardNewPerSubject: true,
			})
			return err
		})
		if err == nil {
			stream, err = l.js.Stream(ctx, streamName)
		}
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
		err = l.create(ctx, bucketBytes, func(replicas int, maxBytes int64) error {
			_, err := l.js.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: bucketName, Replicas: replicas, MaxBytes: maxBytes})
			return err
		})
		if err == nil {
			results, err = l.js.KeyValue(ctx, bucketName)
		}
	}
	if err == nil {
		l.stream, l.consumer, l.results = stream, consumer, results
	}
	return err
}

// create makes a stream with the replicas and the size that the account allows.
// Only the server knows how many nodes it can use, so it is asked for three first.
func (l *link) create(ctx context.Context, size int64, try func(replicas int, maxBytes int64) error) error {
	account, err := l.js.AccountInfo(ctx)
	if err != nil {
		return err
	}
	replicas := cmp.Or(l.opts.Replicas, safeReplicas)
	err = try(replicas, reservation(account, replicas, size))
	if l.opts.Replicas == 0 && (lacksNodes(err) || isFull(err)) {
		err = try(1, reservation(account, 1, size))
	}
	if errors.Is(err, jetstream.ErrStreamNameAlreadyInUse) {
		return nil // another process was quicker, with other settings
	}
	return err
}

// reservation returns a stream's max_bytes: none unless the account demands it,
// and then no more than a quarter of the account's storage.
func reservation(account *jetstream.AccountInfo, replicas int, size int64) int64 {
	tier, tiered := account.Tiers[fmt.Sprint("R", replicas)]
	if !tiered {
		tier = account.Tier
		tier.Limits.MaxStore /= int64(replicas) // outside tiers, each replica counts
	}
	if !tier.Limits.MaxBytesRequired {
		return 0
	}
	for _, limit := range []int64{tier.Limits.StoreMaxStreamBytes, tier.Limits.MaxStore / 4} {
		if limit > 0 {
			size = min(size, limit)
		}
	}
	return size
}
