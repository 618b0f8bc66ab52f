package enumerate

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
)

func seeded(seed uint64) ga.Options { return ga.Options{Settings: ga.Settings{Seed: &seed}} }

func TestCompareNamesExactlyWhatWasMissed(t *testing.T) {
	for _, unique := range []bool{false, true} {
		var found, missing []board.Board
		opts := CompareOptions{EvolveOptions: EvolveOptions{Options: seeded(1), Unique: unique, Output: appendBoardTo(&found)}, Missing: appendBoardTo(&missing)}
		opts.Sieve = new(5)
		result, err := Compare(t.Context(), 10, opts)
		if want := map[bool]int{false: 724, true: 92}[unique]; err != nil || result.Complete || result.Extra != 0 || result.OEIS != Mismatch ||
			int(result.Total) != want || int(result.Missing) != len(missing) || len(found)+len(missing) != want {
			t.Fatalf("unique %v: %+v, %v, with %d found and %d missing", unique, result, err, len(found), len(missing))
		}
		if both := slices.SortedFunc(slices.Values(append(found, missing...)), slices.Compare); !unique && !slices.EqualFunc(both, solutionsOf(t, 10), slices.Equal) {
			t.Error("the found and the missing do not make up all solutions")
		}
	}
}

func TestEvolveAndListGiveOneDigest(t *testing.T) {
	for _, unique := range []bool{false, true} {
		list := ListOptions{Digest: true}
		list.Unique = unique
		listed, listErr := List(t.Context(), 9, list)
		evolved, err := Evolve(t.Context(), 9, EvolveOptions{Options: seeded(2), Unique: unique})
		if errors.Join(listErr, err) != nil || evolved.Digest != listed.Digest || evolved.OEIS != Match || listed.OEIS != Match {
			t.Errorf("unique %v: %+v and %+v; %v, %v", unique, listed, evolved, listErr, err)
		}
	}
}

func TestAnInterruptedEvolveWritesWhatItFound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var found []board.Board
	opts := EvolveOptions{Options: seeded(3), Output: appendBoardTo(&found)}
	opts.Observer = func(g *ga.Generation) error {
		if g.Found > 0 {
			cancel()
		}
		return nil
	}
	result, err := Evolve(ctx, 20, opts)
	if !errors.Is(err, context.Canceled) || result.Stop != ga.StopInterrupt || len(found) == 0 || len(found) != int(result.Found) {
		t.Errorf("%+v, %v, with %d boards", result, err, len(found))
	}
}

func TestDifferenceOfRandomSets(t *testing.T) {
	random, all := rand.New(rand.NewPCG(1, 2)), solutionsOf(t, 5)
	walkOf := func(boards []board.Board, end error) walk {
		return func(visit func(board.Board) error) error {
			for _, b := range boards {
				if err := visit(b); err != nil {
					return err
				}
			}
			return end
		}
	}
	for range 500 {
		var in [4][]board.Board // neither, left, right, both
		for _, b := range all {
			where := random.IntN(4)
			in[where] = append(in[where], b)
		}
		left := slices.SortedFunc(slices.Values(slices.Concat(in[1], in[3])), slices.Compare)
		right := slices.SortedFunc(slices.Values(slices.Concat(in[2], in[3])), slices.Compare)
		var onlyLeft, onlyRight []board.Board
		err := difference(walkOf(left, nil), walkOf(right, nil), appendBoardTo(&onlyLeft), appendBoardTo(&onlyRight))
		if err != nil || !slices.EqualFunc(onlyLeft, in[1], slices.Equal) || !slices.EqualFunc(onlyRight, in[2], slices.Equal) {
			t.Fatalf("%v and %v: got %v and %v, %v", left, right, onlyLeft, onlyRight, err)
		}
		// A walk that fails must not pass for a shorter set.
		failure := errors.New("damaged")
		if err := difference(walkOf(left, nil), walkOf(right, failure), appendBoardTo(&onlyLeft), appendBoardTo(&onlyRight)); !errors.Is(err, failure) {
			t.Fatalf("got %v", err)
		}
	}
}
