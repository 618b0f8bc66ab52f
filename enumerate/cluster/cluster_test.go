package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/internal/natstest"
)

// The tests count N=10: 724 solutions in 92 classes.
const size = 10

// A rig is a server, and a link of the test's own to meddle with.
type rig struct {
	*testing.T
	*link
	server  *natstest.Server
	plan    *backtrack.Plan
	options Options
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	return rigOn(t, natstest.Start(t))
}

func rigOn(t *testing.T, server *natstest.Server) *rig {
	r := &rig{T: t, server: server}
	r.options = Options{URL: r.server.ClientURL(), lease: time.Second}
	var err error
	r.link, err = connect(t.Context(), r.options)
	r.must(err)
	t.Cleanup(r.conn.Close)
	r.plan, err = backtrack.Options{}.Plan(size)
	r.must(err)
	return r
}

func (r *rig) must(err error) {
	if r.Helper(); err != nil {
		r.Fatal(err)
	}
}

// work starts a worker, and returns what waits for it to end by itself.
func (r *rig) work(opts WorkOptions) func() (int, error) {
	var running sync.WaitGroup
	var units int
	var err error
	opts.URL, opts.lease, opts.Workers = r.options.URL, r.options.lease, 2
	running.Go(func() { units, err = Work(r.Context(), opts) })
	r.Cleanup(running.Wait)
	return func() (int, error) {
		running.Wait()
		return units, err
	}
}

func (r *rig) count(ctx context.Context, opts enumerate.CountOptions) (enumerate.CountResult, error) {
	pool, err := Connect(ctx, r.options)
	r.must(err)
	defer pool.Close()
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	opts.Pool = pool
	return enumerate.Count(ctx, size, opts)
}

// countExactly counts, and calls midway once a third of the units are done.
func (r *rig) countExactly(midway func()) {
	var once sync.Once
	result, err := r.count(r.Context(), enumerate.CountOptions{Progress: func(done, total int64) {
		if done >= total/3 && midway != nil {
			once.Do(midway)
		}
	}})
	if err != nil || result.Total.Int64() != 724 || result.Unique.Int64() != 92 {
		r.Fatalf("got %+v, %v", result, err)
	}
}

func (r *rig) queue(o order) {
	data, err := json.Marshal(o)
	r.must(err)
	_, err = r.js.Publish(r.Context(), subjectPrefix+o.key(), data)
	r.must(err)
}

func (r *rig) queued() uint64 {
	info, err := r.stream.Info(r.Context())
	r.must(err)
	return info.State.Msgs
}

func TestCountsShareAServer(t *testing.T) {
	r := newRig(t)
	r.work(WorkOptions{})
	r.countExactly(func() {
		corner := enumerate.CountOptions{Options: backtrack.Options{Fixed: []board.Square{{}}}}
		if result, err := r.count(t.Context(), corner); err != nil || result.Total.Int64() != 64 {
			t.Errorf("with a fixed queen: %+v, %v", result, err)
		}
	})
}

func TestALongCountIsQueuedAWindowAtATime(t *testing.T) {
	r := newRig(t)
	r.options.window = 8
	r.work(WorkOptions{})
	r.countExactly(func() {
		// A unit stays queued for a moment after its result has come.
		if queued := r.queued(); queued > 16 {
			t.Errorf("%d units queued", queued)
		}
	})
}

func TestAUnitThatADeadWorkerHeldIsCounted(t *testing.T) {
	r := newRig(t)
	r.queue(order{jobOf(r.plan), 5})
	_, err := r.consumer.Next()
	r.must(err)
	r.work(WorkOptions{})
	r.countExactly(nil)
}

func TestARestartedSubmitterReusesResults(t *testing.T) {
	r := newRig(t)
	r.work(WorkOptions{})
	_, err := r.count(t.Context(), enumerate.CountOptions{Shard: enumerate.Shard{Of: 2}})
	r.must(err)
	var notices []string
	r.options.Notify = func(event string) { notices = append(notices, event) }
	if r.countExactly(nil); !strings.Contains(notices[0], "the server had the results of") {
		t.Errorf("got %q", notices)
	}
}

