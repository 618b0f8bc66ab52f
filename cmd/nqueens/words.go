package main

import (
	"cmp"
	"runtime"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/internal/spelling"
)

// sortedWords is a command line with its flags, each as --name=value, apart
// from its arguments. urfave/cli stops parsing at the first argument, and
// refuses two spellings of one flag.
type sortedWords struct {
	flags, args []string
	help        bool
}

func isHelpFlag(word string) bool { return word == "--help" || word == "-help" || word == "-h" }

// isFlag leaves "-" and negative numbers to be arguments.
func isFlag(word string) bool {
	return len(word) > 1 && word[0] == '-' && (word[1] < '0' || word[1] > '9')
}

// sortWords returns the first fault that it finds, but reads on for --help.
func (c command) sortWords(words []string) (line sortedWords, fault error) {
	for i := 0; i < len(words); i++ {
		word := words[i]
		switch {
		case word == "--":
			line.args = append(line.args, words[i+1:]...)
			i = len(words)
		case isHelpFlag(word):
			line.help = true
		case !isFlag(word):
			line.args = append(line.args, word)
		default:
			written, value, hasValue := strings.Cut(word, "=")
			o, err := c.findOption(written)
			if err != nil {
				if joined, ok := c.findJoined(word); ok {
					o, value, hasValue, err = joined, word[2:], true, nil
				}
			}
			switch {
			case err != nil || hasValue:
			case o.value == "":
				value = "true"
			case i+1 < len(words) && !isFlag(words[i+1]):
				i++
				value = words[i]
			}
			if err == nil && value == "" {
				err = board.InputErrorf("%s needs a value, as in %[1]s %s", written, cmp.Or(o.value, "true"))
			}
			fault = cmp.Or(fault, err)
			line.flags = append(line.flags, "--"+o.name+"="+value)
		}
	}
	// A Windows shell leaves wildcards to the program.
	if runtime.GOOS == "windows" && strings.Contains(c.args, "...") {
		line.args = expandWildcards(line.args)
	}
	return line, cmp.Or(fault, c.checkArity(line.args))
}

func (c command) findOption(written string) (option, error) {
	name := strings.TrimPrefix(written[1:], "-")
	names := []string{"help"}
	for _, o := range c.options {
		if name == o.name || name == o.short && name != "" {
			return o, nil
		}
		names = append(names, o.name)
	}
	if near, ok := spelling.Nearest(name, names); ok {
		return option{}, board.InputErrorf("%s has no flag %s; did you mean --%s?", c.name, written, near)
	}
	return option{}, board.InputErrorf("%s has no flag %s; see nqueens %[1]s --help", c.name, written)
}

// findJoined returns the option of a word such as -p100, unless that is more likely
// a long flag with a dash missing.
func (c command) findJoined(word string) (option, bool) {
	written, _, _ := strings.Cut(word[1:], "=")
	for _, o := range c.options {
		if _, isNear := spelling.Nearest(written, []string{o.name}); isNear && !strings.ContainsAny(written, "0123456789./") {
			return option{}, false
		}
	}
	i := slices.IndexFunc(c.options, func(o option) bool { return o.short == word[1:2] && o.value != "" })
	if i < 0 {
		return option{}, false
	}
	return c.options[i], true
}

func (c command) checkArity(args []string) error {
	switch {
	case len(args) < c.arity.least:
		return board.InputErrorf("%s needs %s, as in: %s", c.name, c.args, c.examples[0].line)
	case len(args) > c.arity.most:
		return board.InputErrorf("unexpected argument %q; the usage is: %s", args[c.arity.most], c.usage())
	}
	return nil
}

func misplacedFlag(word string) error {
	written, _, _ := strings.Cut(word, "=")
	if near, ok := spelling.Nearest(strings.TrimLeft(written, "-"), []string{"help", "version"}); ok {
		return board.InputErrorf("unknown flag %s; did you mean --%s?", written, near)
	}
	return board.InputErrorf("%s must follow a command; see nqueens --help", written)
}
