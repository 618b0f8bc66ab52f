package enumerate

import (
	"errors"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/store"
	"github.com/nqueens/nqueens/symmetry"
)

func TestExportViews(t *testing.T) {
	five, eight := solutionsOf(t, 5), solutionsOf(t, 8)
	// The left half of a sorted list has a member of every class.
	members := slices.Concat(five[:5], eight[:46])
	all := slices.Concat(five, eight)
	inStore := storeSource(t, eight[:30])
	for view, want := range map[store.View][]board.Board{
		store.Members:         members,
		store.Representatives: slices.DeleteFunc(slices.Clone(all), func(b board.Board) bool { return !symmetry.IsCanonical(b) }),
		store.Expanded:        all,
	} {
		for _, memory := range []int64{0, 20} {
			var got []board.Board
			sources := []Source{pipeSource("a", boardLines(shuffledBoards(eight[20:46]))), inStore, pipeSource("b", boardLines(five[:5]))}
			result, err := Export(t.Context(), sources, ExportOptions{
				SourceOptions: SourceOptions{Memory: memory, TempDir: t.TempDir()}, View: view, Output: outputTo(&got),
			})
			if err != nil || boardLines(got) != boardLines(want) {
				t.Fatalf("view %d: %d boards, want %d; error %v", view, len(got), len(want), err)
			}
			var digest store.Digest
			for _, b := range want {
				digest.Add(b)
			}
			small, large := result.Sizes[0], result.Sizes[1]
			if small.Digest.Merge(large.Digest); small.Digest != digest || small.Written+large.Written != uint64(len(want)) || large.Duplicates != 10 {
				t.Errorf("view %d: got %+v", view, result.Sizes)
			}
		}
	}
}

func TestExportWithInvalidBoards(t *testing.T) {
	var got []board.Board
	const text = "2 0 3 1\n0 1 2 3\n1 3 0 2\n"
	result, err := Export(t.Context(), []Source{pipeSource("f", text)}, ExportOptions{Output: outputTo(&got)})
	if wantPlaces(t, result.Invalid, "f:2"); !errors.Is(err, ErrInvalidBoards) || got != nil {
		t.Errorf("wrote %v, with error %v", got, err)
	}
	result, err = Export(t.Context(), []Source{pipeSource("f", text)}, ExportOptions{Output: outputTo(&got), SkipInvalid: true})
	if wantPlaces(t, result.Invalid, "f:2"); err != nil || boardLines(got) != "1 3 0 2\n2 0 3 1\n" {
		t.Errorf("wrote %v, with error %v", got, err)
	}
}

func TestExportOntoASourceStore(t *testing.T) {
	eight := solutionsOf(t, 8)
	target := storeSource(t, eight[:10])
	for _, c := range []struct {
		sources []Source
		view    store.View
		want    uint64
	}{
		{[]Source{target}, store.Representatives, 10},
		{[]Source{pipeSource("f", boardLines(eight[5:46])), target}, store.Members, 46},
		{[]Source{target}, store.Expanded, 92},
	} {
		result, err := Export(t.Context(), c.sources, ExportOptions{Store: target.Name, View: c.view})
		if err != nil || *result.Sizes[0].Stored != c.want {
			t.Fatalf("got %+v and %v, want %d stored", result, err, c.want)
		}
	}
	if !verified(t, VerifyOptions{Complete: true}, target).Passed {
		t.Error("the store is incomplete")
	}
}

func TestExportToAStoreNeedsOneSize(t *testing.T) {
	sources := []Source{pipeSource("a", "1 3 0 2\n"), pipeSource("b", "0 2 4 1 3\n")}
	if _, err := Export(t.Context(), sources, ExportOptions{Store: t.TempDir()}); !errors.Is(err, board.ErrInput) {
		t.Errorf("got %v", err)
	}
}
