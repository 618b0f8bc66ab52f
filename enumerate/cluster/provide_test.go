package cluster

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/internal/natstest"
)

// streams returns the state of the queue and of the bucket, or nil while either
// has no leader.
func (r *rig) streams() (infos []*jetstream.StreamInfo) {
	for _, name := range []string{streamName, bucketStream} {
		stream, err := r.js.Stream(r.Context(), name)
		if err != nil {
			return nil
		}
		infos = append(infos, stream.CachedInfo())
	}
	return infos
}

func (r *rig) awaitReplicas(want int) {
	natstest.Await(r.T, "every replica is current", func() bool {
		infos := r.streams()
		return infos != nil && !slices.ContainsFunc(infos, func(info *jetstream.StreamInfo) bool {
			return info.Config.Replicas != want || info.Cluster.Leader == "" || len(info.Cluster.Replicas) != want-1 ||
				slices.ContainsFunc(info.Cluster.Replicas, func(peer *jetstream.PeerInfo) bool { return !peer.Current })
		})
	})
}

func TestACountOutlivesTheLossOfEachNode(t *testing.T) {
	t.Parallel()
	// The runs mostly wait for elections, so they overlap whatever -parallel says.
	var runs sync.WaitGroup
	for turn := range 3 {
		runs.Go(func() { t.Run("", func(t *testing.T) { loseANode(t, turn) }) })
	}
	runs.Wait()
}

// loseANode stops, in the middle of a count, the leader of the queue, or one of
// the two other nodes.
func loseANode(t *testing.T, turn int) {
	nodes := natstest.StartCluster(t, 3)
	r := rigOn(t, nodes[0])
	r.awaitReplicas(3)
	leader := r.streams()[0].Cluster.Leader
	lost := nodes[(slices.IndexFunc(nodes, func(node *natstest.Server) bool { return node.Name() == leader })+turn)%3]
	r.options.URL = lost.ClientURL()
	gone := make(chan struct{})
	release := sync.OnceFunc(func() { close(gone) })
	defer release()
	r.work(WorkOptions{Progress: func(done, _ int64) {
		if done > int64(r.plan.Units()/2) {
			<-gone
		}
	}})
	r.countExactly(func() {
		lost.Stop()
		release()
	})
}

func TestProcessesStartTogetherOnANewCluster(t *testing.T) {
	t.Parallel()
	nodes := natstest.StartCluster(t, 3)
	var starts sync.WaitGroup
	for i := range 12 {
		starts.Go(func() {
			pool, err := Connect(t.Context(), Options{URL: nodes[i%len(nodes)].ClientURL()})
			if err != nil {
				t.Error(err)
				return
			}
			pool.Close()
		})
	}
	starts.Wait()
}

// A laggingNode has not yet heard of one stream when it is first asked for it.
type laggingNode struct {
	jetstream.JetStream
	stream  string
	denials int // left
}

func (n *laggingNode) denies(stream string) bool {
	if stream != n.stream || n.denials == 0 {
		return false
	}
	n.denials--
	return true
}

func (n *laggingNode) Stream(ctx context.Context, name string) (jetstream.Stream, error) {
	if n.denies(name) {
		return nil, jetstream.ErrStreamNotFound
	}
	return n.JetStream.Stream(ctx, name)
}

func (n *laggingNode) KeyValue(ctx context.Context, bucket string) (jetstream.KeyValue, error) {
	if n.denies("KV_" + bucket) {
		return nil, jetstream.ErrBucketNotFound
	}
	return n.JetStream.KeyValue(ctx, bucket)
}

// A real cluster lags too rarely for a test to count on it.
func TestAStartWaitsUntilANewStreamIsVisible(t *testing.T) {
	r := newRig(t)
	for _, stream := range []string{streamName, bucketStream} {
		l, node := *r.link, &laggingNode{r.js, stream, 2} // before it is created, and after
		l.js = node
		if err := l.settle(t.Context()); err != nil || node.denials != 0 {
			t.Errorf("%s: got %v, with %d denials left", stream, err, node.denials)
		}
	}
}

