package main

import (
	"context"
	"math"
	"sync"
	"time"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/runlog"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/ga"
)

// progress shows solutions against the published count, and once all are
// there, how near the sieve is to stopping. The algorithm sees neither.
func (j *evolveJob) progress(s *session, n int) runlog.Observer {
	finding, sieving := j.finds.before(s.track("evolve", "solutions")), s.track("sieve", "repeats")
	total := j.publishedTotal(n)
	goal := total
	if limit := j.genetic.opts.MaxSolutions; limit > 0 && (limit < total || total == 0) {
		goal = limit
	}
	return func(g *ga.Generation) error {
		if total > 0 && g.Found == total && sieving != nil {
			sieving(int64(g.SieveCounter), int64(g.SieveLimit))
		} else {
			finding(int64(g.Found), int64(goal))
		}
		return nil
	}
}

// pace takes it that meeting each of x solutions by chance needs x ln x tries.
func (j *evolveJob) pace(ctx context.Context, n int) pace {
	size := sync.OnceValues(func() (solutions, listSeconds float64) {
		if puzzle := j.genetic.puzzleOn(n); !puzzle.IsEmpty() {
			return gaugePuzzle(ctx, puzzle, j.genetic.opts.Workers)
		}
		all := amountListed(n, enumerate.ListOptions{})
		return float64(all.boards), secondsToList(all, j.genetic.opts.Workers)
	})
	return func(elapsed float64) (seconds float64) {
		solutions, listSeconds := size()
		found := float64(j.finds.done.Load())
		gained := found - float64(j.finds.first.Load())
		if j.runsToTheEnd() && gained > 0 && solutions > found {
			seconds = elapsed * (solutions - found) / gained * math.Log(solutions)
		}
		if j.listsToo {
			seconds += listSeconds
		}
		return seconds
	}
}

// gaugePuzzle returns roughly how many solutions a puzzle has, and how long exact search
// takes to count them. Both are 0 if it cannot tell, as for a board beyond that search.
func gaugePuzzle(ctx context.Context, puzzle board.Puzzle, workers int) (solutions, seconds float64) {
	const glance = 100 * time.Millisecond // enough to tell seconds from days; a large board takes longer
	forecast, err := backtrack.Estimate(ctx, puzzle.N, backtrack.EstimateOptions{
		Options: backtrack.Options{Fixed: puzzle.Fixed, Blocked: puzzle.Blocked, Workers: 1}, Duration: glance,
	})
	if err != nil {
		return 0, 0
	}
	return forecast.Total.Value, forecast.CoreSeconds.Value / float64(coresOf(workers))
}
