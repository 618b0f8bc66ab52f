package notation

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// Each test has an input on either side of one limit.

func TestCuresAreDrawnFromTheFirst200Lines(t *testing.T) {
	for before, want := range map[int]bool{199: true, 200: false} {
		lines := firstFilledLines([]byte(strings.Repeat("prose\n\n", before) + "last\n"))
		if got := slices.Contains(lines, "last"); got != want {
			t.Errorf("after %d lines: got %v", before, got)
		}
	}
}

func TestSixMarksOfAQueenAreProposed(t *testing.T) {
	if got := likelyQueens(slices.Repeat([]string{"a b c d e f g . ."}, 3)); fmt.Sprint(got) != "[a b c d e f Q]" {
		t.Errorf("of seven marks in three rows: got %v", got)
	}
	if got := likelyQueens(slices.Repeat([]string{"a . . ."}, 2)); fmt.Sprint(got) != "[Q]" {
		t.Errorf("of a mark in two rows: got %v", got)
	}
}

func TestAProposedSizeLeavesUpToFourNumbersOver(t *testing.T) {
	if got := likelySizes([]string{"22 23 24 25 26 27 28 29 32 33"}); fmt.Sprint(got) != "[6 7 8 9 10]" {
		t.Errorf("got %v", got)
	}
}

func TestAPatternIsProposedForFourNumbersAfterUpTo80Characters(t *testing.T) {
	label := strings.Repeat("x", 79) + " "
	for line, want := range map[string]bool{label + "1 3 0 2": true, "x" + label + "1 3 0 2": false, "x 1 3 0": false} {
		if got := len(likelyPatterns([]string{line})) > 1; got != want {
			t.Errorf("%q: got %v", line, got)
		}
	}
}

func TestAPatternIsProposedForSixToTenDigits(t *testing.T) {
	for digits, want := range map[int]bool{5: false, 6: true, 10: true, 11: false} {
		if got := len(likelyPatterns([]string{strings.Repeat("1", digits)})) > 1; got != want {
			t.Errorf("%d digits: got %v", digits, got)
		}
	}
}

func TestReadingsAgreeFromHalfOfTheirQueens(t *testing.T) {
	right := []int{1, 3, 0, 2}
	if !mostlyAgree(right, []int{1, 3, 2, 0}) || mostlyAgree(right, []int{1, 0, 2, 3}) {
		t.Error("two queens of four must be enough, and one too few")
	}
}

func TestNoCureIsTriedForALineOver256KiB(t *testing.T) {
	for length, want := range map[int]bool{256 << 10: true, 256<<10 + 1: false} {
		if _, got := newSample([]byte(strings.Repeat("1", length)+"\n"), true, 1); got != want {
			t.Errorf("%d bytes: got %v", length, got)
		}
	}
}
