package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"time"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/progress"
	"github.com/nqueens/nqueens/enumerate"
)

const secondsPerHour = 3600

// estimateSummary has the keys of a count, so Estimate tells it from one.
type estimateSummary struct {
	N               int                 `json:"n"`
	Estimate        bool                `json:"estimate"`
	Total           *big.Int            `json:"total"`
	TotalMargin     *big.Int            `json:"total_margin"`
	Unique          *big.Int            `json:"unique"`
	OEIS            enumerate.Verdict   `json:"oeis"`
	CoreHours       float64             `json:"core_hours"`
	CoreHoursMargin float64             `json:"core_hours_margin"`
	Samples         int                 `json:"samples"`
	Kernel          backtrack.Kernel    `json:"kernel"`
	Seconds         float64             `json:"seconds"`
	Algorithm       backtrack.Algorithm `json:"method"`
}

func (s *session) estimate(ctx context.Context, first, last int, optionsFor func(n int) (enumerate.CountOptions, error)) (err error) {
	show := s.track("estimate", "sizes")
	for n := first; n <= last && err == nil; n++ {
		if show != nil {
			show(int64(n-first), int64(last-first+1))
		}
		var opts enumerate.CountOptions
		if opts, err = optionsFor(n); err == nil {
			err = cmp.Or(s.estimateOne(ctx, n, opts), s.results.err)
		}
	}
	return err
}

// fitSamplers returns how many workers an estimate may use: each holds as much as one that counts.
func (s *session) fitSamplers(n int, opts enumerate.CountOptions) (int, error) {
	plan, err := opts.Plan(n)
	if err != nil {
		return 0, err
	}
	fit, err := plan.Fit(opts.Kernel, coresOf(opts.Workers), opts.Memory)
	if err != nil || fit.Workers == fit.Wanted {
		return opts.Workers, err
	}
	s.note(fit.String())
	return fit.Workers, nil
}

func (s *session) estimateOne(ctx context.Context, n int, opts enumerate.CountOptions) (err error) {
	start := time.Now()
	if opts.Workers, err = s.fitSamplers(n, opts); err != nil {
		return err
	}
	f, err := backtrack.Estimate(ctx, n, backtrack.EstimateOptions{Options: opts.Options, Seed: rand.Uint64()})
	switch {
	case err != nil:
		return err
	case s.json:
		return printJSON(s, estimateSummary{
			N: n, Estimate: true, Total: whole(f.Total.Value), TotalMargin: whole(f.Total.Margin), OEIS: enumerate.Unknown,
			CoreHours: f.CoreSeconds.Value / secondsPerHour, CoreHoursMargin: f.CoreSeconds.Margin / secondsPerHour,
			Samples: f.Samples, Algorithm: f.Algorithm, Kernel: f.Kernel, Seconds: time.Since(start).Seconds(),
		})
	case s.quiet:
		fmt.Fprintf(s.stdout, "%.4g\n", f.Total.Value)
	default:
		fmt.Fprintf(s.stdout, "N=%d: about %.4g solutions (%s); %.3g core-hours (%s), which is %s on one %s core by %s\n",
			n, f.Total.Value, margin(f.Total), f.CoreSeconds.Value/secondsPerHour, margin(f.CoreSeconds), progress.Duration(f.CoreSeconds.Value), f.Kernel, f.Algorithm)
	}
	return nil
}

func whole(value float64) *big.Int {
	rounded, _ := big.NewFloat(math.Round(value)).Int(nil)
	return rounded
}

func margin(i backtrack.Interval) string {
	return fmt.Sprintf("±%.1f%%", 100*i.Margin/max(i.Value, math.SmallestNonzeroFloat64))
}
