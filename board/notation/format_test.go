package notation_test

import (
	"errors"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

func TestFormatOf(t *testing.T) {
	for _, c := range []struct {
		path        string
		format      notation.Format
		compression notation.Compression
	}{
		{"a.tsv", notation.TSV, ""},
		{"a.CSV", notation.CSV, ""},
		{"a.nqs.zst", notation.Binary, notation.Zstd},
		{"a.gz", notation.Text, notation.Gzip},
		{"a.json/b", notation.Text, ""},
		{"a.grid", notation.Text, ""},
	} {
		if format, compression := notation.FormatOf(c.path); format != c.format || compression != c.compression {
			t.Errorf("%s: got %q, %q", c.path, format, compression)
		}
	}
}

func TestParseFormat(t *testing.T) {
	if format, err := notation.ParseFormat("JSONL"); format != notation.JSONL || err != nil {
		t.Errorf("got %q, %v", format, err)
	}
	if _, err := notation.ParseFormat("pdf"); !errors.Is(err, board.ErrInput) {
		t.Errorf("got %v", err)
	}
}
