// Package spelling finds the name that a user meant to type.
package spelling

import (
	"slices"
	"strings"

	"github.com/xrash/smetrics"
)

const (
	// mostEdits is how many letters a slip may add, drop or change. Two cover
	// a pair of swapped letters.
	mostEdits = 2

	// shortestPrefix is how much of a name must be typed to stand for all of it.
	shortestPrefix = 3

	// longestWord is longer than any name. The rest of a word is ignored, so that
	// a huge one costs no time.
	longestWord = 64
)

// Nearest returns the choice that is the fewest edits from word, and whether it
// is so near that word is probably a slip for it: "wrokers" is one for "workers".
// Letter case, hyphens and underscores make no difference. There must be a choice.
func Nearest(word string, choices []string) (nearest string, isSlip bool) {
	word = fold(word[:min(len(word), longestWord)])
	nearest = slices.MinFunc(choices, func(a, b string) int { return distance(word, a) - distance(word, b) })
	// In a short word, two edits would make another word altogether.
	return nearest, distance(word, nearest) <= min(mostEdits, len(word)/2)
}

// distance counts the edits from a folded word to a choice. To complete a name
// is one edit.
func distance(word, choice string) int {
	choice = fold(choice)
	if word != choice && len(word) >= shortestPrefix && strings.HasPrefix(choice, word) {
		return 1
	}
	return smetrics.WagnerFischer(word, choice, 1, 1, 1)
}

func fold(name string) string {
	name = strings.ReplaceAll(strings.ToLower(name), "-", "")
	return strings.ReplaceAll(name, "_", "")
}
