package main

import (
	"slices"
	"strings"
	"unicode"
)

const hiddenCredentials = "CREDENTIALS"

// commandLine returns the command as a shell would take it, without the
// credentials in its URLs.
func commandLine(args []string) string {
	words := []string{"nqueens"}
	for i, arg := range args {
		if isServerURL(args, i) {
			arg = hideCredentials(arg)
		}
		words = append(words, shellWord(arg))
	}
	return strings.Join(words, " ")
}

// isServerURL reports whether args[i] is, or holds, the value of --nats.
func isServerURL(args []string, i int) bool {
	isFlagNamed := func(word, name string) bool { return word == "-"+name || word == "--"+name }
	name, _, hasValue := strings.Cut(args[i], "=")
	return hasValue && isFlagNamed(name, "nats") || i > 0 && isFlagNamed(args[i-1], "nats") && !isFlag(args[i])
}

// hideStrayCredentials hides those in a URL that is not where it belongs, so
// that the error which quotes it does not show them.
func hideStrayCredentials(args []string) []string {
	hidden := slices.Clone(args)
	for i, arg := range args {
		if start := strings.Index(arg, "://"); start >= 0 && !isServerURL(args, i) {
			if end := strings.LastIndex(arg, "@"); end > start {
				hidden[i] = arg[:start] + "://" + hiddenCredentials + arg[end:]
			}
		}
	}
	return hidden
}

// shellWord quotes text, if it must, to make it one word of a shell.
func shellWord(text string) string {
	if text == "" || strings.ContainsFunc(text, needsQuotes) {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	return text
}

func needsQuotes(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_.,/:=@+", r)
}

// hideCredentials hides everything up to the last @ of a URL or a list of them,
// since a secret may itself hold any character.
func hideCredentials(arg string) string {
	end := strings.LastIndex(arg, "@")
	if end < 0 {
		return arg
	}
	start := 0
	if strings.HasPrefix(arg, "-") {
		start = strings.Index(arg, "=") + 1
	}
	for _, scheme := range []string{"nats://", "tls://", "ws://", "wss://"} {
		if strings.HasPrefix(arg[start:], scheme) {
			start += len(scheme)
			break
		}
	}
	return arg[:start] + hiddenCredentials + arg[end:]
}
