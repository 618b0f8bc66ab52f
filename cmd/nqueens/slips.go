package main

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

// largestListed is the largest N for which a bare number more likely means list than count.
const largestListed = 12

// withMeantCommand adds to the refusal of a command line the one that was probably
// meant, in place of any other advice.
func withMeantCommand(s *session, refusal error) error {
	meant := s.args
	for _, mend := range []func(*session, []string) []string{mendCommand, mendSizeFlag, mendRange} {
		if mended := mend(s, slices.Clone(meant)); mended != nil {
			meant = mended
		}
	}
	if slices.Equal(meant, s.args) {
		return refusal
	}
	fault, _, _ := strings.Cut(refusal.Error(), "; ")
	return board.InputErrorf("%s; did you mean: %s", fault, commandLine(meant))
}

func isNumber(word string) bool {
	_, err := strconv.ParseUint(word, 10, 32)
	return err == nil
}

func matches(pattern, word string) []string {
	return regexp.MustCompile(pattern).FindStringSubmatch(word)
}

const rangePattern = `^(\d+)(?:-+|:|,|\.+|–|…|to)(\d+)$`

// mendCommand supplies a command that was left out, or called by another name.
func mendCommand(s *session, args []string) []string {
	if _, err := findCommand(s, args[0]); err == nil {
		return nil
	}
	for name, others := range map[string]string{
		"list": "all enumerate solutions generate", "verify": "check validate test", "export": "convert sort",
		"show": "draw print display score", "solve": "find one", "evolve": "ga genetic",
	} {
		if slices.Contains(strings.Fields(others), strings.ToLower(args[0])) {
			return append([]string{name}, args[1:]...)
		}
	}
	name := "list"
	size, _ := strconv.Atoi(args[0])
	switch _, err := os.Stat(args[0]); {
	case size > 0 && len(args) > 1 && slices.ContainsFunc(definitions(), func(d definition) bool { return d.name == args[1] }):
		return append([]string{args[1], args[0]}, args[2:]...)
	case len(args) > 2 && isNumber(args[0]) && isNumber(args[1]) && isNumber(args[2]):
		name = "show"
	case size > backtrack.MaxSize:
		name = "solve"
	case size > largestListed || matches(rangePattern, args[0]) != nil:
		name = "count"
	case size > 0 || matches(sizeFlagPattern, args[0]) != nil:
	case err == nil:
		name = "verify"
	default:
		return nil
	}
	return append([]string{name}, args...)
}

const sizeFlagPattern = `^(?i:--?(?:n|q|size|queens|board|board-size)=?|n=)(\d*)$`

// mendSizeFlag makes the size an argument, in the commands that take it as one.
func mendSizeFlag(s *session, args []string) []string {
	c, err := findCommand(s, args[0])
	if err != nil || !strings.Contains(c.args, "N") || len(args) > 1 && isNumber(args[1]) {
		return nil
	}
	for i, word := range args {
		written, _, _ := strings.Cut(word, "=")
		parts := matches(sizeFlagPattern, word)
		if o, err := c.findOption(written); parts == nil || err == nil && o.name == "queens" {
			continue
		}
		size, end := parts[1], i+1
		if size == "" && end < len(args) {
			size, end = args[end], end+1
		}
		if isNumber(size) || matches(rangePattern, size) != nil {
			return slices.Insert(slices.Delete(args, i, end), 1, size)
		}
	}
	return nil
}

// mendRange writes a range with two dots, and gives it to a command that takes one.
func mendRange(_ *session, args []string) []string {
	if len(args) < 2 || !slices.Contains([]string{"count", "study", "list"}, args[0]) {
		return nil
	}
	if args[0] == "study" && strings.Contains(args[1], ",") { // study takes a list of sizes
		return nil
	}
	end := 2
	for end < min(len(args), 4) && (isNumber(args[end]) || matches(`^(-|\.+|to)$`, args[end]) != nil) {
		end++
	}
	parts := matches(`^(\d+) ?(?:-+|:|,|\.+|–|…|to| ) ?(\d+)$`, strings.Join(args[1:end], " "))
	if parts == nil {
		return nil
	}
	return slices.Concat([]string{strings.Replace(args[0], "list", "count", 1), parts[1] + ".." + parts[2]}, args[end:])
}
