package enumerate

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/store"
	"github.com/nqueens/nqueens/symmetry"
)

// solutionsOf returns the solutions of size n, sorted.
func solutionsOf(t testing.TB, n int) (all []board.Board) {
	t.Helper()
	if err := backtrack.List(t.Context(), n, backtrack.ListOptions{}, appendBoardTo(&all)); err != nil {
		t.Fatal(err)
	}
	return all
}

func appendBoardTo(boards *[]board.Board) func(board.Board) error {
	return func(b board.Board) error {
		*boards = append(*boards, slices.Clone(b))
		return nil
	}
}

func outputTo(boards *[]board.Board) Output {
	return func(Outline) (func(board.Board) error, error) { return appendBoardTo(boards), nil }
}

func shuffledBoards(boards []board.Board) []board.Board {
	boards = slices.Clone(boards)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(boards), func(i, j int) { boards[i], boards[j] = boards[j], boards[i] })
	return boards
}

func boardLines(boards []board.Board) string {
	var text strings.Builder
	for _, b := range boards {
		fmt.Fprintln(&text, b)
	}
	return text.String()
}

// pipeSource returns a source that cannot be read twice.
func pipeSource(name, text string) Source {
	return Source{name, bytes.NewBufferString(text)}
}

func storeSource(t *testing.T, boards []board.Board) Source {
	t.Helper()
	dir := t.TempDir()
	if _, err := Export(t.Context(), []Source{pipeSource("boards", boardLines(boards))}, ExportOptions{Store: dir}); err != nil {
		t.Fatal(err)
	}
	return Source{Name: dir}
}

func verified(t *testing.T, opts VerifyOptions, sources ...Source) VerifyResult {
	t.Helper()
	opts.TempDir = t.TempDir()
	result, err := Verify(t.Context(), sources, opts)
	if err != nil {
		t.Fatal(err)
	}
	if left, _ := os.ReadDir(opts.TempDir); len(left) > 0 {
		t.Errorf("Verify left %v", left)
	}
	return result
}

// TestVerifyAgainstAMap spreads repeats, invalid boards and gaps over two pipes.
func TestVerifyAgainstAMap(t *testing.T) {
	const n, perSource = 10, 350
	all := solutionsOf(t, n)
	for _, opts := range []VerifyOptions{
		{}, {Unique: true},
		{SourceOptions: SourceOptions{Memory: 500}}, {SourceOptions: SourceOptions{Memory: 500}, Unique: true},
	} {
		identity := func(b board.Board) string {
			if opts.Unique {
				b, _ = symmetry.Canonical(nil, b)
			}
			return b.String()
		}
		random := rand.New(rand.NewPCG(3, 4))
		want := SizeVerdict{Census: Census{N: n, Boards: 2 * perSource}}
		var sources []Source
		var invalid, duplicates []string
		seen, members, classes := map[string]bool{}, map[string]bool{}, map[string]bool{}
		for _, name := range []string{"a", "b"} {
			var boards []board.Board
			for line := 1; line <= perSource; line++ {
				b := slices.Clone(all[random.IntN(len(all)/4)])
				boards = append(boards, b)
				if line%30 == 0 {
					b[3] = b[7]
					invalid = append(invalid, fmt.Sprintf("%s:%d", name, line))
					continue
				}
				if seen[identity(b)] {
					duplicates = append(duplicates, fmt.Sprintf("%s:%d", name, line))
				}
				if !members[b.String()] {
					want.Digest.Add(b)
				}
				least, _ := symmetry.Canonical(nil, b)
				seen[identity(b)], members[b.String()], classes[least.String()] = true, true, true
			}
			sources = append(sources, pipeSource(name, boardLines(boards)))
		}
		want.Invalid, want.Duplicates = uint64(len(invalid)), uint64(len(duplicates))
		want.Valid, want.Distinct, want.Unique = want.Boards-want.Invalid, uint64(len(members)), uint64(len(classes))
		absent := slices.DeleteFunc(slices.Clone(all), func(b board.Board) bool {
			return seen[identity(b)] || opts.Unique && !symmetry.IsCanonical(b)
		})

		var missing []board.Board
		opts.Missing = outputTo(&missing)
		result := verified(t, opts, sources...)
		got := result.Sizes[0]
		if got.Census != want.Census || got.Digest != want.Digest || got.Complete || result.Passed {
			t.Errorf("got %+v, want %+v", got, want)
		}
		if *got.Missing != uint64(len(absent)) || boardLines(missing) != boardLines(absent) {
			t.Errorf("%d missing, %d of them listed, want %d", *got.Missing, len(missing), len(absent))
		}
		wantPlaces(t, result.Invalid, invalid[:MaxFindings]...)
		wantPlaces(t, result.Duplicates, duplicates[:MaxFindings]...)
	}
}

