package enumerate

import (
	"context"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

// Merge adds up checkpoints of one count, which may overlap and may split it in
// different ways. It only reads them, so their counts may still be running. If
// units are missing, the result is not complete and names the shards that hold
// them.
//
// A result that fails a check gives an error that matches [backtrack.ErrInconsistent],
// as in [Count]; for records that disagree it is a [*ConflictError]. Merge believes any
// record that could be true. [Audit] counts records again.
func Merge(ctx context.Context, checkpoints []string) (CountResult, error) {
	start := time.Now()
	m, err := readCheckpoints(ctx, checkpoints)
	if err != nil {
		return CountResult{}, err
	}
	return m.result(ctx, start)
}

// A merger is the ledger of several checkpoints.
type merger struct {
	book         *ledger
	firstName    string
	filesBySplit map[int]int // by the number of shards
}

func readCheckpoints(ctx context.Context, names []string) (*merger, error) {
	m := &merger{filesBySplit: map[int]int{}}
	for _, name := range names {
		if err := m.add(ctx, name); err != nil {
			return nil, err
		}
	}
	if m.book == nil {
		return nil, board.InputErrorf("there is nothing to merge; name checkpoints that a count has written to")
	}
	return m, nil
}

func (m *merger) result(ctx context.Context, start time.Time) (CountResult, error) {
	result, err := m.book.result(ctx, defaultSampling)
	result.Kernel, result.Seconds, result.UnitsResumed = "checkpoint", time.Since(start).Seconds(), result.UnitsDone
	result.MissingShards = m.missingShards()
	return result, err
}

func (m *merger) add(ctx context.Context, name string) error {
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // it was only read
	_, err = readCheckpoint(ctx, file, func(h checkpointHeader) (*ledger, error) {
		m.filesBySplit[h.Shards]++
		if m.book != nil {
			return m.book, h.checkSameCount(name, m.book, m.firstName+" is")
		}
		book, err := newLedger(h.N, backtrack.Options{Fixed: h.Fixed, Blocked: h.Blocked, Algorithm: backtrack.AlgorithmOf(h.Method)})
		if err != nil {
			return nil, board.InputErrorf("%s: %w", name, err)
		}
		m.book, m.firstName = book, name
		return book, h.checkSameCount(name, book, "this release would make it")
	})
	return err
}

// missingShards names what is missing by the split that most files use.
func (m *merger) missingShards() []Shard {
	split := 0
	for _, shards := range slices.Sorted(maps.Keys(m.filesBySplit)) {
		if m.filesBySplit[shards] >= m.filesBySplit[split] {
			split = shards
		}
	}
	var missing []Shard
	for index := range min(split, m.book.plan.Units()) {
		if shard := (Shard{index, split}); m.book.countMissing(shard) > 0 {
			missing = append(missing, shard)
		}
	}
	return missing
}
