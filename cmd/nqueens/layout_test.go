package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// compare proves something only because the genetic algorithm cannot reach the
// search or the published counts. The other rules keep imports light.
func TestImportsRunOneWay(t *testing.T) {
	t.Parallel()
	const module = "github.com/nqueens/nqueens/"
	for name, allowed := range map[string]string{
		"board":             "",
		"board/notation":    "board symmetry",
		"symmetry":          "board",
		"backtrack":         "board symmetry",
		"ga":                "board symmetry",
		"store":             "board symmetry badger",
		"enumerate":         "board symmetry backtrack ga store badger",
		"enumerate/cluster": "board symmetry backtrack ga store badger enumerate nats",
	} {
		listed, err := exec.CommandContext(t.Context(), "go", "list", "-deps", module+name).Output()
		must(t, err)
		for path := range strings.FieldsSeq(string(listed)) {
			part, own := strings.CutPrefix(path, module)
			part, _, _ = strings.Cut(part, "/internal/")
			switch {
			case strings.Contains(path, "/badger"):
				part = "badger"
			case strings.Contains(path, "nats-io"):
				part = "nats"
			case !own || part == name || strings.HasPrefix(part, "internal/"):
				continue
			case strings.HasPrefix(part, "board/notation") && strings.HasPrefix(name, "enumerate"):
				continue
			}
			if !slices.Contains(strings.Fields(allowed), part) {
				t.Errorf("%s depends on %s", name, path)
			}
		}
	}
}

func TestSharedHelpersImportNothingAboveThem(t *testing.T) {
	t.Parallel()
	const module = "github.com/nqueens/nqueens/"
	listed, err := exec.CommandContext(t.Context(), "go", "list", "-deps", module+"internal/...").Output()
	must(t, err)
	for path := range strings.FieldsSeq(string(listed)) {
		if part, own := strings.CutPrefix(path, module); own && !strings.HasPrefix(part, "internal/") {
			t.Errorf("a package in internal depends on %s", path)
		}
	}
}
