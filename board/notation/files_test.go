package notation_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

func TestEncodingsAndLineEndings(t *testing.T) {
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, japanese.ShiftJIS, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	boards := solutions(6)
	for _, format := range []notation.Format{notation.Text, notation.CSV, notation.JSON, notation.Grid, notation.Algebraic, notation.FEN} {
		for _, title := range []string{"", "Lösungen für 6 Damen, 解\n"} {
			text := title + string(write(t, notation.WriteOptions{Format: format}, boards...))
			want, _, _ := readAll(strings.NewReader(text), notation.ReadOptions{})
			for _, e := range encodings {
				for _, ending := range []string{"\n", "\r\n", "\r"} {
					data, err := encoding.ReplaceUnsupported(e.NewEncoder()).String(strings.ReplaceAll(text, "\n", ending))
					if err != nil {
						t.Fatal(err)
					}
					got, _, err := readAll(iotest.OneByteReader(strings.NewReader(data)), notation.ReadOptions{})
					if err != nil || len(got) != len(boards) || !reflect.DeepEqual(got, want) {
						t.Errorf("%s in %v with %q: got %v, %v", format, e, ending, got, err)
					}
				}
			}
		}
	}
}

func TestOptions(t *testing.T) {
	for _, c := range []struct {
		opts       notation.ReadOptions
		text, want string
	}{
		{notation.ReadOptions{Size: 8}, "1 0 4 7 5 2 6 1 3\n", "04752613"},
		{notation.ReadOptions{Size: 9}, "1 0 4 7 5 2 6 1 3\n", "104752613"},
		{notation.ReadOptions{Size: 4}, "1,3,0,2,0\n2,0,3,1,0\n", "1302 2031"},
		{notation.ReadOptions{Size: 4}, "1 3 0 2 2\n", "!1"},
		{notation.ReadOptions{Size: 4}, "1 3 0 2\n0 2 4 1 3\n", "1302 !2"},
		{notation.ReadOptions{Size: 8}, "1 3 0 2 2 0 3 1\n", "13022031"},
		{notation.ReadOptions{Size: 1}, "one queen\n0\n", "0"},
		{notation.ReadOptions{Base: notation.Base0}, "2 4 1 3\n", "2413"},
		{notation.ReadOptions{Base: notation.Base1}, "1 3 0 2\n", "02-11"},
		{notation.ReadOptions{Base: notation.Base0}, "(1,1) (2,3) (3,0) (4,2)\n", "1302"},
		{notation.ReadOptions{Format: notation.CSV}, "0,1,2,3\n1,3,0,2\n", "0123 1302"},
		{notation.ReadOptions{Format: notation.Text}, "0 1 0 0\n0 0 0 1\n", "0100 0001"},
		{notation.ReadOptions{Format: notation.Algebraic}, "2 0 3 1\nb4 d3 a2 c1\n", "1302"},
		{notation.ReadOptions{Format: notation.Grid}, "1 3 0 2\n", "refused: no board found in the grid notation"},
		{notation.ReadOptions{Format: notation.Binary}, "1 3 0 2\n", "refused: this is not a binary"},
		{notation.ReadOptions{Format: notation.PNG}, "1 3 0 2\n", "refused: png is a picture"},
		{notation.ReadOptions{Format: "xml"}, "1 3 0 2\n", "refused: unknown format"},
		{notation.ReadOptions{Size: -1}, "1 3 0 2\n", "refused: the board size"},
		{notation.ReadOptions{Strict: true}, "1 3 0 2\n\nDone\n", "refused: line 3: not a board"},
	} {
		if got := outcome(c.text, c.opts); got != c.want && (!strings.HasPrefix(c.want, "refused") || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%+v on %q: got %q, want %q", c.opts, c.text, got, c.want)
		}
	}
}

