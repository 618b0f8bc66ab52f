package join

import (
	"math/bits"
	"slices"
	"sort"
)

// leastGroups is the fewest groups for which it pays to sift by the diagonals
// that they share, before sifting for each.
const leastGroups = 4

// A trie is the way of a pass through the part of a stream that ranks high enough. Its
// nodes stand in the order in which the pass visits them, each before its descendants.
//
// Say that four groups have the coarse diagonals 11001, 11010, 11100 and 11101. Their
// parent sifts the index by 11000. Each of the four leaves then sifts that shorter list.
type trie struct {
	nodes  []node
	runs   []run
	groups []group
}

// A node sifts the list of its depth into that of the next. A leaf is a group, and only
// a leaf has runs.
type node struct {
	coarse uint32
	depth  int32
	skip   int32 // the node after its descendants
	runs   span
}

// build arranges the records whose keys have at least that rank.
func (t *trie) build(s *stream, rank int) {
	t.nodes = slices.Grow(t.nodes[:0], len(s.groups)*3/2)
	t.runs = slices.Grow(t.runs[:0], len(s.runs))
	t.groups = slices.Grow(t.groups[:0], len(s.groups))
	for _, g := range s.groups {
		first := int32(len(t.runs))
		for _, r := range s.runs[g.runs.from:g.runs.to] {
			if prefix := s.ranked(r, rank); prefix.records.length() > 0 {
				t.runs = append(t.runs, prefix)
			}
		}
		g.runs = span{first, int32(len(t.runs))}
		if g.runs.length() > 0 {
			t.groups = append(t.groups, g)
		}
	}
	if len(t.groups) > 0 {
		t.add(t.groups, 0, 0)
	}
}

// ranked cuts a run down to the records of at least that rank, which come first,
// and to the recipes that those need.
func (s *stream) ranked(r run, rank int) run {
	rows, recipes := s.tableRows[r.records.from:r.records.to], s.recipes[r.recipes.from:r.recipes.to]
	isLow := func(tableRow uint16) bool { return s.rank(tableRow) < rank }
	if isLow(rows[len(rows)-1]) {
		r.records.to = r.records.from + int32(sort.Search(len(rows), func(i int) bool { return isLow(rows[i]) }))
		r.recipes.to = r.recipes.from + int32(sort.Search(len(recipes), func(i int) bool { return isLow(recipes[i].tableRow) }))
	}
	return r
}

// add appends the nodes for sorted groups, whose list is already sifted by some
// of their diagonals.
func (t *trie) add(groups []group, sifted uint32, depth int32) {
	first, last := groups[0], groups[len(groups)-1]
	if len(groups) == 1 {
		t.nodes = append(t.nodes, node{first.coarse, depth, int32(len(t.nodes)) + 1, first.runs})
		return
	}
	// Sorted groups share the bits above the highest in which the first and the last differ.
	differing := bits.Len32(first.coarse ^ last.coarse)
	shared := first.coarse >> differing << differing
	if shared != sifted && len(groups) >= leastGroups {
		at := len(t.nodes)
		t.nodes = append(t.nodes, node{coarse: shared, depth: depth})
		t.add(groups, shared, depth+1)
		t.nodes[at].skip = int32(len(t.nodes))
		return
	}
	half := sort.Search(len(groups), func(i int) bool { return groups[i].coarse>>(differing-1)&1 == 1 })
	t.add(groups[:half], sifted, depth)
	t.add(groups[half:], sifted, depth)
}
