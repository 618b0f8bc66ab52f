// Package list answers the small questions about lists of numbers that the steps of
// the reader share.
package list

import "slices"

// Count returns how many of the items are wanted.
func Count[T any](items []T, wanted func(T) bool) (n int) {
	for _, item := range items {
		if wanted(item) {
			n++
		}
	}
	return n
}

// All reports whether every item is wanted.
func All[T any](items []T, wanted func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !wanted(item) })
}

// IsMost reports whether a part is more than half of the whole.
func IsMost(part, whole int) bool { return part > whole-part }

// IsHalfOrMore reports whether a part is at least half of the whole.
func IsHalfOrMore(part, whole int) bool { return part >= whole-part }

// Steps reports whether the values rise by one throughout, or fall by one.
func Steps(values []int) bool {
	for i := 1; i < len(values); i++ {
		step := values[i] - values[i-1]
		if step != values[1]-values[0] || step*step != 1 {
			return false
		}
	}
	return true
}

// NeverRises reports whether no value is above the one before it.
func NeverRises(values []int) bool {
	return slices.IsSortedFunc(values, func(a, b int) int { return b - a })
}

// IsPermutation reports whether the values are 0 to n-1, or 1 to n, in any order.
func IsPermutation(values []int) bool {
	return len(values) > 0 && Span(values) == len(values) && Distinct(values, len(values)) == len(values)
}

// Distinct returns how many of the numbers from 0 to most are among the values.
func Distinct(values []int, most int) (count int) {
	var room [128]bool // spares most boards an allocation
	seen := room[:]
	if most >= len(seen) {
		seen = make([]bool, most+1)
	}
	for _, v := range values {
		if 0 <= v && v <= most && !seen[v] {
			seen[v] = true
			count++
		}
	}
	return count
}

// Off returns how many of the values are not from 0 to most: off a board of that size,
// whichever its base.
func Off(values []int, most int) int {
	return Count(values, func(v int) bool { return v < 0 || v > most })
}

// Within reports whether all the values are from 0 to most.
func Within(values []int, most int) bool { return Off(values, most) == 0 }

// Span returns the least N whose columns, from 0 or from 1, hold the values.
func Span(values []int) int {
	most, from0 := 0, 0
	for _, v := range values {
		most = max(most, v)
		if v == 0 {
			from0 = 1
		}
	}
	return most + from0
}
