package enumerate

import (
	"context"
	"errors"
	"iter"
	"testing"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

func TestACheckpointOfTheJoinStillOpens(t *testing.T) {
	t.Parallel()
	result := counted(t, 17, CountOptions{Checkpoint: fileWith(t, contentOf(t, "testdata/join1.checkpoint"))})
	if wantCount(t, result, nil, "95815104 11977939 match"); result.UnitsResumed != 9 || result.Algorithm != backtrack.Join {
		t.Errorf("%d units resumed, by %s", result.UnitsResumed, result.Algorithm)
	}
}

func TestACheckpointKeepsItsMethod(t *testing.T) {
	t.Parallel()
	opts := CountOptions{Options: backtrack.Options{Algorithm: backtrack.Cross}, Shard: Shard{0, 128}}
	opts.Checkpoint = checkpointOf(t, 17, opts)
	opts.Algorithm = ""
	if result := counted(t, 17, opts); result.Algorithm != backtrack.Cross || result.UnitsResumed != 4 || result.UnitsDone != 4 {
		t.Errorf("got %+v", result)
	}
}

// A rebuildingPool counts as a program may that knows only NewPlan.
type rebuildingPool struct{}

func (rebuildingPool) Run(ctx context.Context, plan *backtrack.Plan, units iter.Seq[int], done func(int, backtrack.Tally) error) error {
	rebuilt, err := backtrack.NewPlan(plan.N(), plan.Fixed()) //nolint:staticcheck // such programs must keep working
	if err != nil {
		return err
	}
	return rebuilt.Run(ctx, "", 1, units, done)
}

func TestAPoolThatRebuildsPlansGetsOnlyThoseOfNewPlan(t *testing.T) {
	t.Parallel()
	opts := CountOptions{Pool: rebuildingPool{}, Shard: Shard{0, 128}}
	got, want := counted(t, 17, opts), counted(t, 17, CountOptions{Options: backtrack.Options{Algorithm: backtrack.Cross}, Shard: opts.Shard})
	if got.Algorithm != backtrack.Cross || got.Total.Cmp(want.Total) != 0 {
		t.Errorf("got %+v, want %+v", got, want)
	}
	for _, opts.Options = range []backtrack.Options{{Algorithm: backtrack.Join}, {Blocked: []board.Square{{}}}} {
		if _, err := Count(t.Context(), 17, opts); !errors.Is(err, board.ErrInput) {
			t.Errorf("%+v: got %v", opts.Options, err)
		}
	}
}
