package main

import (
	"fmt"
	"strings"

	"github.com/nqueens/nqueens/enumerate"
)

// plural returns "1 solution" or "92 solutions".
func plural[T any](count T, noun string) string {
	number := fmt.Sprint(count)
	switch {
	case number == "1":
		return number + " " + noun
	case strings.HasSuffix(noun, "s"):
		return number + " " + noun + "es"
	default:
		return number + " " + noun + "s"
	}
}

// solutionCounts returns "92 solutions, 12 unique; matches OEIS A000170".
func solutionCounts[T any](n int, total, unique T, verdict enumerate.Verdict) string {
	text := fmt.Sprintf("%s, %v unique", plural(total, "solution"), unique)
	switch verdict {
	case enumerate.Match:
		return text + "; matches OEIS A000170"
	case enumerate.Mismatch:
		total, unique, _ := enumerate.Published(n)
		return fmt.Sprintf("%s; OEIS A000170 and A002562 have %d and %d", text, total, unique)
	default:
		return text
	}
}

// checkExact fails if an exact search differs from the published counts.
func checkExact(n int, verdict enumerate.Verdict) error {
	if verdict == enumerate.Mismatch {
		return checkFailed(fmt.Sprintf("the result for N=%d differs from the published count; suspect the hardware, and try --kernel portable", n))
	}
	return nil
}
