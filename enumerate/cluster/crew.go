package cluster

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/nqueens/nqueens/backtrack"
)

// allMemory is the size of a crew's memory, in parts. A unit of a count that fits k
// workers takes a k-th of the parts, so units of different counts add up too. It is so
// large that rounding down never lets one more in.
const allMemory = 1 << 40

// A crew is what the workers of one process share.
type crew struct {
	opts   WorkOptions
	cores  chan struct{}       // a worker holds a place here while it fetches and counts
	memory *semaphore.Weighted // and some parts of this
	aside  aside

	mu             sync.Mutex
	plan           *backtrack.Plan // the latest, since units of one count come in a row
	planID         string
	partsByCount   map[string]int64 // of the memory, that one unit takes
	latestParts    int64            // what the next unit will most likely take
	busy, finished int
	lastBusy       time.Time
}

func newCrew(opts WorkOptions) *crew {
	return &crew{
		opts: opts, lastBusy: time.Now(), partsByCount: map[string]int64{},
		cores:  make(chan struct{}, cmp.Or(opts.Workers, runtime.GOMAXPROCS(0))),
		memory: semaphore.NewWeighted(allMemory),
		aside:  aside{announced: map[string]bool{}},
	}
}

// read returns the order in a message, and its plan.
func (c *crew) read(subject string, data []byte) (order, *backtrack.Plan, error) {
	o, err := parseOrder(subject, data)
	if err != nil {
		return o, nil, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if id := o.id(); id != c.planID {
		plan, err := o.plan()
		if err != nil {
			return o, nil, err
		}
		c.plan, c.planID = plan, id
	}
	return o, c.plan, nil
}

// partsFor returns the memory that a unit of a count takes. The first time, it says so if
// that leaves some workers without.
func (c *crew) partsFor(id string, plan *backtrack.Plan) (int64, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	parts, isKnown := c.partsByCount[id]
	if !isKnown {
		fit, err := plan.Fit(c.opts.Kernel, cap(c.cores), c.opts.Memory)
		if err != nil {
			return 0, err
		}
		if fit.Workers < fit.Wanted {
			c.opts.Notify("count " + id + ": " + fit.String())
		}
		parts = allMemory / min(fit.Limit/fit.Each, int64(cap(c.cores)))
		c.partsByCount[id] = parts
	}
	c.latestParts = parts
	return parts, nil
}

// A seat is one worker's hold on a core and on some memory. A worker asks for a unit only
// once it has a seat, so that no unit waits in a process that cannot begin it.
type seat struct {
	crew    *crew
	parts   int64
	hasLeft bool
}

// sit waits for a core, and for the memory of a unit like the latest.
func (c *crew) sit(ctx context.Context) (*seat, error) {
	select {
	case c.cores <- struct{}{}:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	c.mu.Lock()
	parts := c.latestParts
	c.mu.Unlock()
	if err := c.memory.Acquire(ctx, parts); err != nil {
		<-c.cores
		return nil, err
	}
	return &seat{crew: c, parts: parts}, nil
}

// makeRoom gives the seat the memory for a unit of the plan, if that is free. It is an
// error if all the memory would be too little.
func (s *seat) makeRoom(id string, plan *backtrack.Plan) (hasRoom bool, err error) {
	parts, err := s.crew.partsFor(id, plan)
	if err != nil {
		return false, err
	}
	if parts <= s.parts {
		s.crew.memory.Release(s.parts - parts)
	} else if !s.crew.memory.TryAcquire(parts - s.parts) {
		return false, nil
	}
	s.parts = parts
	return true, nil
}

// leave frees the seat. A second call does nothing.
func (s *seat) leave() {
	if !s.hasLeft {
		s.hasLeft = true
		s.crew.memory.Release(s.parts)
		<-s.crew.cores
	}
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
	if !finished {
		return
	}
	c.finished++
	if c.opts.Progress != nil {
		c.opts.Progress(int64(c.finished), 0)
	}
}

func (c *crew) idleTooLong() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.opts.Idle > 0 && c.busy == 0 && time.Since(c.lastBusy) >= c.opts.Idle
}
