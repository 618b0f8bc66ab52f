package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// These tests hold the README and the pages in docs to what the product does.

const checkout = "../.."

func pagePaths(t *testing.T) []string {
	paths, err := filepath.Glob(filepath.Join(checkout, "docs", "*.md"))
	must(t, err)
	return append(paths, filepath.Join(checkout, "README.md"))
}

func readPage(t *testing.T, path string) string {
	page, err := os.ReadFile(path)
	must(t, err)
	return string(page)
}

// codeBlocks returns the text of a page's fenced blocks in one language, each after a
// line break. A block that shows Markdown has a longer fence.
func codeBlocks(page, language string) (blocks []string) {
	pattern := "(?s)\n````" + language + "(\n.*?\n)````|\n```" + language + "(\n.*?\n)```"
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(page, -1) {
		blocks = append(blocks, match[1]+match[2])
	}
	return blocks
}

// runConsoleBlocks runs a page's examples in order, in one new folder, which it returns.
// A console block holds commands after "$ ", and all that they print. "cat FILE" of a
// file that no command has made shows the user's own file, so the test creates it.
func runConsoleBlocks(t *testing.T, page string) (dir string) {
	dir = t.TempDir()
	for _, block := range codeBlocks(page, "console") {
		for _, step := range strings.Split(block, "\n$ ")[1:] {
			line, want, _ := strings.Cut(step, "\n")
			if name := regexp.MustCompile(`^cat ([\w./-]+)$`).FindStringSubmatch(line); name != nil {
				createIfAbsent(t, filepath.Join(dir, name[1]), strings.TrimSuffix(want, "\n")+"\n")
			}
			if printed, _ := shell(t, dir, line); strings.TrimSpace(printed) != strings.TrimSpace(want) {
				t.Errorf("%s printed\n%s\nbut the page has\n%s", line, printed, want)
			}
		}
	}
	return dir
}

func createIfAbsent(t *testing.T, path, content string) {
	if _, err := os.Stat(path); err != nil {
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, []byte(content), 0o644))
	}
}

func TestThePagesShowRealOutput(t *testing.T) {
	if testing.Short() {
		t.Skip("runs every example")
	}
	t.Parallel()
	for _, path := range pagePaths(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			dir := runConsoleBlocks(t, readPage(t, path))
			if filepath.Base(path) != "README.md" {
				return
			}
			if readPage(t, filepath.Join(dir, "twelve.svg")) != readPage(t, filepath.Join(checkout, "docs", "twelve.svg")) {
				t.Error("docs/twelve.svg is not what the README's command draws")
			}
		})
	}
}

// In the README, an sh block holds commands for the checkout, and the go block is a
// whole program, whose last comment is what it prints.
func TestTheReadmeGetsAUserRunning(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	t.Parallel()
	readme := readPage(t, filepath.Join(checkout, "README.md"))
	for line := range strings.Lines(strings.TrimSpace(codeBlocks(readme, "sh")[0])) {
		if strings.HasPrefix(line, "go test ") { // this is it
			continue
		}
		if printed, code := shell(t, checkout, line); code != exitOK {
			t.Errorf("%s: exit %d\n%s", line, code, printed)
		}
	}
	program, path := codeBlocks(readme, "go")[0], filepath.Join(t.TempDir(), "main.go")
	createIfAbsent(t, path, program)
	want, _, _ := strings.Cut(program[strings.LastIndex(program, "// ")+len("// "):], "\n")
	if printed, _ := shell(t, checkout, "go run "+shellWord(path)); strings.TrimSpace(printed) != want {
		t.Errorf("the Go example printed %q, want %q", printed, want)
	}
}

func TestEveryLinkInThePagesResolves(t *testing.T) {
	t.Parallel()
	for _, path := range pagePaths(t) {
		for _, link := range regexp.MustCompile(`\]\(([^)\s]+)\)`).FindAllStringSubmatch(withoutCode(readPage(t, path)), -1) {
			if strings.Contains(link[1], "://") {
				continue
			}
			file, anchor, _ := strings.Cut(link[1], "#")
			target := path
			if file != "" {
				target = filepath.Join(filepath.Dir(path), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", path, err)
			} else if anchor != "" && !slices.Contains(anchors(readPage(t, target)), anchor) {
				t.Errorf("%s: %s has no heading #%s", path, target, anchor)
			}
		}
	}
}

func withoutCode(page string) string {
	return regexp.MustCompile("(?s)\n````.*?\n````|\n```.*?\n```").ReplaceAllString(page, "")
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(page string) (names []string) {
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(withoutCode(page), -1) {
		name := regexp.MustCompile(`[^\pL\d _-]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		names = append(names, strings.ReplaceAll(name, " ", "-"))
	}
	return names
}
