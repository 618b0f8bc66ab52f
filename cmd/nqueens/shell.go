package main

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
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

// addressLike matches user:password@host and token@host:port, but no drive's path.
var addressLike = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^/\\:]*:[^/\\].*@|@.*:\d+$`) })

// withoutSecrets hides, in an error's message, the credentials of any word that
// may be a URL without its scheme. The words themselves must stay, since they may
// as well be patterns or new files. Only a refusal of the command line hides what
// stands before any @, so that a missing file keeps its name.
func withoutSecrets(message string, args []string, refused bool) string {
	for _, word := range args {
		if name, value, ok := strings.Cut(word, "="); ok && isFlag(word) && !strings.Contains(name, ":") {
			word = value
		}
		end := strings.LastIndex(word, "@")
		if end < 1 || strings.Contains(word, "://") || !refused && !addressLike().MatchString(word) {
			continue
		}
		if _, err := os.Lstat(word); err != nil {
			message = hideBeginning(message, word[:end+1])
		}
	}
	return message
}

// hideBeginning hides credentials, which end in @, or as much of them as reaches
// into the password: a message may quote a word up to some separator, with
// escapes or in another case.
func hideBeginning(message, credentials string) string {
	shortest := len(credentials)
	if colon := strings.Index(credentials, ":"); colon >= 0 {
		shortest = colon + 2
	}
	for end := len(credentials); end >= shortest; end-- {
		quoted := strconv.Quote(credentials[:end])
		shown, err := regexp.Compile("(?i)" + regexp.QuoteMeta(quoted[1:len(quoted)-1]) + "|" + regexp.QuoteMeta(strings.ToValidUTF8(credentials[:end], "?")))
		if err == nil && shown.MatchString(message) {
			return shown.ReplaceAllLiteralString(message, hiddenCredentials+"@")
		}
	}
	return message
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
