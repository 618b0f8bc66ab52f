package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/store"
)

type exportJob struct {
	opts           enumerate.ExportOptions
	unique, expand bool
	output         boardOutput
}

func exportCommand(s *session) command {
	var j exportJob
	return command{
		args: "SOURCE...", arity: someArgs,
		summary: "Merge files and stores into one sorted list, in any format",
		details: "Writes the union of the sources, sorted by size and then by columns, without duplicates. " +
			"A source is a file in almost any notation, - for standard input, or a store, and the output may be one of them. " +
			"If a board is invalid, nothing is written and the exit is 1, unless --skip-invalid is given.",
		examples: []example{
			{"nqueens export mine.txt theirs.csv -o both.json", "merge two files"},
			{"nqueens export queens12 --unique -o twelve.csv.gz", "one board of each class in a store"},
			{"nqueens export mine.txt --base 1", "count the columns from 1"},
			{"nqueens export mine.txt --expand --store queens8", "store the boards and all their images"},
		},
		options: slices.Concat(
			grouped("Solutions",
				option{name: "unique", help: "write the least member of each symmetry class", set: setSwitch(&j.unique)},
				option{name: "expand", help: "add every rotation and reflection of each board", set: setSwitch(&j.expand)},
				option{name: "skip-invalid", help: "leave out invalid boards, and say which", set: setSwitch(&j.opts.SkipInvalid)},
			),
			readOptions(&j.opts.ReadOptions, "from-base"),
			j.output.options(),
			[]option{storeOption(&j.output.store, "add the boards to the store in this folder, which may be new")},
			s.speechOptions(),
			[]option{memoryOption(&j.opts.Memory)},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *exportJob) run(ctx context.Context, s *session, args []string) error {
	switch {
	case j.unique && j.expand:
		return board.InputErrorf("--unique and --expand undo each other; give one")
	case j.unique:
		j.opts.View = store.Representatives
	case j.expand:
		j.opts.View = store.Expanded
	}
	sources, err := s.sources(args, &j.opts.SourceOptions)
	if err != nil {
		return err
	}
	for _, name := range args {
		if info, err := os.Stat(name); err == nil && info.IsDir() { // a file may be replaced
			s.protect(name, "the source")
		}
	}
	sink, err := j.output.open(s, 0, 0)
	if err != nil {
		return err
	}
	defer sink.discard()
	j.opts.Output = j.output.deferred(s, sink, false)
	j.opts.Store, s.resumable = j.output.store, j.output.store != ""

	result, err := enumerate.Export(ctx, sources, j.opts)
	if errors.Is(err, enumerate.ErrInvalidBoards) {
		return checkFailed(fmt.Sprintf("%s, so nothing was exported; mend the source, or give --skip-invalid",
			plural(reportReading(s, result), "invalid board")))
	}
	if err != nil {
		return withFromBase(err)
	}
	if err := sink.commit(); err != nil {
		return err
	}
	reportReading(s, result)
	for _, size := range result.Sizes {
		if err := summarize(s, size, j.describe(size)); err != nil {
			return err
		}
	}
	return nil
}

// withFromBase corrects a cure that names --base, which in export is the base of the output.
func withFromBase(err error) error {
	before, after, found := strings.Cut(err.Error(), "try: --base ")
	if !found {
		return err
	}
	return board.InputErrorf("%stry: --from-base %s", before, after)
}

// reportReading says how the sources were read and, even under --quiet, which
// boards were invalid. It returns their number.
func reportReading(s *session, result enumerate.ExportResult) (invalid uint64) {
	for _, source := range result.Sources {
		s.note(describeSource(source, "from-base"))
		noteOneNumber(s, source)
	}
	for _, size := range result.Sizes {
		invalid += size.Invalid
	}
	for _, line := range describeFindings(result.Invalid, invalid, "invalid board") {
		fmt.Fprintln(s.stderr, line)
	}
	return invalid
}

func (j *exportJob) describe(size enumerate.ExportedSize) string {
	text := fmt.Sprintf("N=%d: %s, %d unique, from %s", size.N, plural(size.Written, "solution"), size.Unique, plural(size.Boards, "board"))
	if size.Duplicates > 0 {
		text += "; " + plural(size.Duplicates, "duplicate") + " left out"
	}
	if size.Invalid > 0 {
		text += "; " + plural(size.Invalid, "invalid board") + " left out"
	}
	if size.Stored != nil {
		text += fmt.Sprintf("; %s holds %d", j.output.store, *size.Stored)
	}
	return text
}
