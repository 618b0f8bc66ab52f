package main

import (
	"fmt"
	"math"
	"runtime/debug"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

// The headings that several commands use.
const (
	outputGroup   = "Output"
	puzzleGroup   = "Puzzle"
	resourceGroup = "Resources"
)

const (
	unbounded   = math.MaxInt
	leastMemory = 1 << 10

	// leastHeap is what the runtime and the libraries need whatever the budget.
	leastHeap = 48 << 20
)

// speechOptions are --json and --quiet, which every command has.
func (s *session) speechOptions() []option {
	return grouped(outputGroup,
		option{name: "json", help: "print the summary on standard output, as one JSON object a line", set: setSwitch(&s.json)},
		option{name: "quiet", help: "print only results and errors", set: setSwitch(&s.quiet)},
	)
}

func workersOption(workers *int) option {
	return option{
		name: "workers", value: "COUNT", group: resourceGroup,
		help: "use this many cores (default: all)", set: setNumber(workers, 1, backtrack.MaxWorkers),
	}
}

func kernelOption(kernel *backtrack.Kernel) option {
	return option{
		name: "kernel", value: "NAME", group: resourceGroup,
		help:    "search with this kernel (default: the fastest that the CPU can run)",
		choices: names([]backtrack.Kernel{backtrack.AVX512, backtrack.AVX2, backtrack.Portable, backtrack.Plain}),
		set:     into(kernel, func(name string) (backtrack.Kernel, error) { return backtrack.Kernel(strings.ToLower(name)).Resolve() }),
	}
}

// memoryOption leaves *memory at 0, the library's default, unless it is given.
func memoryOption(memory *int64) option {
	return option{
		name: "memory", value: "SIZE", group: resourceGroup,
		help: "keep this much in memory, such as 256MiB, and the rest on disk (default: 1GiB)",
		set: into(memory, func(text string) (int64, error) {
			size, err := humanize.ParseBytes(text)
			if err != nil || size < leastMemory || size > math.MaxInt64/2 {
				return 0, board.InputErrorf("%q is not a size of 1KiB or more, such as 64MiB or 2GB", text)
			}
			// The store bounds what is live; this keeps garbage from doubling that.
			debug.SetMemoryLimit(max(int64(size), leastHeap))
			return int64(size), nil
		}),
	}
}

func storeOption(dir *string, help string) option {
	return option{name: "store", value: dirValue, group: outputGroup, help: help, set: setText(dir)}
}

func baseOption(base *int, help string) option {
	return option{name: "base", value: "0|1", group: outputGroup, help: help, set: setNumber(base, 0, 1)}
}

func parseSize(text string, most int) (int, error) {
	n, err := parseNumber(text, 1, most)
	if err != nil {
		return 0, fmt.Errorf("board size: %w", err)
	}
	return n, nil
}

// parseSizes reads N or A..B.
func parseSizes(text string, most int) (first, last int, err error) {
	firstText, lastText, isRange := strings.Cut(text, "..")
	if first, err = parseSize(firstText, most); err != nil || !isRange {
		return first, first, err
	}
	if last, err = parseSize(lastText, most); err == nil && last < first {
		err = board.InputErrorf("the range %s is empty; write %d..%d", text, last, first)
	}
	return first, last, err
}
