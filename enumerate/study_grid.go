package enumerate

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
)

// layOut makes a checked cell for each row, with the last variation changing fastest.
func (s *study) layOut(ctx context.Context, sizes []int) error {
	combinations := 1
	for _, v := range s.Vary {
		combinations = min(combinations*len(v.Values), MaxStudyRows+1) // capped, so that it cannot overflow
	}
	if !isStudySize(int64(combinations)*int64(len(sizes)), int64(s.Runs)) {
		return board.InputErrorf("a study takes 1 to %d rows (sizes times combinations) and up to %d runs in all; change the range, the values or the runs",
			MaxStudyRows, MaxStudyRuns)
	}
	for _, n := range sizes {
		for combination := range combinations {
			c, err := s.newCell(n, combination)
			if err != nil {
				return err
			}
			c.hasCurve = len(s.cells) < s.Curves
			s.cells = append(s.cells, c)
		}
	}
	if !s.All {
		return nil
	}
	// Counting a puzzle may take a while, so it waits until every row is known to be good.
	for ofOneSize := range slices.Chunk(s.cells, combinations) {
		solutions, err := s.solutionsToFind(ctx, ofOneSize[0].row.N)
		if err != nil {
			return err
		}
		for _, c := range ofOneSize {
			c.solutions = solutions
		}
	}
	return nil
}

func isStudySize(rows, runs int64) bool {
	if rows < 1 || rows > MaxStudyRows {
		return false
	}
	return runs >= 1 && runs <= MaxStudyRuns/rows
}

// newCell returns the cell of one size and one combination. The number of a combination
// has a digit for each variation, which picks one of its values.
func (s *study) newCell(n, combination int) (*cell, error) {
	var varied ga.Settings
	for _, v := range slices.Backward(s.Vary) {
		if err := varied.Set(v.Name, v.Values[combination%len(v.Values)]); err != nil {
			return nil, err
		}
		combination /= len(v.Values)
	}
	c := &cell{
		row:  StudyRow{N: n, Varied: maps.Collect(varied.All()), Seed: *s.Seed, Runs: s.Runs, EachRun: make([]StudyRun, s.Runs)},
		opts: s.Options,
	}
	if len(c.row.Varied) < len(s.Vary) {
		return nil, board.InputErrorf("a setting is varied twice; list all its values once")
	}
	if varied.Seed != nil {
		return nil, board.InputErrorf("the runs of a study already vary the seed; set their number instead")
	}
	c.opts.Override(varied)
	var err error
	c.row.Settings, err = ga.Resolve(n, s.goal(), c.opts)
	if err != nil {
		return nil, fmt.Errorf("with %s: %w", c.row.Label(), err)
	}
	return c, nil
}

// Label names the row by its size and its varied values, as in "N=8, population=20".
func (r StudyRow) Label() string {
	parts := []string{fmt.Sprint("N=", r.N)}
	for _, name := range slices.Sorted(maps.Keys(r.Varied)) {
		parts = append(parts, name+"="+r.Varied[name])
	}
	return strings.Join(parts, ", ")
}

// solutionsToFind returns the number of solutions that makes a run complete. It judges
// runs that have ended, and the genetic algorithm never sees it.
func (s *study) solutionsToFind(ctx context.Context, n int) (uint64, error) {
	if puzzle := puzzleOf(n, s.Options); !puzzle.IsEmpty() {
		counts, err := backtrack.Count(ctx, n, backtrack.Options{Fixed: puzzle.Fixed, Blocked: puzzle.Blocked, Workers: s.Workers})
		if err != nil {
			return 0, err
		}
		return counts.Total.Uint64(), nil
	}
	total, _, known := Published(n)
	if !known {
		return 0, board.InputErrorf("no count is published for N=%d, so nothing could tell whether a run is complete; choose N up to %d", n, len(published)-1)
	}
	return total, nil
}
