package main

import (
	"path/filepath"
	"strings"
	"unicode"
)

// expandWildcards replaces each word that has * or ? by the names that it matches
// on Windows. A word that matches none stays, for the error to name it.
func expandWildcards(words []string) (expanded []string) {
	for _, word := range words {
		volume := filepath.VolumeName(word)
		var matches []string
		if path := word[len(volume):]; strings.ContainsAny(path, "*?") {
			matches, _ = filepath.Glob(volume + globOf(path)) // the pattern is well formed
		}
		if len(matches) == 0 {
			matches = []string{word}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// globOf returns a pattern in which brackets are plain, and a name with wildcards
// matches in either case.
func globOf(path string) string {
	var glob strings.Builder
	for name := range strings.SplitAfterSeq(filepath.FromSlash(path), string(filepath.Separator)) {
		isWild := strings.ContainsAny(name, "*?")
		for _, r := range name {
			if lower, upper := unicode.ToLower(r), unicode.ToUpper(r); r == '[' || isWild && lower != upper {
				glob.WriteString("[" + string([]rune{lower, upper}) + "]")
			} else {
				glob.WriteRune(r)
			}
		}
	}
	return glob.String()
}
