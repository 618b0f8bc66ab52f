package notation

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
	"github.com/nqueens/nqueens/board/notation/internal/unwrap"
)

// This file proposes flags that might cure a refusal. A bad proposal costs only the
// time of its trial, and the limits here bound that time. A good one has one more effect:
// Markdown whose blocks it cures is refused, where its prose would otherwise be read.
const (
	// mostLinesSeen is how many lines the proposals are drawn from.
	mostLinesSeen = 200
	// mostOfAKind is how many marks of a queen, or shapes of a line, are proposed.
	mostOfAKind = 6
	// mostExtraNumbers is how many numbers beside its queens a line may have.
	mostExtraNumbers = 4
	// longestLabel keeps a proposed pattern short enough to read.
	longestLabel = 80
)

// candidates returns the flags to try. Of two that do equally well, the earlier is
// named, so those that explain a file come before those that take numbers as they stand.
func (s sample) candidates() (all []ReadOptions) {
	lines := firstFilledLines(s.from)
	for _, format := range []Format{Grid, Pairs, Algebraic, FEN, DIMACS, Bits} {
		all = append(all, ReadOptions{Format: format})
	}
	for _, mark := range likelyQueens(lines) {
		all = append(all, ReadOptions{Queen: mark}, ReadOptions{Format: Grid, Queen: mark})
	}
	all = append(all, ReadOptions{Base: Base0}, ReadOptions{Base: Base1})
	for _, n := range likelySizes(lines) {
		all = append(all, ReadOptions{Size: n}, ReadOptions{Format: Bits, Size: n})
	}
	all = append(all, ReadOptions{Format: Text}, ReadOptions{Format: Digits})
	for _, pattern := range likelyPatterns(lines) {
		all = append(all, ReadOptions{Match: pattern})
	}
	return all
}

func firstFilledLines(text []byte) (lines []string) {
	for line := range unwrap.Lines(text) {
		if len(bytes.TrimSpace(line.Text)) > 0 {
			lines = append(lines, strings.ToValidUTF8(string(line.Text), "?"))
		}
		if len(lines) == mostLinesSeen {
			break
		}
	}
	return lines
}

// cellMark matches what may fill a square: a word, a number, or one other character.
var cellMark = text.Pattern(`[\pL\d]+|[^\s\pL\d|,;"'\[\](){}]`)

// likelyQueens returns the marks that stand just once in most lines, as a queen does
// in each row, and Q, for a drawing so wrong that no mark does.
func likelyQueens(lines []string) []string {
	linesWithOne := map[string]int{}
	for _, line := range lines {
		counts := map[string]int{}
		for _, mark := range cellMark().FindAllString(line, -1) {
			counts[mark]++
		}
		for mark, count := range counts {
			if count == 1 && !strings.ContainsFunc(mark, unicode.IsControl) {
				linesWithOne[mark]++
			}
		}
	}
	maps.DeleteFunc(linesWithOne, func(_ string, count int) bool { return count < layout.MinSize-1 })
	return append(mostFrequent(linesWithOne), "Q")
}

// mostFrequent returns the [mostOfAKind] keys with the highest counts.
func mostFrequent(counts map[string]int) []string {
	keys := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
	return keys[:min(len(keys), mostOfAKind)]
}

var wholeNumber = text.Pattern(`\d+`)

// likelySizes returns the sizes at which the first line might be boards.
func likelySizes(lines []string) (sizes []int) {
	if len(lines) == 0 {
		return nil
	}
	numbers := wholeNumber().FindAllString(lines[0], -1)
	for extra := range mostExtraNumbers + 1 { // a board beside an index or statistics
		sizes = append(sizes, len(numbers)-extra)
	}
	largest := 0
	for _, number := range numbers {
		value, _ := strconv.Atoi(number)
		largest = max(largest, value)
	}
	if largest < len(numbers) { // boards that run together, from 0 or from 1
		sizes = append(sizes, largest, largest+1)
	}
	ones, zeros := strings.Count(lines[0], "1"), strings.Count(lines[0], "0")
	if ones > 0 { // their bits, of which one in N is a queen
		sizes = append(sizes, int(math.Round(float64(ones+zeros)/float64(ones))))
	}
	if strings.Contains(lines[0], "-") { // a SAT model with a few variables beyond its squares
		sizes = append(sizes, int(math.Sqrt(float64(len(numbers)))))
	}
	slices.Sort(sizes)
	return slices.DeleteFunc(slices.Compact(sizes), func(n int) bool { return n < layout.MinSize })
}

// listInLine matches four numbers or more with nothing but punctuation between them,
// with their brackets.
var listInLine = text.Pattern(`[\[({]*\d+(?:[ \t,]+\d+){3,}[\])}]*|[\[({]*\d+(?:[ \t;]+\d+){3,}[\])}]*`)

// digitString matches a board of N=6 to 10 that is written as one number. A shorter
// number is too often a solution by chance.
var digitString = text.Pattern(`\b\d{6,10}\b`)

// insideComments is a pattern for --match. It picks "1 3 0 2" out of "# 1 3 0 2" or
// "/* 1 3 0 2 */", and all of a line that is no comment.
const insideComments = `^[\s#%/*;-]*(.*?)[\s*/]*$`

// likelyPatterns returns patterns for --match: one for each common shape of a line
// with a list, one that looks inside comments, and one for each digit string.
func likelyPatterns(lines []string) []string {
	shapes := map[string]int{}
	for _, line := range lines {
		for _, list := range listInLine().FindAllStringIndex(line, mostOfAKind) {
			if list[0] <= longestLabel {
				shapes[patternFor(line[:list[0]], line[list[1]:])]++
			}
		}
	}
	patterns := append(mostFrequent(shapes), insideComments)
	if len(lines) > 0 { // a digit string among counters that have its label
		for _, digits := range digitString().FindAllString(lines[0], mostOfAKind) {
			patterns = append(patterns, fmt.Sprintf(`\b(\d{%d})\b`, len(digits)))
		}
	}
	return patterns
}

// patternFor returns the pattern that picks what stands between a label and a tail,
// in every line with such a label. It does not ask for a list there, so that a
// damaged board is picked too. For "[0] cols = " and "  (took 5 s)" it is
//
//	^\s*\[\s*\d+\s*\]\s*cols\s*=\s*([^\(]*)
func patternFor(label, tail string) string {
	var parts []string
	for _, token := range labelToken().FindAllString(label, -1) {
		if wholeNumber().FindString(token) == token {
			parts = append(parts, `\d+`)
		} else {
			parts = append(parts, regexp.QuoteMeta(token))
		}
	}
	board := "(.*)"
	if next := []rune(strings.TrimSpace(tail)); len(next) > 0 && !unicode.IsDigit(next[0]) {
		board = "([^" + regexp.QuoteMeta(string(next[0])) + "]*)"
	}
	return `^\s*` + strings.Join(append(parts, board), `\s*`)
}

var labelToken = text.Pattern(`\d+|[^\s\d\pC]+`)
