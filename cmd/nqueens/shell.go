package main

import (
	"strings"
	"unicode"
)

// commandLine returns the command as a shell would take it, without the
// credentials in its URLs.
func commandLine(args []string) string {
	words := []string{"nqueens"}
	for i, arg := range args {
		if strings.HasPrefix(strings.TrimLeft(arg, "-"), "nats=") || i > 0 && strings.TrimLeft(args[i-1], "-") == "nats" {
			arg = hideCredentials(arg)
		}
		words = append(words, shellWord(arg))
	}
	return strings.Join(words, " ")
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
	return arg[:start] + "CREDENTIALS" + arg[end:]
}
