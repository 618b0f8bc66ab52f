package enumerate

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

func counted(t *testing.T, n int, opts CountOptions) CountResult {
	t.Helper()
	result, err := Count(t.Context(), n, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func wantCount(t *testing.T, result CountResult, err error, want string) {
	t.Helper()
	if got := fmt.Sprint(result.Total, " ", result.Unique, " ", result.OEIS); err != nil || got != want {
		t.Fatalf("got %s, %v; want %s", got, err, want)
	}
}

func fileWith(t *testing.T, content []byte) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "checkpoint")
	if err := os.WriteFile(name, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func contentOf(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func checkpointOf(t *testing.T, n int, opts CountOptions) string {
	t.Helper()
	opts.Checkpoint = fileWith(t, nil)
	counted(t, n, opts)
	return opts.Checkpoint
}

func TestPublishedCountsObeyBurnside(t *testing.T) {
	// Solutions that a half turn (OEIS A032522) and a quarter turn (A033148) leave
	// unchanged, from N=18. The tests count the smaller sizes themselves.
	half := []uint64{18104, 44184, 144620, 375664, 1250692, 3581240, 11675080, 34132592, 115718268, 320403024}
	quarter := []uint64{0, 0, 480, 704, 0, 0, 3328, 3264, 0, 0}
	for i := range half {
		if total, unique, known := Published(18 + i); !known || 8*unique != total+half[i]+2*quarter[i] {
			t.Errorf("N=%d: %d and %d", 18+i, total, unique)
		}
	}
	if judge(8, 92, 11) != Mismatch || judge(8, 93, 12) != Mismatch || judge(28, 1, 1) != Unknown {
		t.Error("a wrong or unpublished count passed")
	}
}

func TestTheGoldenCheckpointResumes(t *testing.T) {
	opts := CountOptions{Checkpoint: fileWith(t, contentOf(t, "testdata/version1.checkpoint"))}
	result := counted(t, 8, opts)
	if wantCount(t, result, nil, "92 12 match"); result.UnitsResumed != 20 {
		t.Errorf("%d units resumed", result.UnitsResumed)
	}
}

func TestACheckpointCutAnywhereResumes(t *testing.T) {
	whole := contentOf(t, checkpointOf(t, 5, CountOptions{}))
	for length := range len(whole) + 1 {
		opts := CountOptions{Checkpoint: fileWith(t, whole[:length])}
		result := counted(t, 5, opts)
		wantCount(t, result, nil, "10 2 match")
		if want := max(0, bytes.Count(whole[:length], []byte("\n"))-1); result.UnitsResumed != want {
			t.Fatalf("cut to %d bytes: %d units resumed, want %d", length, result.UnitsResumed, want)
		}
		merged, err := Merge(t.Context(), []string{opts.Checkpoint})
		wantCount(t, merged, err, "10 2 match")
	}
}

func TestAnyOtherDamageIsReportedAndLeftAlone(t *testing.T) {
	whole := contentOf(t, checkpointOf(t, 6, CountOptions{}))
	for at := range len(whole) - 1 {
		damaged := slices.Clone(whole)
		damaged[at] ^= 1 << (at % 8)
		name := fileWith(t, damaged)
		_, countErr := Count(t.Context(), 6, CountOptions{Checkpoint: name})
		_, mergeErr := Merge(t.Context(), []string{name})
		if countErr == nil || mergeErr == nil || !bytes.Equal(contentOf(t, name), damaged) {
			t.Fatalf("byte %d: got %v and %v", at, countErr, mergeErr)
		}
	}
}

func TestCheckpointsOfOtherCountsAreRefusedUntouched(t *testing.T) {
	sealed := func(text string) []byte {
		line, _ := seal(0, []byte(text))
		return line
	}
	eight := contentOf(t, checkpointOf(t, 8, CountOptions{Shard: Shard{1, 2}}))
	header, _, _ := bytes.Cut(contentOf(t, "testdata/version1.checkpoint"), []byte("\n"))
	_, records, _ := bytes.Cut(contentOf(t, checkpointOf(t, 7, CountOptions{})), []byte("\n"))
	for want, content := range map[string][]byte{
		"is for N=7":         contentOf(t, checkpointOf(t, 7, CountOptions{})),
		"with queens on":     contentOf(t, checkpointOf(t, 8, CountOptions{Options: backtrack.Options{Fixed: []board.Square{{}}}})),
		"belongs to shard":   eight,
		"not a checkpoint":   []byte("0 4 7 5 2 6 1 3"),
		"a later release":    sealed(`nqueens checkpoint 2 {}`),
		`method "quadrants"`: sealed(`nqueens checkpoint 1 {"n":8,"method":"quadrants","units":5,"shards":1}`),
		":2: the checkpoint": slices.Concat(header, []byte("\n"), records),
	} {
		name := fileWith(t, content)
		_, err := Count(t.Context(), 8, CountOptions{Checkpoint: name})
		if err == nil || !strings.Contains(err.Error(), want) || !bytes.Equal(contentOf(t, name), content) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestACheckpointInUseIsRefused(t *testing.T) {
	var second error
	opts := CountOptions{Checkpoint: fileWith(t, nil)}
	first := opts
	first.Progress = func(int64, int64) { _, second = Count(t.Context(), 4, opts) }
	if counted(t, 4, first); second == nil || !strings.Contains(second.Error(), "another count is using") {
		t.Errorf("got %v", second)
	}
}

func TestAnySplitMergesToTheWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		n, shards int
		fixed     []board.Square
		want      string
	}{
		{1, 5, nil, "1 1 match"}, {3, 2, nil, "0 0 match"}, {12, 1, nil, "14200 1787 match"}, {13, 7, nil, "73712 9233 match"},
		{8, 3, []board.Square{{}}, "4 2 unknown"},
	} {
		opts := CountOptions{Options: backtrack.Options{Fixed: c.fixed}, Shard: Shard{1, 4}}
		files := []string{checkpointOf(t, c.n, opts)} // overlaps the others
		for _, index := range random.Perm(c.shards) {
			opts.Shard = Shard{index, c.shards}
			files = append(files, checkpointOf(t, c.n, opts))
		}
		result, err := Merge(t.Context(), append(files, files[1]))
		wantCount(t, result, err, c.want)
	}
}

func TestMergeNamesTheMissingShards(t *testing.T) {
	shard := func(index int) string { return checkpointOf(t, 10, CountOptions{Shard: Shard{index, 4}}) }
	cut := contentOf(t, shard(3))
	result, err := Merge(t.Context(), []string{shard(0), shard(2), fileWith(t, cut[:len(cut)-1])})
	if got := fmt.Sprint(result.MissingShards); err != nil || got != "[1/4 3/4]" || result.Complete || result.Unique != nil || result.OEIS != Unknown {
		t.Errorf("got %+v, %v", result, err)
	}
}

// withFirstRecord returns a checkpoint of N=8 in which unit 0 gained a tally.
func withFirstRecord(t *testing.T, gain backtrack.Tally) string {
	name := checkpointOf(t, 8, CountOptions{})
	forge(t, name, 2, gain)
	return name
}

func TestWrongResultsAreCaught(t *testing.T) {
	plausible := withFirstRecord(t, backtrack.Tally{Solutions: 8, Eighths: 8})
	result, err := Merge(t.Context(), []string{plausible})
	wantCount(t, result, err, "100 13 mismatch")

	_, err = Merge(t.Context(), []string{checkpointOf(t, 8, CountOptions{}), plausible})
	if conflict, ok := errors.AsType[*ConflictError](err); !ok || conflict.Unit != 0 || !strings.Contains(err.Error(), plausible+":2:") {
		t.Errorf("two results for a unit: %v", err)
	}
	if _, err = Merge(t.Context(), []string{withFirstRecord(t, backtrack.Tally{Eighths: 1})}); !errors.Is(err, backtrack.ErrInconsistent) {
		t.Errorf("part of a class: %v", err)
	}
}
