package board

import (
	"cmp"
	"slices"
)

// Compare orders squares by row and then by column, as [cmp.Compare] does numbers.
func (s Square) Compare(t Square) int {
	return cmp.Or(cmp.Compare(s.Row, t.Row), cmp.Compare(s.Col, t.Col))
}

// IsOn reports whether s lies on a board of size n.
func (s Square) IsOn(n int) bool { return 0 <= s.Row && s.Row < n && 0 <= s.Col && s.Col < n }

// Distinct returns a sorted copy of the squares, without repeats.
func Distinct(squares []Square) []Square {
	return slices.Compact(slices.SortedFunc(slices.Values(squares), Square.Compare))
}
