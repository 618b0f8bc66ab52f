package sniff

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// The rules of this file get a line that holds no board, without the space around it.

const (
	// minRunOfBits is longer than any number that happens to have only 0 and 1.
	minRunOfBits = 25
	// maxSearched is how much of a line is searched for letters. The patterns are slow.
	maxSearched = 4096
	// minLettersWithSlip is the least size at which letters that repeat one column are no word.
	minLettersWithSlip = 6
)

// mayBeRunOfBits knows a long line of 0 and 1 that is as sparse as boards are.
func (s *sample) mayBeRunOfBits(line []byte) (cause string) {
	if len(line) < minRunOfBits || !text.HasOnly(line, "01") {
		return ""
	}
	ones := text.Occurrences(line, '1')
	if ones < layout.MinSize || len(line)/ones < layout.MinSize {
		return ""
	}
	n := math.Round(float64(len(line)) / float64(ones))
	return fmt.Sprintf("these may be the bits of several boards of size %.0f", n)
}

var (
	ranksFirst    = text.Pattern(`\b(?:\d\d?[a-hA-H][ ,]+){3,}\d\d?[a-hA-H]\b`)
	spacedLetters = text.Pattern(`\b(?:[a-z][ ,]+){3,}[a-z]\b|\b(?:[A-Z][ ,]+){3,}[A-Z]\b`)
)

// hasLettersForColumns knows "bdac", "b d a c", and "02468a13579" with its a for 10.
func (s *sample) hasLettersForColumns(line []byte) (cause string) {
	line = text.Head(line, maxSearched)
	candidates := wordsOf(line)
	if haveShortWords(candidates) {
		candidates = append(candidates, spacedLetters().FindAll(line, -1)...)
	}
	if slices.ContainsFunc(candidates, s.spellsBoard) {
		return "letters for columns are not read; write the boards as lists of numbers"
	}
	return ""
}

// hasRanksFirst knows "1b 2d 3a 4c".
func (s *sample) hasRanksFirst(line []byte) (cause string) {
	line = text.Head(line, maxSearched)
	if haveShortWords(wordsOf(line)) && ranksFirst().Match(line) {
		return "squares are read with the letter first; write b4 for 4b"
	}
	return ""
}

func wordsOf(line []byte) [][]byte {
	return bytes.FieldsFunc(line, func(r rune) bool { return r >= utf8.RuneSelf || r != '_' && !text.IsAlnum(byte(r)) })
}

// haveShortWords reports whether enough words could each be a queen, which spares most lines
// the patterns.
func haveShortWords(words [][]byte) bool {
	return list.Count(words, func(word []byte) bool { return len(word) <= len("10a") && text.Has(word, text.IsLetter) }) >= layout.MinSize
}

// spellsBoard knows letters that are a solution, or a board of the file's size that does not
// just run through the alphabet. A long one may repeat a column.
func (s *sample) spellsBoard(word []byte) bool {
	cols := columnsOfLetters(word)
	n := len(cols)
	if solves(cols) {
		return true
	}
	if n < layout.MinSize || !s.Sizes[n] || !list.Within(cols, n-1) {
		return false
	}
	repeats := n - list.Distinct(cols, n)
	isSlip := repeats == 1 && n >= minLettersWithSlip
	return !list.Steps(cols) && (repeats == 0 || isSlip)
}

// columnsOfLetters reads a word in the case of its first letter. Among digits, a is 10. It
// returns nil if the word has no letter, or is too short for a board.
func columnsOfLetters(word []byte) (cols []int) {
	at := slices.IndexFunc(word, text.IsLetter)
	if at < 0 || len(word) < layout.MinSize {
		return nil
	}
	zero := int('A')
	if word[at] == text.Lower(word[at]) {
		zero = 'a'
	}
	if text.Has(word, text.IsDigit) {
		zero -= len("0123456789")
	}
	cols = make([]int, 0, len(word))
	for _, c := range word {
		if text.IsDigit(c) {
			cols = append(cols, int(c-'0'))
		} else if text.IsLetter(c) {
			cols = append(cols, int(c)-zero)
		}
	}
	return cols
}