func TestAnInterruptedCountLeavesNoWorkBehind(t *testing.T) {
	r := newRig(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ended := make(chan error)
	go func() {
		_, err := r.count(ctx, enumerate.CountOptions{})
		ended <- err
	}()
	for r.queued() < uint64(r.plan.Units()) {
		time.Sleep(10 * time.Millisecond)
	}
	cancel()
	if err := <-ended; !errors.Is(err, context.Canceled) || r.queued() != 0 {
		t.Errorf("%v, with %d units queued", err, r.queued())
	}
}

func TestTheServerMayRestartEvenWithoutItsData(t *testing.T) {
	for name, loseData := range map[string]bool{"with its data": false, "without": true} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			// The workers stop until the restart is over, so that work is left.
			restarted := make(chan struct{})
			release := sync.OnceFunc(func() { close(restarted) })
			defer release()
			r.work(WorkOptions{Progress: func(done, _ int64) {
				if done > int64(r.plan.Units()/2) {
					<-restarted
				}
			}})
			r.countExactly(func() {
				if r.server.Stop(); loseData {
					r.server.Options.StoreDir = t.TempDir()
				}
				r.server.Resume(t)
				release()
			})
			r.server.Stop()
		})
	}
}

func TestLostUnitsAreQueuedAgain(t *testing.T) {
	r := newRig(t)
	go func() {
		for r.queued() < uint64(r.plan.Units()) {
			time.Sleep(10 * time.Millisecond)
		}
		if err := r.stream.Purge(t.Context()); err != nil {
			t.Error(err)
		}
		r.work(WorkOptions{})
	}()
	r.countExactly(nil)
}

func TestUnitsDeliveredTwiceCountOnce(t *testing.T) {
	r := newRig(t)
	for range 2 {
		for unit := range 20 {
			r.queue(order{jobOf(r.plan), unit})
		}
		if units, err := r.work(WorkOptions{Idle: 200 * time.Millisecond})(); err != nil || units < 20 {
			t.Fatalf("%d units, %v", units, err)
		}
	}
	r.work(WorkOptions{})
	r.countExactly(nil)
}

func TestAConflictStopsTheWorkerAndTheCount(t *testing.T) {
	r := newRig(t)
	o := order{jobOf(r.plan), 3}
	_, err := r.results.Create(t.Context(), o.key(), []byte("800 800"))
	r.must(err)
	r.queue(o)
	_, workErr := r.work(WorkOptions{})()
	_, countErr := r.count(t.Context(), enumerate.CountOptions{})
	for _, err := range []error{workErr, countErr} {
		if conflict, ok := errors.AsType[*enumerate.ConflictError](err); !ok || conflict.Unit != 3 || conflict.First.Solutions != 800 {
			t.Errorf("got %v", err)
		}
		wantCause(t, err, "delete the keys "+o.key()+" and "+o.key()+disputeSuffix)
	}
	r.must(r.results.Delete(t.Context(), o.key()))
	r.must(r.results.Delete(t.Context(), o.key()+disputeSuffix))
	r.work(WorkOptions{})
	r.countExactly(nil)
}

func TestAnImpossibleResultStopsTheCountUntilItIsDeleted(t *testing.T) {
	r := newRig(t)
	key := order{jobOf(r.plan), 3}.key()
	_, err := r.results.Create(t.Context(), key, []byte("1000008 8"))
	r.must(err)
	_, err = r.count(t.Context(), enumerate.CountOptions{})
	if wantCause(t, err, "delete the key "+key+" "); !errors.Is(err, backtrack.ErrInconsistent) {
		t.Errorf("got %v", err)
	}
	r.must(r.results.Delete(t.Context(), key))
	r.work(WorkOptions{})
	r.countExactly(nil)
}

