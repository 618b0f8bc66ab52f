package notation_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

func fourQueens() []board.Board { return []board.Board{{1, 3, 0, 2}, {2, 0, 3, 1}} }

func write(t testing.TB, opts notation.WriteOptions, boards ...board.Board) []byte {
	t.Helper()
	var out bytes.Buffer
	w := newWriter(t, &out, opts)
	for _, b := range boards {
		if err := w.Write(b); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func newWriter(t testing.TB, out io.Writer, opts notation.WriteOptions) *notation.Writer {
	t.Helper()
	w, err := notation.NewWriter(out, opts)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

// permutations returns seeded random boards, which are seldom solutions.
func permutations(n, count int) []board.Board {
	random := rand.New(rand.NewPCG(uint64(n), uint64(count)))
	boards := make([]board.Board, count)
	for i := range boards {
		boards[i] = random.Perm(n)
	}
	return boards
}

func batchOf(n int, boards []board.Board) board.Batch {
	batch := board.Batch{N: n}
	for _, b := range boards {
		for _, col := range b {
			batch.Cols = append(batch.Cols, byte(col))
		}
	}
	return batch
}

func TestWrittenText(t *testing.T) {
	for _, c := range []struct {
		opts   notation.WriteOptions
		boards []board.Board
		want   string
	}{
		{notation.WriteOptions{}, fourQueens(), "1 3 0 2\n2 0 3 1\n"},
		{notation.WriteOptions{Base: 1}, fourQueens(), "2 4 1 3\n3 1 4 2\n"},
		{notation.WriteOptions{Format: notation.CSV}, fourQueens(), "row0,row1,row2,row3\n1,3,0,2\n2,0,3,1\n"},
		{notation.WriteOptions{Format: notation.CSV, Base: 1}, fourQueens()[:1], "row1,row2,row3,row4\n2,4,1,3\n"},
		{notation.WriteOptions{Format: notation.TSV}, fourQueens()[:1], "row0\trow1\trow2\trow3\n1\t3\t0\t2\n"},
		{notation.WriteOptions{Format: notation.CSV, N: 2}, nil, "row0,row1\n"},
		{notation.WriteOptions{Format: notation.JSON}, fourQueens(), "[\n[1,3,0,2],\n[2,0,3,1]\n]\n"},
		{notation.WriteOptions{Format: notation.JSON}, nil, "[]\n"},
		{notation.WriteOptions{Format: notation.JSONL}, fourQueens(), "[1,3,0,2]\n[2,0,3,1]\n"},
		{notation.WriteOptions{Format: notation.Grid}, []board.Board{{0}, {1, 3, 0, 2}}, "Q\n\n. Q . .\n. . . Q\nQ . . .\n. . Q .\n"},
		{notation.WriteOptions{Format: notation.Algebraic}, fourQueens()[:1], "b4 d3 a2 c1\n"},
		{notation.WriteOptions{Format: notation.FEN}, fourQueens()[:1], "1Q2/3Q/Q3/2Q1\n"},
		{notation.WriteOptions{Format: notation.FEN}, []board.Board{{0, 4, 7, 5, 2, 6, 1, 3}}, "Q7/4Q3/7Q/5Q2/2Q5/6Q1/1Q6/3Q4 w - - 0 1\n"},
	} {
		if got := string(write(t, c.opts, c.boards...)); got != c.want {
			t.Errorf("%+v: got %q, want %q", c.opts, got, c.want)
		}
	}
}

func TestBatchingDoesNotShow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	check := func(opts notation.WriteOptions, count int) {
		boards := permutations(opts.N, count)
		var out bytes.Buffer
		w := newWriter(t, &out, opts)
		for rest := boards; len(rest) > 0; {
			taken := random.IntN(len(rest) + 1)
			if err := w.WriteEncoded(w.Encode([]byte("kept"), batchOf(opts.N, rest[:taken]))[4:], taken); err != nil {
				t.Fatal(err)
			}
			rest = rest[taken:]
		}
		if err := w.Close(); err != nil || !bytes.Equal(out.Bytes(), write(t, opts, boards...)) {
			t.Errorf("%+v: batches give other bytes than single boards (error %v)", opts, err)
		}
	}
	for _, format := range notation.Formats() {
		for _, n := range []int{1, 2, 7, 10, 11, 16, 25, 32, 33, 256} {
			if limit := format.MaxBoards(n); limit > 1e6 || limit > 0 && n < 8 {
				check(notation.WriteOptions{Format: format, N: n, Base: n / 2 % 2}, 9)
			}
		}
	}
	for _, compression := range []notation.Compression{"", notation.Gzip, notation.Zstd} {
		check(notation.WriteOptions{Format: notation.Binary, N: 16, Compression: compression}, 20000)
		check(notation.WriteOptions{N: 16, Compression: compression}, 20000)
	}
}

func TestWriterRefusals(t *testing.T) {
	for _, c := range []struct {
		opts   notation.WriteOptions
		boards []board.Board
		want   string
	}{
		{notation.WriteOptions{Format: "pdf"}, nil, "unknown format"},
		{notation.WriteOptions{Compression: "xz"}, nil, "unknown compression"},
		{notation.WriteOptions{Base: 2}, nil, "0 or 1"},
		{notation.WriteOptions{N: -1}, nil, "from 1 to"},
		{notation.WriteOptions{Format: notation.Algebraic, N: 27}, nil, "up to N=26"},
		{notation.WriteOptions{Format: notation.Algebraic}, permutations(27, 1), "up to N=26"},
		{notation.WriteOptions{Format: notation.Grid, N: 5001}, nil, "up to N=5000"},
		{notation.WriteOptions{Format: notation.PNG, N: 2001}, nil, "up to N=2000"},
		{notation.WriteOptions{Format: notation.SVG}, permutations(4, 3001), "at most 3000"},
		{notation.WriteOptions{Format: notation.HTML}, permutations(1000, 5), "at most 4"},
		{notation.WriteOptions{Format: notation.CSV}, []board.Board{{0}, {1, 0}}, "one size"},
		{notation.WriteOptions{Format: notation.Binary}, []board.Board{{0}, {1, 0}}, "one size"},
		{notation.WriteOptions{N: 5}, fourQueens(), "one size"},
		{notation.WriteOptions{}, []board.Board{{0, 2}}, "off the 2x2 board"},
		{notation.WriteOptions{}, []board.Board{{}}, "from 1 to"},
	} {
		w, err := notation.NewWriter(io.Discard, c.opts)
		if err == nil {
			for _, b := range c.boards {
				err = w.Write(b)
			}
			if !errors.Is(w.Close(), err) {
				t.Errorf("%+v: Close forgot the error", c.opts)
			}
		}
		if !errors.Is(err, board.ErrInput) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v, want an input error with %q", c.opts, err, c.want)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteErrorsSurface(t *testing.T) {
	for _, format := range notation.Formats() {
		for _, compression := range []notation.Compression{"", notation.Gzip, notation.Zstd} {
			w := newWriter(t, fullDisk{}, notation.WriteOptions{Format: format, Compression: compression})
			if err := errors.Join(w.Write(fourQueens()[0]), w.Close()); !errors.Is(err, io.ErrShortWrite) {
				t.Errorf("%s %s: got %v", format, compression, err)
			}
		}
	}
}

func TestWritingAllocatesNothing(t *testing.T) {
	boards := permutations(16, 100)
	batch := batchOf(16, boards)
	for _, format := range []notation.Format{notation.Text, notation.CSV, notation.JSON, notation.JSONL} {
		w := newWriter(t, io.Discard, notation.WriteOptions{Format: format, N: 16})
		var encoded []byte
		if allocs := testing.AllocsPerRun(10, func() {
			encoded = w.Encode(encoded[:0], batch)
			if w.WriteEncoded(encoded, batch.Len()) != nil || w.Write(boards[0]) != nil {
				t.Fatal("cannot write")
			}
		}); allocs != 0 {
			t.Errorf("%s: %v allocations", format, allocs)
		}
	}
}

func BenchmarkEncode(b *testing.B) {
	batch := batchOf(16, permutations(16, 2000))
	for _, format := range textAndBinary() {
		b.Run(string(format), func(b *testing.B) {
			w := newWriter(b, io.Discard, notation.WriteOptions{Format: format, N: 16})
			var encoded []byte
			for b.Loop() {
				encoded = w.Encode(encoded[:0], batch)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*batch.Len()), "ns/board")
		})
	}
}

func BenchmarkWriteLargestBoard(b *testing.B) {
	largest := permutations(board.MaxSize, 1)[0]
	for b.Loop() {
		write(b, notation.WriteOptions{}, largest)
	}
}

// textAndBinary returns the formats that read back.
func textAndBinary() []notation.Format {
	return []notation.Format{
		notation.Text, notation.CSV, notation.JSON, notation.JSONL, notation.Grid, notation.Algebraic, notation.FEN, notation.Binary,
	}
}
