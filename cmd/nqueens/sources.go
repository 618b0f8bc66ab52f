package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/enumerate"
)

// This file holds what verify and export share.

const inputGroup = "Input"

// readOptions are the flags that settle how files are read. baseFlag names the
// one for their base.
func readOptions(opts *notation.ReadOptions, baseFlag string) []option {
	return grouped(inputGroup,
		option{name: "from", value: "NAME", choices: names(notation.ReadFormats()), set: into(&opts.Format, notation.ParseReadFormat),
			help: "read only this notation (default: work it out)"},
		option{name: "size", value: "N", set: setNumber(&opts.Size, 1, board.MaxSize),
			help: "take every board to be of this size, and cut a run of numbers, squares or bits into such boards"},
		option{name: baseFlag, value: "0|1", help: "the files number columns from this (default: work it out)",
			set: into(&opts.Base, func(text string) (notation.Base, error) {
				base, err := parseNumber(text, 0, 1)
				return notation.Base0 + notation.Base(base), err
			})},
		option{name: "match", value: "REGEX", set: setText(&opts.Match),
			help: "read only the lines that match, and of those only the first group, if there is one"},
		option{name: "queen", value: "TEXT", set: setText(&opts.Queen), help: "the mark of a queen in a grid (default: work it out)"},
		option{name: "strict", set: setSwitch(&opts.Strict), help: "refuse titles, comments and any other line that holds no board"},
	)
}

// sources turns arguments into sources, and shows the progress of reading them.
func (s *session) sources(args []string, opts *enumerate.SourceOptions) ([]enumerate.Source, error) {
	opts.ReadProgress, opts.SetProgress = s.track("read", "bytes"), s.track("check", "boards")
	var sources []enumerate.Source
	for i, name := range args {
		source := enumerate.Source{Name: name}
		if name == "-" {
			if slices.Index(args, name) < i {
				return nil, board.InputErrorf("standard input can be read only once; give - once")
			}
			source = enumerate.Source{Name: "stdin", Reader: os.Stdin}
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// describeSource returns "a.txt: read as numbers, base 1 (--from text --base 1); passed
// over 1 line (3)". baseFlag names the command's flag for the base of its sources.
func describeSource(source enumerate.SourceSummary, baseFlag string) string {
	text := source.Name + ": read as " + strings.Join(source.Notations, " and ")
	switch {
	case source.IsStore:
		text = source.Name + ": a store; its checksums, boards, counts and digest hold"
	case source.Empty:
		text = source.Name + ": a set of no boards"
	case len(source.Notations) == 0:
		text = source.Name + ": read"
	case source.Base != notation.BaseUnknown:
		text += ", base " + source.Base.String()
	}
	if flags := layoutFlags(source.Layout, baseFlag); flags != "" && !source.Empty {
		text += " (" + flags + ")"
	}
	if source.Document != "" {
		text += fmt.Sprintf("; of the %s, left out %s", source.Document, source.LeftOut)
	}
	if source.ShownTwice > 0 {
		text += fmt.Sprintf("; %s shown twice counted once", plural(source.ShownTwice, "board"))
	}
	if source.PassedOver > 0 {
		var lines []string
		for _, line := range source.FirstPassedOver {
			lines = append(lines, fmt.Sprint(line))
		}
		if len(lines) < source.PassedOver {
			lines = append(lines, "...")
		}
		text += fmt.Sprintf("; passed over %s (%s)", plural(source.PassedOver, "line"), strings.Join(lines, ", "))
	}
	return oneLine(text)
}

// noteOneNumber warns that a file of "0" or "1" was taken for a board.
func noteOneNumber(s *session, source enumerate.SourceSummary) {
	if source.IsOneNumber {
		s.note(oneLine(source.Name) + " is one number, and is read as the board of N=1; if that is not meant, say which boards are with --size")
	}
}

// layoutFlags returns options as the flags that give them.
func layoutFlags(opts notation.ReadOptions, baseFlag string) string {
	var words []string
	add := func(isSet bool, name, value string) {
		if isSet {
			words = append(words, "--"+name, shellWord(value))
		}
	}
	add(opts.Format != "", "from", string(opts.Format))
	add(opts.Size != 0, "size", fmt.Sprint(opts.Size))
	add(opts.Base != notation.BaseUnknown, baseFlag, opts.Base.String())
	add(opts.Queen != "", "queen", opts.Queen)
	add(opts.Match != "", "match", opts.Match)
	return strings.Join(words, " ")
}

// describeFindings returns a line for each finding, and one for those of the
// total that are not shown.
func describeFindings(findings []enumerate.Finding, total uint64, noun string) (lines []string) {
	for _, finding := range findings {
		lines = append(lines, oneLine(finding.String()))
	}
	if more := total - uint64(len(findings)); more > 0 {
		lines = append(lines, "... and "+plural(more, "more "+noun))
	}
	return lines
}
