package enumerate

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/nqueens/nqueens/ga"
	"github.com/nqueens/nqueens/store"
)

// runAndRecord makes the run with the given index, and adds it to its cell.
func (s *study) runAndRecord(ctx context.Context, c *cell, index int) error {
	opts := c.opts
	opts.Seed, opts.Workers, opts.Observer = new(*s.Seed+uint64(index)), 1, nil
	var trace tracer
	run, observer := s.solveOnce, trace.observeFitness
	if s.All {
		run, observer = s.enumerateOnce, trace.observeFinds
	}
	if c.hasCurve {
		opts.Observer = observer
	}

	stopWatching := s.watchForSlowRun(c)
	outcome, err := run(ctx, c, opts)
	stopWatching()
	// A run that was interrupted is no measurement, unlike one that reached its timeout.
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return err
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	c.row.EachRun[index] = outcome
	c.done++
	if c.hasCurve {
		c.curve = c.curve.plus(trace.curve())
	}
	s.finished++
	s.Progress.report(int64(s.finished), int64(len(s.cells)*s.Runs))
	return nil
}

// watchForSlowRun calls OnSlowRow unless the function that it returns is called in time.
func (s *study) watchForSlowRun(c *cell) (stop func()) {
	if s.OnSlowRow == nil {
		return func() {}
	}
	said := make(chan struct{})
	timer := time.AfterFunc(s.SlowAfter, func() {
		defer close(said)
		s.mu.Lock()
		defer s.mu.Unlock()
		if !c.saidIsSlow {
			c.saidIsSlow = true
			s.OnSlowRow(StudyRow{N: c.row.N, Varied: c.row.Varied})
		}
	})
	return func() {
		if isTooLate := !timer.Stop(); isTooLate {
			<-said
		}
	}
}

func (s *study) solveOnce(ctx context.Context, c *cell, opts ga.Options) (StudyRun, error) {
	limited, cancel := withTimeout(ctx, s.Timeout)
	defer cancel()
	start := time.Now()
	result, err := ga.Solve(limited, c.row.N, opts)
	run := studyRunOf(result.Run, start)
	run.Success = result.Solved
	return run, err
}

func (s *study) enumerateOnce(ctx context.Context, c *cell, opts ga.Options) (StudyRun, error) {
	limited, cancel := withTimeout(ctx, s.Timeout)
	defer cancel()
	start := time.Now()
	memoryOfOneRun := max(1, cmp.Or(s.SetMemory, store.DefaultMemory)/int64(s.Workers))
	set, err := store.Open(ctx, c.row.N, store.Options{Memory: memoryOfOneRun})
	if err != nil {
		return StudyRun{}, err
	}
	result, err := ga.Enumerate(limited, c.row.N, set, opts)
	run := studyRunOf(result.Run, start)
	run.Success, run.EvaluationsToLast = result.Found == c.solutions, result.EvaluationsToLast
	return run, errors.Join(err, set.Close())
}

func studyRunOf(run ga.Run, start time.Time) StudyRun {
	return StudyRun{Seed: run.Seed, Generations: run.Generations, Evaluations: run.Evaluations, Seconds: time.Since(start).Seconds(), bred: run.Bred}
}
