package main

import (
	"fmt"
	"math/big"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/enumerate"
)

func TestALongJobIsForecastByTheMethodOfItsCheckpoint(t *testing.T) {
	var byDefault, byCross countJob
	byCross.opts.Algorithm = backtrack.Cross
	var resumed atomic.Pointer[backtrack.Plan]
	var units meter
	units.started.Store(true)
	want := byCross.pace(22, 22, &units, &resumed)(1)

	opts := byCross.opts
	opts.Checkpoint, opts.Shard = t.TempDir()+"/saved", enumerate.Shard{Index: 1000, Of: 1001} // it has no unit
	_, err := enumerate.Count(t.Context(), 22, opts)
	must(t, err)
	opts.Algorithm, opts.Begin = "", resumed.Store
	forecast := byDefault.pace(22, 22, &units, &resumed)
	asNew := forecast(1)
	_, err = enumerate.Count(t.Context(), 22, opts)
	must(t, err)
	if got := forecast(1); got != want || asNew >= want {
		t.Errorf("%.0f s when resumed, and %.0f s when new; cross takes %.0f s", got, asNew, want)
	}
}

func TestATotalFarFromItsEstimateIsShownBesideItAndFails(t *testing.T) {
	result := enumerate.CountResult{
		N: 28, Total: big.NewInt(8e18), Unique: big.NewInt(1e18), Complete: true, OEIS: enumerate.Unknown, SampledTotal: 2.5e18, SampledMargin: 2.5e16,
	}
	err := fmt.Errorf("%w: far apart", backtrack.ErrInconsistent)
	if text := describeCount(result); !isWorthPrinting(result, err) || !strings.HasSuffix(text, "sampling gives 2.5e+18 (±1.0%)") {
		t.Errorf("got %q", text)
	}
	verdict := judgeCount(result, err, cureForCheckpoints("a b"))
	if !strings.HasSuffix(verdict.Error(), "nqueens merge --audit all 'a b'") {
		t.Errorf("got %v", verdict)
	}
}