func wantPlaces(t *testing.T, findings []Finding, want ...string) {
	t.Helper()
	var got []string
	for _, f := range findings {
		got = append(got, fmt.Sprintf("%s:%d", f.Source, f.Line))
	}
	if !slices.Equal(got, want) {
		t.Errorf("findings at %v, want %v", got, want)
	}
}

func TestVerifyPasses(t *testing.T) {
	eight := shuffledBoards(solutionsOf(t, 8))
	var oneOfEach []board.Board
	for i, b := range eight {
		if symmetry.IsCanonical(b) {
			oneOfEach = append(oneOfEach, symmetry.Op(i%8).Apply(nil, b))
		}
	}
	large := make(board.Board, 29)
	for row := range large {
		large[row] = 2 * row % len(large)
	}
	empty := SourceOptions{ReadOptions: notation.ReadOptions{Size: 3}}
	for name, c := range map[string]struct {
		text string
		opts VerifyOptions
		want bool
	}{
		"all":                     {boardLines(eight), VerifyOptions{Complete: true}, true},
		"some":                    {boardLines(eight[1:]), VerifyOptions{}, true},
		"some, as all":            {boardLines(eight[1:]), VerifyOptions{Complete: true}, false},
		"a repeat for a gap":      {boardLines(slices.Concat(eight[1:], eight[5:6])), VerifyOptions{}, false},
		"one of each class":       {boardLines(oneOfEach), VerifyOptions{Unique: true, Complete: true}, true},
		"a class short":           {boardLines(oneOfEach[1:]), VerifyOptions{Unique: true, Complete: true}, false},
		"all, as one of each":     {boardLines(eight), VerifyOptions{Unique: true}, false},
		"one size of two short":   {boardLines(slices.Concat(solutionsOf(t, 5)[1:], eight)), VerifyOptions{Complete: true}, false},
		"no published count":      {large.String(), VerifyOptions{}, true},
		"no count, as all":        {large.String(), VerifyOptions{Complete: true}, false},
		"a damaged line":          {boardLines(eight) + "0 4 7 x 2 6 1 3\n", VerifyOptions{}, false},
		"a cut-off line":          {boardLines(eight) + "0 4 7", VerifyOptions{}, false},
		"a size with no solution": {"", VerifyOptions{SourceOptions: empty, Complete: true}, true},
	} {
		if result := verified(t, c.opts, pipeSource("f", c.text)); result.Passed != c.want {
			t.Errorf("%s: got %+v", name, result)
		}
	}
}

func TestFindingsUseTheSourcesBase(t *testing.T) {
	result := verified(t, VerifyOptions{}, pipeSource("zero", "1 3 0 2\n0 1 3 2\n"), pipeSource("one", "3 1 4 2\n1 2 4 3\n2 4 1 3\n"))
	want := "[zero:2: invalid: the queens at (0,0) and (1,1) attack each other along a diagonal; 2 attacking pairs " +
		"one:2: invalid: the queens at (1,1) and (2,2) attack each other along a diagonal; 2 attacking pairs] " +
		"[one:3: duplicate: 2 4 1 3 repeats an earlier board]"
	if got := fmt.Sprint(result.Invalid, result.Duplicates); got != want {
		t.Errorf("got %s", got)
	}
}

