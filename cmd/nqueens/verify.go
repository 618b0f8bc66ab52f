package main

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/enumerate"
)

type verifyJob struct {
	opts    enumerate.VerifyOptions
	missing boardOutput
	puzzle  puzzleFlags
	each    bool
}

func verifyCommand(s *session) command {
	var j verifyJob
	return command{
		args: "[SOURCE...]", arity: arity{0, someArgs.most},
		summary: "Check files of solutions for invalid, repeated and missing boards",
		details: "A source is a file in almost any notation, - for standard input, or a store, whose integrity is checked too. " +
			"With no source, a pipe is read. " +
			"Several sources count as one list, and each size in it gets a verdict; with --each, each source is judged alone. " +
			"The first twenty invalid boards and duplicates are shown with their lines, and all are counted. " +
			"The exit is 1 if there is any or, with --complete, if a solution is missing or no published count can tell. " +
			"With a puzzle, a board that breaks it is invalid, and what can be missing is the puzzle's solutions; ROW,COL counts from --base.",
		examples: []example{
			{"nqueens verify mine.txt", "is every board valid, and none repeated?"},
			{"nqueens verify theirs.csv --complete --missing absent.txt", "and are they all there?"},
			{"nqueens verify mine.txt theirs.csv --each --complete", "judge each file alone"},
			{"nqueens verify queens12 --json", "check a store"},
		},
		options: slices.Concat(
			grouped("Checks",
				option{name: "complete", help: "fail unless every solution is there", set: setSwitch(&j.opts.Complete)},
				option{name: "unique", help: "expect one board of each symmetry class, whichever it is", set: setSwitch(&j.opts.Unique)},
				option{name: "each", help: "judge each source alone, in a table; one that is empty or cannot be read fails", set: setSwitch(&j.each)},
			),
			j.puzzle.options(),
			readOptions(&j.opts.ReadOptions, "base"),
			grouped(outputGroup,
				option{name: "missing", value: fileValue, set: setText(&j.missing.path),
					help: "write the absent solutions to this file, in the base of the sources"},
				option{name: "format", value: "NAME", choices: names(notation.Formats()), set: into(&j.missing.format, notation.ParseFormat),
					help: "write them in this format (default: by the file's extension, else text)"},
			),
			s.speechOptions(),
			[]option{workersOption(&j.opts.Workers), memoryOption(&j.opts.Memory)},
		),
		run: func(ctx context.Context, args []string) error { return j.run(ctx, s, args) },
	}
}

func (j *verifyJob) run(ctx context.Context, s *session, args []string) error {
	args, err := sourceNames(args)
	if err != nil {
		return err
	}
	sources, err := s.sources(args, &j.opts.SourceOptions)
	if err != nil {
		return err
	}
	if err := j.loadPuzzle(ctx, s, args); err != nil {
		return err
	}
	if j.each && j.missing.path != "" {
		return board.InputErrorf("--missing lists what one set lacks; drop --each, and give one source")
	}
	sink, err := j.openMissing(s, args)
	if err != nil {
		return err
	}
	defer sink.discard()
	if j.each {
		return j.runEach(ctx, s, sources)
	}
	j.opts.Missing = j.missing.deferred(s, sink, true)
	result, err := enumerate.Verify(ctx, sources, j.opts)
	if err != nil {
		return err
	}
	if err := j.checkPuzzleBase(result); err != nil {
		return err
	}
	if err := sink.commit(); err != nil {
		return err
	}
	if err := j.report(s, result); err != nil {
		return err
	}
	if !result.Passed {
		return checkFailed("the check failed: " + j.reasons(result))
	}
	return nil
}

// sourceNames stands in for no arguments, and refuses those that are a board.
func sourceNames(args []string) ([]string, error) {
	if len(args) == 0 {
		if info, err := os.Stdin.Stat(); err != nil || info.Mode()&fs.ModeCharDevice != 0 {
			return nil, board.InputErrorf("verify needs a file or a pipe, as in: nqueens verify mine.txt")
		}
		return []string{"-"}, nil
	}
	isBoard, _ := regexp.MatchString(`^[][(){} ]*([a-z]?\d+[][(){},; ]+){2,}[a-z]?\d+[][(){}, ]*$|^\d{4,10}$`, strings.Join(args, " "))
	if _, err := os.Lstat(args[0]); isBoard && err != nil {
		return nil, board.InputErrorf("verify reads files; to check one board, use: %s", commandLine(append([]string{"show"}, args...)))
	}
	return args, nil
}

func (j *verifyJob) loadPuzzle(ctx context.Context, s *session, args []string) error {
	if !j.puzzle.given() {
		return nil
	}
	if j.puzzle.path == "-" && slices.Contains(args, "-") {
		return board.InputErrorf("standard input can be read only once; put the puzzle or the boards in a file")
	}
	n, err := j.puzzle.load(ctx, s)
	j.opts.Size = cmp.Or(j.opts.Size, n)
	j.opts.Puzzle = func(n int) (board.Puzzle, error) {
		base := 0
		if j.opts.Base == notation.Base1 {
			base = 1
		}
		puzzle, err := j.puzzle.on(n, base)
		j.puzzle.markIn(&j.missing, puzzle)
		return puzzle, err
	}
	return err
}

