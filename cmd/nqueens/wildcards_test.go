package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestWildcardsMatchAsOnWindows(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.ckpt", "B.CKPT", "c.txt", "run[1]/d.txt", "run1/e.txt"} {
		must(t, os.MkdirAll(filepath.Dir(name), 0o777))
		must(t, os.WriteFile(name, nil, 0o666))
	}
	for words, want := range map[string]string{
		"*.ckpt - c.txt": "B.CKPT a.ckpt - c.txt",
		"?.txt *.absent": "c.txt *.absent",
		"run[1]/*":       "run[1]/d.txt",
		"RUN*/*.txt":     "run1/e.txt run[1]/d.txt",
		"[ac].txt":       "[ac].txt",
	} {
		if got := expandWildcards(strings.Fields(words)); !slices.Equal(got, strings.Fields(filepath.FromSlash(want))) {
			t.Errorf("%s: got %q, want %s", words, got, want)
		}
	}
}