func TestSummary(t *testing.T) {
	text := "Title\n\n2 4 1 3\nb4 d3 a2 c1\n" + strings.Repeat("more\n", 6)
	got := requireBoards(t, "summary", []byte(text), notation.ReadOptions{}, fourQueens()[:1])
	want := notation.Summary{
		Notations: []string{"numbers", "algebraic"}, Base: notation.Base1, ShownTwice: 1, PassedOver: 7, FirstPassedOver: []int{1, 5, 6, 7, 8},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestRecordNamesTwoQueensInARow(t *testing.T) {
	for _, text := range []string{". Q . Q\n. . . .\nQ . . .\n. . Q .\n", "1Q1Q/4/Q3/2Q1", "(0,1) (0,3) (2,0) (3,2)", "b4 d4 a2 c1"} {
		records, _, err := readAll(strings.NewReader(text), notation.ReadOptions{})
		want := []notation.Record{{N: 4, Line: 1, Err: &board.AttackError{A: board.Square{Col: 1}, B: board.Square{Col: 3}}}}
		if err != nil || !reflect.DeepEqual(records, want) {
			t.Errorf("%q: got %v, %v", text, records, err)
		}
	}
}

// The first window of findings is some tens of thousands long.
func TestDecisionsHoldThroughLongFiles(t *testing.T) {
	if testing.Short() {
		t.Skip("long")
	}
	const boards = 40000
	for _, c := range []struct{ each, tail, want string }{
		{"%d,2,4,1,3\n", "0,3,1,4,2\n", "2031"},
		{"2 4 1 3\n", "1 3 0 2\n", "02-11"},
		{"0 2 4 1 3\n", "1 3 0 2\n", fmt.Sprintf("!%d", boards+1)},
		{"No. %d: 1 3 0 2\n", "No. 0: 2 4 1 3\n", "2413"},
		{"No. %d: 0 2 4 1 3\n", "No. 0: 1 3 0 2\n", fmt.Sprintf("!%d", boards+1)},
		{"No. %d: 1 3 0 2\nb4 d3 a2 c1\n", "No. 0: 2 0 3 1\nc4 a3 d2 b1\n", "2031"},
	} {
		var text strings.Builder
		for i := range boards {
			text.WriteString(strings.Replace(c.each, "%d", fmt.Sprint(i), 1))
		}
		got := strings.Fields(outcome(text.String()+c.tail, notation.ReadOptions{}))
		if len(got) != boards+1 || len(slices.Compact(got)) != 2 || got[1] != c.want {
			t.Errorf("%q: got %d records, %.40q, want them to end with %s", c.each, len(got), got[:min(3, len(got))], c.want)
		}
	}
}

func TestLongLines(t *testing.T) {
	if testing.Short() {
		t.Skip("long")
	}
	many, large := permutations(12, 50000), permutations(170000, 1)
	oneLine := bytes.ReplaceAll(write(t, notation.WriteOptions{Format: notation.JSON}, many...), []byte("\n"), nil)
	requireBoards(t, "JSON on one line", oneLine, notation.ReadOptions{Strict: true}, many)
	for _, format := range []notation.Format{notation.Text, notation.CSV, notation.JSON, notation.FEN, notation.Binary} {
		requireBoards(t, string(format), write(t, notation.WriteOptions{Format: format}, large...), notation.ReadOptions{Strict: true}, large)
	}
	for _, name := range []string{"labelled", "column", "pairs", "dict", "named"} {
		text := strings.NewReplacer("«", "", "»", "").Replace(printers()[name](0, large[0]))
		requireBoards(t, name, []byte(text), notation.ReadOptions{}, large)
	}
}

// An endless repeats its text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := 0
	for n < len(p) {
		copied := copy(p[n:], e.text[e.at:])
		n, e.at = n+copied, (e.at+copied)%len(e.text)
	}
	return n, nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	for text, want := range map[string]string{"a": "limit", "7": "limit", " ": "limit", "[\n": "brackets", "\x00": "zero byte", "(": "limit"} {
		if _, _, err := readAll(&endless{text: text}, notation.ReadOptions{}); !errors.Is(err, board.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q for ever: got %v", text, err)
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	hugeWindow := "\x28\xb5\x2f\xfd\x00\xa0\x01\x00\x00"
	files := map[string]string{"PK\x03\x04": "workbook", "BZh91AY": "decompress", hugeWindow: "window", strings.Repeat(". ", 5000) + "Q\n": "limit"}
	for _, format := range []notation.Format{notation.SVG, notation.PNG, notation.HTML} {
		files[string(write(t, notation.WriteOptions{Format: format, Compression: notation.Gzip}, fourQueens()...))] = "picture"
	}
	for text, want := range files {
		if got := outcome(text, notation.ReadOptions{}); !strings.HasPrefix(got, "refused") || !strings.Contains(got, want) {
			t.Errorf("%.20q: got %q, want a refusal with %q", text, got, want)
		}
	}
}

func TestReadStops(t *testing.T) {
	blocked, _ := io.Pipe()
	defer blocked.Close() //nolint:errcheck // it cannot fail
	for _, r := range []io.Reader{&endless{text: "1 3 0 2\n"}, &endless{text: "no board\n"}, blocked} {
		ctx, cancel := context.WithCancel(t.Context())
		go cancel()
		if _, err := notation.Read(ctx, r, notation.ReadOptions{}, func(notation.Record) error { return nil }); !errors.Is(err, context.Canceled) {
			t.Errorf("%T: got %v", r, err)
		}
	}
	_, err := notation.Read(t.Context(), &endless{text: "1 3 0 2\n"}, notation.ReadOptions{}, func(notation.Record) error { return os.ErrClosed })
	if !errors.Is(err, os.ErrClosed) {
		t.Errorf("visit's error became %v", err)
	}
	if _, _, err = readAll(io.MultiReader(strings.NewReader("1 3 0 2\n"), iotest.ErrReader(os.ErrClosed)), notation.ReadOptions{}); !errors.Is(err, os.ErrClosed) {
		t.Errorf("the reader's error became %v", err)
	}
}

func TestBinaryGolden(t *testing.T) {
	golden, err := os.ReadFile("testdata/six-v1.nqs")
	if err != nil {
		t.Fatal(err)
	}
	requireBoards(t, "golden", golden, notation.ReadOptions{}, solutions(6))
	if got := write(t, notation.WriteOptions{Format: notation.Binary}, solutions(6)...); !bytes.Equal(got, golden) {
		t.Errorf("got %x, want %x", got, golden)
	}
}

func requireDamaged(t *testing.T, name string, data []byte, opts notation.ReadOptions) {
	t.Helper()
	if records, _, err := readAll(bytes.NewReader(data), opts); err == nil || errors.Is(err, board.ErrInput) {
		t.Errorf("%s: got %d records and error %v", name, len(records), err)
	}
}

func TestBinaryDamageShows(t *testing.T) {
	for _, boards := range [][]board.Board{solutions(6), nil} {
		data := write(t, notation.WriteOptions{Format: notation.Binary, N: 6}, boards...)
		requireDamaged(t, "trailing byte", append(bytes.Clone(data), 0), notation.ReadOptions{})
		requireDamaged(t, "two files", bytes.Repeat(data, 2), notation.ReadOptions{})
		requireDamaged(t, "nothing left", nil, notation.ReadOptions{Format: notation.Binary})
		for at := range data {
			if at > 0 {
				requireDamaged(t, fmt.Sprint("cut at ", at), data[:at], notation.ReadOptions{})
			}
			for _, flip := range []byte{1, 2, 4, 8, 16, 32, 64, 128, 255} {
				changed := bytes.Clone(data)
				changed[at] ^= flip
				requireDamaged(t, fmt.Sprint("flipped at ", at), changed, notation.ReadOptions{})
			}
		}
	}

	const header, block = 20, 4 + 1<<16 + 4
	boards := permutations(16, 20000)
	data := write(t, notation.WriteOptions{Format: notation.Binary}, boards...)
	requireBoards(t, "three blocks", data, notation.ReadOptions{}, boards)
	first, second, rest := data[header:header+block], data[header+block:header+2*block], data[header+2*block:]
	requireDamaged(t, "block dropped", slices.Concat(data[:header], second, rest), notation.ReadOptions{})
	requireDamaged(t, "blocks swapped", slices.Concat(data[:header], second, first, rest), notation.ReadOptions{})
}

func TestCompressedFiles(t *testing.T) {
	boards := solutions(7)
	for _, compression := range []notation.Compression{notation.Gzip, notation.Zstd} {
		for _, format := range []notation.Format{notation.Text, notation.Binary} {
			data := write(t, notation.WriteOptions{Format: format, Compression: compression}, boards...)
			requireBoards(t, string(compression), data, notation.ReadOptions{}, boards)
			for at := 4; at < len(data); at++ {
				requireDamaged(t, fmt.Sprint(compression, " cut at ", at), data[:at], notation.ReadOptions{})
			}
		}
	}
}

func readAndDiscard(t testing.TB, data []byte) {
	t.Helper()
	if _, err := notation.Read(context.Background(), bytes.NewReader(data), notation.ReadOptions{}, func(notation.Record) error { return nil }); err != nil {
		t.Fatal(err)
	}
}

func TestReadingAllocatesNothingForEachLine(t *testing.T) {
	if testing.Short() {
		t.Skip("long")
	}
	for _, format := range []notation.Format{notation.Text, notation.CSV, notation.JSON, notation.JSONL, notation.Binary} {
		allocations := func(boards int) float64 {
			data := write(t, notation.WriteOptions{Format: format}, slices.Repeat(permutations(16, 1), boards)...)
			return testing.AllocsPerRun(1, func() { readAndDiscard(t, data) })
		}
		if few, many := allocations(40000), allocations(80000); many > few+20 {
			t.Errorf("%s: %v allocations for few lines and %v for many", format, few, many)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, format := range textAndBinary() {
		b.Run(string(format), func(b *testing.B) {
			count := 2000000
			if format == notation.Grid || format == notation.Algebraic || format == notation.FEN {
				count /= 40
			}
			data := write(b, notation.WriteOptions{Format: format}, slices.Repeat(permutations(16, 50000), count/50000)...)
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				readAndDiscard(b, data)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*count), "ns/board")
		})
	}
}

func BenchmarkReadMillionQueens(b *testing.B) {
	data := write(b, notation.WriteOptions{}, permutations(1000000, 1)...)
	for b.Loop() {
		readAndDiscard(b, data)
	}
}
