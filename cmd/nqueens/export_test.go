package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation"
)

func TestExportGivesTheBytesOfList(t *testing.T) {
	dir := t.TempDir()
	lines := slices.Collect(strings.Lines(output(t, dir, "list", "7")))
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	must(t, os.WriteFile(filepath.Join(dir, "shuffled"), []byte(strings.Join(lines, "")), 0o666))
	output(t, dir, "list", "7", "--store", "seven")
	output(t, dir, "list", "3", "--store", "three")
	sizes := map[string]string{"shuffled": "7", "seven": "7", "three": "3"}
	for _, format := range notation.Formats() {
		if testing.Short() && format != notation.Binary {
			continue
		}
		for source, n := range sizes {
			exported := output(t, dir, "export", source, "--format", string(format), "--base", "1")
			if exported != output(t, dir, "list", n, "--format", string(format), "--base", "1") {
				t.Errorf("%s differs from list in the %s format", source, format)
			}
		}
	}
}
