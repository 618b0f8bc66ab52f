package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/backtrack"
)

const (
	helpWidth  = 80
	helpColumn = 28 // where the description of a flag starts
)

func writeOverview(w io.Writer, all []command) {
	fmt.Fprint(w, "List, count, evolve and verify solutions of the N-Queens problem.\n\n",
		"Usage: nqueens COMMAND [ARGUMENTS] [FLAGS]\n\nCommands:\n")
	for _, c := range all {
		fmt.Fprintf(w, "  %-12s%s\n", c.name, c.summary)
	}
	fmt.Fprint(w, `
Examples:
  nqueens list 8            # the 92 solutions
  nqueens show 1 3 0 2      # is this one, and which queens attack?
  nqueens compare 8         # does the genetic algorithm find them all?
  nqueens verify mine.txt   # check another program's output

"nqueens COMMAND --help" describes a command, and "nqueens --version" this build.
`)
}

func (c command) usage() string {
	return strings.Join(strings.Fields("nqueens "+c.name+" "+c.args+" [FLAGS]"), " ")
}

func (c command) writeHelp(w io.Writer) {
	fmt.Fprintf(w, "%s.\n\nUsage: %s\n", c.summary, c.usage())
	for paragraph := range strings.SplitSeq(c.details, "\n\n") {
		if !strings.HasPrefix(paragraph, "    ") { // which marks a table
			paragraph = wrap(paragraph, 0)
		}
		fmt.Fprintf(w, "\n%s\n", paragraph)
	}
	fmt.Fprint(w, "\nExamples:\n")
	for _, e := range c.examples {
		fmt.Fprintf(w, "  # %s\n  %s\n", e.purpose, e.line)
	}
	for _, group := range c.optionGroups() {
		fmt.Fprintf(w, "\n%s:\n", group[0].group)
		for _, o := range group {
			spelling := "  " + o.spelling()
			if len(spelling) > helpColumn-2 {
				fmt.Fprintln(w, spelling)
				spelling = ""
			}
			fmt.Fprintf(w, "%-*s%s\n", helpColumn, spelling, wrap(o.description(), helpColumn))
		}
	}
}

// optionGroups returns the options by heading, in order of first appearance.
func (c command) optionGroups() [][]option {
	var groups [][]option
	for _, o := range c.options {
		i := slices.IndexFunc(groups, func(group []option) bool { return group[0].group == o.group })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], o)
	}
	return groups
}

// spelling returns "-o, --output FILE".
func (o option) spelling() string {
	text := strings.TrimSpace("--" + o.name + " " + o.value)
	if o.short != "" {
		return "-" + o.short + ", " + text
	}
	return text
}

func (o option) description() string {
	if len(o.choices) == 0 {
		return o.help
	}
	return o.help + "; one of " + strings.Join(o.choices, ", ")
}

// wrap breaks text that starts at the given column, and indents it to there.
func wrap(text string, indent int) string {
	var wrapped strings.Builder
	column := indent
	for i, word := range strings.Fields(text) {
		if i > 0 && column+1+len(word) >= helpWidth {
			wrapped.WriteString("\n" + strings.Repeat(" ", indent))
			column = indent
		} else if i > 0 {
			word = " " + word
		}
		wrapped.WriteString(word)
		column += len(word)
	}
	return wrapped.String()
}

func version() string {
	var release string
	if info, ok := debug.ReadBuildInfo(); ok {
		release = info.Main.Version // holds the commit, if the build knew it
	}
	return fmt.Sprintf("nqueens %s, %s %s/%s, kernel %s",
		cmp.Or(release, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH, backtrack.Kernels()[0])
}
