package decode

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
)

// decoded returns the lines of a file, joined by "\n".
func decoded(t *testing.T, file io.Reader) (string, error) {
	t.Helper()
	stream, err := Open(t.Context(), file)
	if err != nil {
		return "", err
	}
	defer stream.Close()
	lines, err := stream.Lines()
	if err != nil {
		return "", err
	}
	var all []string
	for {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return strings.Join(all, "\n"), nil
		}
		if err != nil {
			return "", err
		}
		all = append(all, string(line.Text))
	}
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	if _, err := io.WriteString(w, text); err != nil || w.Close() != nil {
		t.Fatal("cannot compress")
	}
	return file.String()
}

func TestEverySkippableZstdFrameMayComeFirst(t *testing.T) {
	encoder, err := zstd.NewWriter(nil)
	if err != nil {
		t.Fatal(err)
	}
	frame := encoder.EncodeAll([]byte("1 3 0 2\n"), nil)
	for kind := range byte(16) {
		skippable := []byte{0x50 + kind, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 'h', 'i'}
		file := bytes.Join([][]byte{skippable, frame, skippable}, nil)
		if got, err := decoded(t, bytes.NewReader(file)); got != "1 3 0 2" || err != nil {
			t.Errorf("kind %d: %q, %v", kind, got, err)
		}
	}
}

func TestGzipMayEndInZerosAndNothingElse(t *testing.T) {
	members := gzipped(t, "1 3 0 2\n") + gzipped(t, "") + gzipped(t, "2 0 3 1\n")
	for _, zeros := range []int{0, 1, 9, 10, 512, 100_000} {
		file := members + strings.Repeat("\x00", zeros)
		if got, err := decoded(t, strings.NewReader(file)); got != "1 3 0 2\n2 0 3 1" || err != nil {
			t.Errorf("%d zeros: %q, %v", zeros, got, err)
		}
		for _, tail := range []string{"x", "\x1f", "more than a header of text"} {
			if got, err := decoded(t, strings.NewReader(file+tail)); err == nil {
				t.Errorf("%d zeros and %q: read as %q", zeros, tail, got)
			}
		}
	}
	if got, err := decoded(t, strings.NewReader(members+"\x00"+members)); err == nil {
		t.Errorf("members after zeros: read as %q", got)
	}
}

func TestCodePage437(t *testing.T) {
	for _, c := range []struct{ name, file, want string }{
		{"a frame", "\xda\xc4\xc4\xc4\xbf\n\xb3 Q \xb3\n", "┌───┐\n│ Q │"},
		{"three walls", "\xbaQ\xba \xba\n", "║Q║ ║"},
		{"two of a letter", "\xc4\xc4NI\n", "\xc4\xc4NI"},
		{"three of a letter, among others", "\xc4\xc4\xc4 \xe4\n", "\xc4\xc4\xc4 \xe4"},
		{"Latin-1 dots", "\xb7 Q \xb7 \xb7\n", "\xb7 Q \xb7 \xb7"},
		{"a chequer that is UTF-8 by chance", "\xb0\xb0\xb0Q\n\xdb\xb0\xdb\xb0\n", "░░░Q\n█░█░"},
		{"UTF-8 alone", "İ İ İ\n", "İ İ İ"},
		{"UTF-8 after a frame", "\xcd\xcd\xcd\n♛ □\n", "═══\n♛ □"},
		{"a title after a frame", "\xcd\xcd\xcd\nL\x94sung\n", "═══\nLösung"},
	} {
		for _, file := range []io.Reader{strings.NewReader(c.file), iotest.OneByteReader(strings.NewReader(c.file))} {
			if got, err := decoded(t, file); got != c.want || err != nil {
				t.Errorf("%s: got %q, %v, want %q", c.name, got, err, c.want)
			}
		}
	}
}

func TestUTF16IsKnownByItsZeros(t *testing.T) {
	const digit, stroke, queen = "1\x00", "\x00\x25", "\x5b\x26" // 1 ─ ♛
	for start, want := range map[string]bool{
		strings.Repeat(digit, 4) + stroke:                           true,
		strings.Repeat(digit, 3) + stroke:                           false,
		strings.Repeat(digit, 11) + strings.Repeat(queen, 10):       true,
		strings.Repeat(digit, 10) + strings.Repeat(queen, 10):       false,
		"1 3 0 2\n" + strings.Repeat("\x00", 100) + "\n2 0 3 1\n\n": false,
	} {
		if got := wideEncoding([]byte(start)) != nil; got != want {
			t.Errorf("%q: got %v", start, got)
		}
	}
}

func TestALongLineMustBeMostlyNumbers(t *testing.T) {
	for item, isRead := range map[string]bool{"1       ": true, "1        ": false, "1": false} {
		line := strings.Repeat(item, MaxTextLine/len(item)+2)
		if _, err := decoded(t, strings.NewReader(line)); (err == nil) != isRead {
			t.Errorf("a line of %q: %v", item, err)
		}
	}
}
