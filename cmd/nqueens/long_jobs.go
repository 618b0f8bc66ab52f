package main

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/progress"
)

const (
	longJobSeconds = 4 * 60

	// A job is looked at so often, a second apart. One that ends sooner, as into
	// "| head", says nothing.
	longJobLooks = 10
)

// A pace forecasts the seconds that a job will take, from those that it has taken.
type pace func(elapsed float64) float64

// noteIfLong says once, near the start, that the job will take long, and what helps.
// The caller defers the function that it returns.
func (s *session) noteIfLong(forecast pace, advice string) (stop func()) {
	start, stopped, ended := time.Now(), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(ended)
		for range longJobLooks {
			select {
			case <-stopped:
				return
			case <-time.After(time.Second):
			}
			if seconds := forecast(time.Since(start).Seconds()); seconds > longJobSeconds {
				s.note(fmt.Sprintf("this is a long job, roughly %s or more; %s", progress.Duration(seconds), advice))
				return
			}
		}
	}()
	return func() {
		close(stopped)
		<-ended
	}
}

// A meter keeps a job's progress for a pace, since that is shown only on a terminal.
type meter struct {
	first, done, total atomic.Int64
	started            atomic.Bool
}

// before returns a function that reports progress to the meter, and then to show if there is one.
func (m *meter) before(show func(done, total int64)) func(done, total int64) {
	return func(done, total int64) {
		if !m.started.Load() {
			m.first.Store(done)
			m.started.Store(true)
		}
		m.done.Store(done)
		if m.total.Store(total); show != nil {
			show(done, total)
		}
	}
}

// secondsLeft takes it that so many things are just about to be done.
func (m *meter) secondsLeft(elapsed float64, underWay int) float64 {
	gained := m.done.Load() - m.first.Load() + int64(underWay)
	if gained <= 0 {
		return 0
	}
	return elapsed * float64(m.total.Load()-m.done.Load()) / float64(gained)
}

// shareLeft is less than 1 for a job that was resumed.
func (m *meter) shareLeft() float64 {
	return 1 - float64(m.first.Load())/float64(max(1, m.total.Load()))
}

func coresOf(workers int) int {
	return min(cmp.Or(workers, runtime.GOMAXPROCS(0)), runtime.GOMAXPROCS(0))
}

// The rough costs below are fitted to docs/performance.md. They only decide what to say.

func secondsToCount(n int, opts backtrack.Options) float64 {
	kernel, _ := opts.Kernel.Resolve()
	atTwenty, growth := 4.0, 6.4
	slowdown := map[backtrack.Kernel]float64{backtrack.AVX2: 1.3, backtrack.Portable: 7}
	if opts.Algorithm == backtrack.Cross {
		atTwenty, growth = 35, 9
		slowdown = map[backtrack.Kernel]float64{backtrack.AVX2: 3.6, backtrack.Portable: 23, backtrack.Plain: 116}
	}
	return atTwenty * math.Pow(growth, float64(n-20)) * max(1, slowdown[kernel]) / float64(coresOf(opts.Workers))
}

func secondsToList(a amount, workers int) float64 {
	const boardsPerSecond = 2e7
	return float64(a.boards) / boardsPerSecond / float64(coresOf(workers))
}
