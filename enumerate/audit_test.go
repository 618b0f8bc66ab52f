package enumerate

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

func linesOf(t *testing.T, name string) [][]byte {
	return slices.Collect(bytes.Lines(contentOf(t, name)))
}

func rewrite(t *testing.T, name string, lines [][]byte) {
	t.Helper()
	if err := os.WriteFile(name, bytes.Join(lines, nil), 0o600); err != nil {
		t.Fatal(err)
	}
}

// forge adds to the record on a line, from 1, and gives it a sound checksum.
func forge(t *testing.T, name string, line int, gain backtrack.Tally) (unit int) {
	t.Helper()
	lines := linesOf(t, name)
	_, seed, _ := unseal(0, lines[0])
	var tally backtrack.Tally
	if _, err := fmt.Sscan(string(lines[line-1]), &unit, &tally.Solutions, &tally.Eighths); err != nil {
		t.Fatal(err)
	}
	lines[line-1] = recordLine(seed, unit, backtrack.Tally{Solutions: tally.Solutions + gain.Solutions, Eighths: tally.Eighths + gain.Eighths})
	rewrite(t, name, lines)
	return unit
}

func deleteLine(t *testing.T, name string, line int) {
	rewrite(t, name, slices.Delete(linesOf(t, name), line-1, line))
}

func wantInconsistent(t *testing.T, err error, want string) {
	t.Helper()
	if !errors.Is(err, backtrack.ErrInconsistent) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func blockedCorner(n int) CountOptions {
	return CountOptions{Options: backtrack.Options{Blocked: []board.Square{{Row: n - 1}}}}
}

func TestAMillionMoreInOneRecordIsCaughtAndCured(t *testing.T) {
	opts := blockedCorner(14)
	opts.Checkpoint = checkpointOf(t, 14, opts)
	forge(t, opts.Checkpoint, 5, backtrack.Tally{Solutions: 1e6})
	_, err := Merge(t.Context(), []string{opts.Checkpoint})
	wantInconsistent(t, err, opts.Checkpoint+":5: ")
	_, err = Count(t.Context(), 14, opts)
	wantInconsistent(t, err, "delete this line")

	deleteLine(t, opts.Checkpoint, 5)
	wantCount(t, counted(t, 14, opts), nil, "353704 45752 unknown")

	forge(t, opts.Checkpoint, 5, backtrack.Tally{Solutions: 1e6, Eighths: 1e6})
	_, err = Merge(t.Context(), []string{opts.Checkpoint})
	wantInconsistent(t, err, "the empty board only")
}

func TestAnAuditFindsAWrongRecordThatCouldBeTrue(t *testing.T) {
	for _, search := range []backtrack.Options{{}, {Algorithm: backtrack.Join}, {Fixed: []board.Square{{Row: 1, Col: 4}}}, blockedCorner(11).Options} {
		opts := CountOptions{Options: search, Shard: Shard{0, 2}}
		opts.Checkpoint = checkpointOf(t, 11, opts)
		files := []string{checkpointOf(t, 11, CountOptions{Options: search, Shard: Shard{1, 2}}), opts.Checkpoint}
		want, err := Audit(t.Context(), files, AuditOptions{})
		if err != nil || want.UnitsAudited != want.Units {
			t.Fatalf("%+v: got %+v, %v", search, want, err)
		}

		unit := forge(t, opts.Checkpoint, 2, backtrack.Tally{Eighths: 8, Solutions: 8 * uint64(1-len(search.Fixed))})
		_, err = Audit(t.Context(), files, AuditOptions{})
		found, ok := errors.AsType[*AuditError](err)
		if !ok || found.Unit != unit || found.File != opts.Checkpoint || found.Line != 2 {
			t.Fatalf("%+v: got %v", search, err)
		}

		deleteLine(t, found.File, found.Line)
		counted(t, 11, opts)
		if got, err := Audit(t.Context(), files, AuditOptions{}); err != nil || got.Total.Cmp(want.Total) != 0 {
			t.Errorf("%+v, after the cure: got %+v, %v", search, got, err)
		}
	}
}

func TestAnAuditDrawsAnewFromTheRecordedUnits(t *testing.T) {
	name := checkpointOf(t, 8, CountOptions{Shard: Shard{1, 8}}) // four units
	forge(t, name, 3, backtrack.Tally{Solutions: 8, Eighths: 8})
	var caught, missed int
	for range 200 {
		result, err := Audit(t.Context(), []string{name}, AuditOptions{Units: 2})
		switch {
		case errors.Is(err, backtrack.ErrInconsistent):
			caught++
		case err == nil && result.UnitsAudited == 2:
			missed++
		default:
			t.Fatalf("got %+v, %v", result, err)
		}
	}
	if min(caught, missed) < 50 { // seven standard deviations
		t.Errorf("caught %d times and missed %d; want about half each", caught, missed)
	}
}

func TestAnAuditUsesAnotherKernelAndCanBeStopped(t *testing.T) {
	files := []string{checkpointOf(t, 10, CountOptions{})}
	for asked, want := range map[backtrack.Kernel]backtrack.Kernel{"": backtrack.Kernels()[1], backtrack.Plain: backtrack.Plain} {
		if result, err := Audit(t.Context(), files, AuditOptions{Kernel: asked}); err != nil || result.AuditKernel != want {
			t.Errorf("asked for %q: got %+v, %v", asked, result, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Audit(ctx, files, AuditOptions{Progress: func(done, _ int64) {
		if done == 3 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAConflictNamesBothLines(t *testing.T) {
	first := checkpointOf(t, 8, CountOptions{})
	second := fileWith(t, contentOf(t, first))
	forge(t, first, 4, backtrack.Tally{Solutions: 8, Eighths: 8})
	_, err := Merge(t.Context(), []string{first, second})
	wantInconsistent(t, err, second+":4: ")
	wantInconsistent(t, err, "delete this line and "+first+":4")
}

func TestAnUnpublishedCountIsJudged(t *testing.T) {
	if testing.Short() {
		t.Skip("samples N=28")
	}
	plan, err := backtrack.Options{}.Plan(28)
	if err != nil {
		t.Fatal(err)
	}
	// The published totals, from N=25 to 27, grow by 10.1 and 10.5. This one is 10.9 times the last.
	const plausible = 256e16
	turned := publishedTurned[28].half + 2*publishedTurned[28].quarter
	for want, whole := range map[string]struct{ total, turned int64 }{
		"":                     {plausible, turned},
		"sampled estimate":     {3 * plausible, turned},
		"A032522 and A033148 ": {plausible + 8, turned - 8},
	} {
		book := &ledger{plan: plan, known: make([]bool, plan.Units()), units: plan.Units()}
		book.sum.Add(backtrack.Tally{Solutions: uint64(whole.total), Eighths: whole.total + whole.turned})
		result, err := book.result(t.Context(), time.Millisecond)
		if want != "" {
			wantInconsistent(t, err, want)
		} else if err != nil || result.SampledMargin == 0 || result.Total.Cmp(big.NewInt(plausible)) != 0 {
			t.Errorf("got %+v, %v", result, err)
		}
	}
}

func TestFewerWorkersRunInLittleMemory(t *testing.T) {
	var notices []string
	opts := CountOptions{Options: backtrack.Options{Workers: 8}, Memory: 5 << 20, Notify: func(event string) { notices = append(notices, event) }}
	wantCount(t, counted(t, 12, opts), nil, "14200 1787 match")
	if len(notices) != 1 || !strings.HasPrefix(notices[0], "running 2 of 8 workers") {
		t.Errorf("got %q", notices)
	}
}
