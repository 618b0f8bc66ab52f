package main

import (
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

func TestLogsAndTablesAreCompressedAsTheirNamesSay(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	output(t, dir, "study", "8", "--runs", "1", "-o", "study.csv.gz")
	output(t, dir, "study", "8", "--runs", "1", "-o", "study.tsv.gz")
	output(t, dir, "solve", "8", "--trace", "trace.csv.zst")
	for name, want := range map[string]string{"study.csv.gz": "n,seed,", "study.tsv.gz": "n\tseed\t", "trace.csv.zst": "generation,n,"} {
		file, err := os.Open(filepath.Join(dir, name))
		must(t, err)
		var content io.Reader
		if filepath.Ext(name) == ".gz" {
			content, err = gzip.NewReader(file)
		} else {
			content, err = zstd.NewReader(file, zstd.WithDecoderConcurrency(1))
		}
		must(t, err)
		if text, err := io.ReadAll(content); err != nil || !strings.HasPrefix(string(text), want) {
			t.Errorf("%s: got %q, %v", name, text, err)
		}
		must(t, file.Close())
	}
}