func TestVerifyStores(t *testing.T) {
	all := solutionsOf(t, 8)
	most, file := storeSource(t, all[:90]), func() Source { return pipeSource("f", boardLines(all[89:])) }
	var missing []board.Board
	alone := verified(t, VerifyOptions{Missing: outputTo(&missing)}, most)
	if !alone.Passed || alone.Sizes[0].Valid != 90 || boardLines(missing) != boardLines(all[90:]) {
		t.Errorf("got %+v, missing %v", alone, missing)
	}
	wantPlaces(t, verified(t, VerifyOptions{}, most, file()).Duplicates, "f:1")
	second := verified(t, VerifyOptions{}, file(), most)
	if wantPlaces(t, second.Duplicates, most.Name+":0"); !second.Sizes[0].Complete {
		t.Errorf("got %+v", second)
	}
	if size := verified(t, VerifyOptions{Unique: true}, most).Sizes[0]; size.Duplicates != 90-12 {
		t.Errorf("got %+v", size)
	}

	reader, err := store.Open(t.Context(), 8, store.Options{Dir: most.Name})
	if err != nil || reader.Digest() != alone.Sizes[0].Digest || reader.Close() != nil {
		t.Errorf("the store is still open, or its digest differs: %v", err)
	}
}

func TestVerifyRefusals(t *testing.T) {
	large := make(board.Board, 35)
	for row := range large {
		large[row] = 2 * row % len(large)
	}
	sized := SourceOptions{ReadOptions: notation.ReadOptions{Size: 5}}
	for name, c := range map[string]struct {
		sources []Source
		opts    VerifyOptions
	}{
		"no source":               {},
		"no board":                {sources: []Source{pipeSource("f", "hello\n")}},
		"an empty set of no size": {sources: []Source{pipeSource("f", "[]\n")}},
		"an empty directory":      {sources: []Source{{Name: t.TempDir()}}},
		"a store of another size": {[]Source{storeSource(t, solutionsOf(t, 4))}, VerifyOptions{SourceOptions: sized}},
		"a search too large":      {[]Source{pipeSource("f", large.String())}, VerifyOptions{Missing: outputTo(nil)}},
	} {
		if result, err := Verify(t.Context(), c.sources, c.opts); !errors.Is(err, board.ErrInput) || result.Passed {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestVerifyStopsWhileAPipeIsSilent(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	in, out := io.Pipe()
	go func() {
		fmt.Fprintln(out, "1 3 0 2")
		cancel()
	}()
	if _, err := Verify(ctx, []Source{{"pipe", in}}, VerifyOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	out.CloseWithError(nil)
}

func BenchmarkVerify(b *testing.B) {
	boards := shuffledBoards(solutionsOf(b, 14))
	text := boardLines(boards)
	for b.Loop() {
		if result, err := Verify(b.Context(), []Source{{"text", strings.NewReader(text)}}, VerifyOptions{Complete: true}); !result.Passed {
			b.Fatal(result, err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(boards)), "ns/board")
}

func ExampleVerify() {
	file := strings.NewReader("My solutions\n2 4 1 3\n1 2 3 4\n2 4 1 3\n")
	result, err := Verify(context.Background(), []Source{{Name: "mine.txt", Reader: file}}, VerifyOptions{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(result.Invalid[0])
	fmt.Println(result.Duplicates[0])
	fmt.Println("passed:", result.Passed, "missing:", *result.Sizes[0].Missing)
	// Output:
	// mine.txt:3: invalid: the queens at (1,1) and (2,2) attack each other along a diagonal; 6 attacking pairs
	// mine.txt:4: duplicate: 2 4 1 3 repeats an earlier board
	// passed: false missing: 1
}