func TestTheUserChoosesTheReplicas(t *testing.T) {
	t.Parallel()
	node := natstest.StartCluster(t, 2)[0]
	r := rigOn(t, node)
	r.awaitReplicas(1)
	var notices []string
	checkConnect(t, Options{URL: node.ClientURL(), Notify: func(event string) { notices = append(notices, event) }}, "")
	if len(notices) != 1 || !strings.Contains(notices[0], "fewer than 3 replicas") {
		t.Errorf("got %q", notices)
	}
	checkConnect(t, Options{URL: node.ClientURL(), Replicas: 3}, "ask for fewer replicas")
	checkConnect(t, Options{URL: node.ClientURL(), Replicas: 2, lease: time.Second}, "")
	natstest.Await(t, "both streams have two replicas", func() bool {
		infos := r.streams()
		return infos != nil && infos[0].Config.Replicas == 2 && infos[1].Config.Replicas == 2
	})

	checkConnect(t, Options{URL: natstest.Start(t).ClientURL(), Replicas: 3}, "ask for fewer replicas")
	if _, err := Connect(t.Context(), Options{URL: node.ClientURL(), Replicas: MaxReplicas + 1}); !errors.Is(err, board.ErrInput) {
		t.Errorf("got %v", err)
	}
}

func limitAccount(t *testing.T, s *natstest.Server, limits server.JetStreamAccountLimits) {
	t.Helper()
	if err := s.GlobalAccount().UpdateJetStreamLimits(map[string]server.JetStreamAccountLimits{"": limits}); err != nil {
		t.Fatal(err)
	}
}

func TestAnAccountMayDemandSizes(t *testing.T) {
	t.Parallel()
	for _, limits := range []server.JetStreamAccountLimits{{MaxStore: -1}, {MaxStore: 1 << 20}, {MaxStore: -1, StoreMaxStreamBytes: 1 << 20}} {
		s := natstest.Start(t)
		limits.MaxBytesRequired = true
		limitAccount(t, s, limits)
		r := rigOn(t, s)
		r.work(WorkOptions{})
		r.countExactly(nil)
	}
}

func TestAnAccountWithTooFewStreamsIsToldSo(t *testing.T) {
	s := natstest.Start(t)
	limitAccount(t, s, server.JetStreamAccountLimits{MaxStore: -1, MaxStreams: 1})
	checkConnect(t, Options{URL: s.ClientURL()}, "allow the account two streams")
}

func wantCause(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "TLS") {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestFullStorageEndsTheCount(t *testing.T) {
	for name, start := range map[string]func(*testing.T) *natstest.Server{
		"server": func(t *testing.T) *natstest.Server {
			return natstest.Start(t, func(o *server.Options) { o.JetStreamMaxStore, o.JetStreamMaxMemory = 1<<10, 1<<20 })
		},
		"account": func(t *testing.T) *natstest.Server {
			s := natstest.Start(t)
			limitAccount(t, s, server.JetStreamAccountLimits{MaxStore: 1 << 10})
			return s
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, err := rigOn(t, start(t)).count(t.Context(), enumerate.CountOptions{})
			wantCause(t, err, "storage is full")
		})
	}
}

func TestAFullBucketEndsTheWorkerAndTheCount(t *testing.T) {
	r := newRig(t)
	config := r.streams()[1].Config
	config.MaxBytes = 1 << 10
	_, err := r.js.UpdateStream(t.Context(), config)
	r.must(err)
	wait := r.work(WorkOptions{})
	_, err = r.count(t.Context(), enumerate.CountOptions{})
	wantCause(t, err, "storage is full")
	_, err = wait()
	wantCause(t, err, "storage is full")
}

// A server whose disk is full stays up, and leaves writes unanswered.
func TestSilentJetStreamEndsTheCount(t *testing.T) {
	r := newRig(t)
	r.options.Notify = func(string) { _ = r.server.ShutdownJetStream() }
	_, err := r.count(t.Context(), enumerate.CountOptions{})
	wantCause(t, err, "disk is full")
}

func TestADeadlineEndsACountThatWaits(t *testing.T) {
	r := newRig(t)
	pool, err := Connect(t.Context(), r.options)
	r.must(err)
	defer pool.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := enumerate.Count(ctx, size, enumerate.CountOptions{Pool: pool}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}