func TestAResultThatIsNoneStopsTheCount(t *testing.T) {
	r := newRig(t)
	for _, c := range [][2]string{{"0", "8"}, {"0", "8 8 8"}, {"0", "-8 8"}, {"99999", "8 8"}, {"x", "8 8"}} {
		key := jobOf(r.plan).id() + "." + c[0]
		_, err := r.results.Put(t.Context(), key, []byte(c[1]))
		r.must(err)
		if _, err := r.count(t.Context(), enumerate.CountOptions{}); err == nil || !strings.Contains(err.Error(), "is not a result") {
			t.Errorf("%v: got %v", c, err)
		}
		r.must(r.results.Delete(t.Context(), key))
	}
}

func TestThePoolCountsByEveryMethod(t *testing.T) {
	r := newRig(t)
	r.work(WorkOptions{Kernel: backtrack.Plain})
	var mostOfARow []board.Square
	for col := 1; col < size; col++ {
		mostOfARow = append(mostOfARow, board.Square{Row: 0, Col: col})
	}
	for _, search := range []backtrack.Options{{Algorithm: backtrack.Join}, {Blocked: mostOfARow}, {Blocked: mostOfARow[1:]}} {
		want, err := enumerate.Count(t.Context(), size, enumerate.CountOptions{Options: search})
		r.must(err)
		got, err := r.count(t.Context(), enumerate.CountOptions{Options: search})
		if err != nil || got.Total.Cmp(want.Total) != 0 || got.Unique.Cmp(want.Unique) != 0 || got.Algorithm != want.Algorithm {
			t.Errorf("%+v: got %+v, %v; want %+v", search, got, err, want)
		}
	}
}

func TestWorkersRefuseBadOrders(t *testing.T) {
	r := newRig(t)
	changes := []func(*order){
		func(o *order) { o.N = 33 },
		func(o *order) { o.Unit = -1 },
		func(o *order) { o.Unit = o.Units },
		func(o *order) { o.Units++ },
		func(o *order) { o.Fixed = []board.Square{{}, {Row: 1, Col: 1}} },
		func(o *order) { o.Fixed = slices.Repeat([]board.Square{{}}, 1000) },
	}
	for _, change := range changes {
		o := order{job: jobOf(r.plan)}
		change(&o)
		r.queue(o)
	}
	misplaced, err := json.Marshal(order{job: jobOf(r.plan)})
	r.must(err)
	for subject, data := range map[string][]byte{"junk": []byte("hello"), "elsewhere": misplaced} {
		_, err := r.js.Publish(t.Context(), subjectPrefix+subject, data)
		r.must(err)
	}
	later := order{job: jobOf(r.plan)}
	later.Method = "of a later release"
	r.queue(later)
	refused := map[string]bool{}
	opts := WorkOptions{Idle: time.Second, Options: Options{Notify: func(event string) { refused[event] = true }}}
	if units, err := r.work(opts)(); err != nil || units != 0 || len(refused) != len(changes)+3 {
		t.Errorf("%d units, %v, after %v", units, err, refused)
	}
	// Only the order that another release may understand is kept.
	if _, err := r.results.Keys(t.Context()); !errors.Is(err, jetstream.ErrNoKeysFound) || r.queued() != 1 {
		t.Errorf("results: %v; %d queued", err, r.queued())
	}
}

// Workers and submitters of different releases meet on one server.
func TestTheMessagesStayWhatTheyAre(t *testing.T) {
	o := order{job{1, 8, []board.Square{{Row: 0, Col: 3}}, nil, "cross-1", 4}, 2}
	data, err := json.Marshal(o)
	want := `{"version":1,"n":8,"fixed":[{"row":0,"col":3}],"method":"cross-1","units":4,"unit":2}`
	if err != nil || string(data) != want || o.key() != "n8-9fe07346be767ca0.2" {
		t.Errorf("got %s under %s, %v", data, o.key(), err)
	}
}

func TestAnIdleWorkerLeavesThoughTheServerHasGone(t *testing.T) {
	r := newRig(t)
	wait := r.work(WorkOptions{Idle: 2 * r.options.lease})
	for waiting := 0; waiting == 0; time.Sleep(time.Millisecond) {
		info, err := r.consumer.Info(t.Context())
		r.must(err)
		waiting = info.NumWaiting
	}
	r.server.Stop()
	if units, err := wait(); units != 0 || err != nil {
		t.Errorf("got %d, %v", units, err)
	}
}