// checkPuzzleBase refuses a verdict for which ROW,COL was counted from 0 by default,
// while a source counts from 1.
func (j *verifyJob) checkPuzzleBase(result enumerate.VerifyResult) error {
	typed := slices.Concat(j.puzzle.fixed, j.puzzle.blocked)
	square := slices.IndexFunc(typed, func(s typedSquare) bool { return !s.algebraic })
	source := slices.IndexFunc(result.Sources, func(s enumerate.SourceSummary) bool { return s.Base == notation.Base1 })
	if square < 0 || source < 0 || j.opts.Base != notation.BaseUnknown {
		return nil
	}
	return board.InputErrorf("%s counts from 1; if %v does too, give --base 1, and otherwise name the square as in a1", result.Sources[source].Name, typed[square])
}

func (j *verifyJob) openMissing(s *session, args []string) (*boardSink, error) {
	if j.missing.path == "" {
		if j.missing.format != "" {
			return nil, board.InputErrorf("--format is for the file of --missing; to say how the sources are written, use --from")
		}
		return &boardSink{file: stream{}}, nil
	}
	for _, name := range args {
		s.protect(name, "the source")
	}
	return j.missing.open(s, 0, 0)
}

// report prints the verdicts as the result. The findings are part of it, unless
// JSON or the missing boards take standard output.
func (j *verifyJob) report(s *session, result enumerate.VerifyResult) error {
	out := s.verdictOutput()
	var lines []string
	for _, source := range result.Sources {
		if !s.quiet {
			lines = append(lines, describeSource(source, "base"))
		}
		noteOneNumber(s, source)
	}
	for _, line := range append(lines, describeFaults(result)...) {
		fmt.Fprintln(out, line)
	}
	for _, size := range result.Sizes {
		if !s.json {
			fmt.Fprintln(out, j.describe(size))
		} else if err := printJSON(s, size); err != nil {
			return err
		}
	}
	return nil
}

// describeFaults returns a line for each of the first invalid boards and duplicates.
func describeFaults(result enumerate.VerifyResult) []string {
	invalid, duplicates := countFaults(result)
	return append(describeFindings(result.Invalid, invalid, "invalid board"), describeFindings(result.Duplicates, duplicates, "duplicate")...)
}

func countFaults(result enumerate.VerifyResult) (invalid, duplicates uint64) {
	for _, size := range result.Sizes {
		invalid, duplicates = invalid+size.Invalid, duplicates+size.Duplicates
	}
	return invalid, duplicates
}

func (j *verifyJob) describe(size enumerate.SizeVerdict) string {
	text := fmt.Sprintf("N=%d: %s, %d valid, %d invalid, %s; %d distinct, %d unique; ", size.N,
		plural(size.Boards, "board"), size.Valid, size.Invalid, plural(size.Duplicates, "duplicate"), size.Distinct, size.Unique)
	held, noun, sequence := size.Distinct, "solution", "A000170"
	if j.opts.Unique {
		held, noun, sequence = size.Unique, "class", "A002562"
	}
	whose, proof := "the", "matches OEIS "+sequence
	if j.puzzle.given() {
		whose, proof = "the puzzle's", "matches the count of the puzzle"
	}
	switch {
	case j.puzzle.given() && size.N > board.MaxPuzzleSize:
		return text + "the puzzle is too large to count"
	case size.Missing == nil && j.puzzle.given():
		return text + "to learn whether any of the puzzle's solutions is missing, give --complete"
	case size.Missing == nil:
		return text + "no count is published"
	case size.Complete:
		return text + "complete, " + proof
	case j.opts.Complete || j.missing.path != "":
		return text + fmt.Sprintf("%d of %s missing", *size.Missing, plural(held+*size.Missing, noun))
	default:
		return text + fmt.Sprintf("%d of %s %s", held, whose, plural(held+*size.Missing, noun))
	}
}

// reasons names the checks that failed.
func (j *verifyJob) reasons(result enumerate.VerifyResult) string {
	var reasons []string
	invalid, duplicates := countFaults(result)
	if invalid > 0 {
		reasons = append(reasons, plural(invalid, "invalid board"))
	}
	if duplicates > 0 {
		reasons = append(reasons, plural(duplicates, "duplicate"))
	}
	if i := slices.IndexFunc(result.Sizes, func(size enumerate.SizeVerdict) bool { return !size.Complete }); j.opts.Complete && i >= 0 {
		reason := "N=%d is incomplete"
		if result.Sizes[i].Missing == nil {
			reason = "N=%d cannot be shown to be complete"
		}
		reasons = append(reasons, fmt.Sprintf(reason, result.Sizes[i].N))
	}
	return strings.Join(reasons, ", ")
}
