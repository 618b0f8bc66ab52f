package enumerate

import (
	"bytes"
	"testing"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

// Each golden file holds some units of shard 0/2. They add up with fresh ones only
// while the puzzle gets the same method, and that method the same units.
func TestTheGoldenCheckpointsOfPuzzlesResume(t *testing.T) {
	for name, want := range map[string]string{
		"testdata/blocked1.checkpoint": "144502 127040 unknown",
		"testdata/fewest1.checkpoint":  "166 166 unknown",
	} {
		p := puzzleOfCheckpoint(t, name)
		search := backtrack.Options{Fixed: p.Fixed, Blocked: p.Blocked}
		golden := fileWith(t, contentOf(t, name))
		if result := counted(t, p.N, CountOptions{Options: search, Checkpoint: golden, Shard: Shard{0, 2}}); result.UnitsResumed == 0 {
			t.Errorf("%s: no unit resumed", name)
		}
		// A unit that differs from the golden one would conflict.
		result, err := Merge(t.Context(), []string{golden, checkpointOf(t, p.N, CountOptions{Options: search})})
		wantCount(t, result, err, want)
	}
}

func puzzleOfCheckpoint(t *testing.T, name string) board.Puzzle {
	t.Helper()
	header, _, _ := bytes.Cut(contentOf(t, name), []byte("\n"))
	h, _, err := parseHeader(name, header)
	if err != nil {
		t.Fatal(err)
	}
	return board.Puzzle{N: h.N, Fixed: h.Fixed, Blocked: h.Blocked}
}

// The golden files are the first lines of what release 9bbaef2 wrote with --workers 1, for
// the counts in their headers. They must never be written again by a later build.
func TestEveryGoldenUnitStillHasItsValue(t *testing.T) {
	for name, units := range map[string]int{"version1": 20, "join1": 9, "blocked1": 20, "fewest1": 2} {
		files := []string{"testdata/" + name + ".checkpoint"}
		if result, err := Audit(t.Context(), files, AuditOptions{Kernel: backtrack.Kernels()[0]}); err != nil || result.UnitsAudited != units {
			t.Errorf("%s: got %+v, %v", name, result, err)
		}
	}
}
