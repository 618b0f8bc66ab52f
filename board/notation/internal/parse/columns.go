package parse

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file finds the columns of a drawing. See [geometry] for the idea and its words.

// usualEmptyMarks stand in where the queens show no empty square.
const usualEmptyMarks = ".0_-*"

// findPitch finds the marks of empty squares and the distance between two columns.
func (g *geometry) findPitch(queenWidth int) {
	distance := g.nearestQueens()
	if distance == 0 {
		distance = g.nearestUsualMark()
	}
	// There may be whole columns between the nearest queens.
	g.pitch = min(queenWidth, distance)
	for g.pitch < distance && !g.hasColumnsUpTo(g.anchor+distance) {
		g.pitch++
	}
}

// nearestQueens returns the least distance between two offsets that have queens, or 0 if
// only one has. The first of the two becomes the anchor. It also notes the empty marks.
func (g *geometry) nearestQueens() (distance int) {
	g.isEmpty = [256]bool{0: true}
	g.anchor = slices.IndexFunc(g.offsets, func(o offset) bool { return o.hasQueen })
	last := g.anchor
	for x, o := range g.offsets {
		if !o.hasQueen {
			continue
		}
		g.isEmpty[o.mark], g.isEmpty[o.other] = true, true
		if x > last && (distance == 0 || x-last < distance) {
			distance, g.anchor = x-last, last
		}
		last = x
	}
	return distance
}

// nearestUsualMark serves queens that all stand in one column. It returns their distance
// from the first offset that is full of a usual empty mark, or 0 if none is.
func (g *geometry) nearestUsualMark() (distance int) {
	x := slices.IndexFunc(g.offsets, func(o offset) bool { return !o.hasQueen && text.IsOneOf(o.only(), usualEmptyMarks) })
	if x < 0 {
		return 0
	}
	g.isEmpty[g.offsets[x].mark] = true
	distance, g.anchor = max(x-g.anchor, g.anchor-x), min(x, g.anchor)
	return distance
}

// hasColumnsUpTo reports whether empty columns lead from the anchor to an offset, at the pitch.
func (g *geometry) hasColumnsUpTo(end int) bool {
	x := g.anchor + g.pitch
	for x < end && g.at(x).only() != 0 && g.isColumn(x, x-g.pitch) {
		x += g.pitch
	}
	return x == end && g.hasGapAfter(x-g.pitch)
}

// loneSquare matches the row of a board of size 1, with its frame or brackets.
var loneSquare = text.Pattern(`^[\s\[({"']*\|? *\S *\|?[\s\])}"']*,?\s*$`)

// findColumns reports false unless the columns hold all queens, in boards of one size.
func (g *geometry) findColumns() bool {
	g.n, g.boards = 1, g.boards[:0]
	if g.pitch == 0 {
		g.boards = append(g.boards, g.anchor)
		return loneSquare().Match(g.arts[g.rows[0]])
	}
	for x := 0; x < len(g.offsets); x++ {
		if !g.offsets[x].hasQueen {
			continue
		}
		first, last := g.outermostColumn(x, -g.pitch), g.outermostColumn(x, g.pitch)
		for ; x < min(last, len(g.offsets)); x++ {
			if g.offsets[x].hasQueen && (x-first)%g.pitch != 0 {
				return false
			}
		}
		n := (last-first)/g.pitch + 1
		if len(g.boards) > 0 && (n != g.n || n < layout.MinSize) {
			return false
		}
		g.n, g.boards = n, append(g.boards, first)
	}
	return true
}

// outermostColumn follows the columns from the one at x, by some step.
func (g *geometry) outermostColumn(x, step int) int {
	for g.isColumn(x+step, x) {
		x += step
	}
	return x
}

// hasGapAfter reports whether the text after offset x may be that between two squares.
func (g *geometry) hasGapAfter(x int) bool {
	for i := 1; i < g.pitch; i++ {
		if own, usual := g.at(x+i).only(), g.at(g.anchor+i).only(); own != 0 && usual != 0 && own != usual {
			return false
		}
	}
	return true
}

// isColumn reports whether there is a column at x, next to a known one.
func (g *geometry) isColumn(x, known int) bool {
	switch o := g.at(x); {
	case x < 0 || !g.hasGapAfter(min(x, known)):
		return false
	case o.hasQueen:
		return true
	case o.only() != ' ':
		return g.isEmpty[o.mark] && g.isEmpty[o.other]
	}
	return g.isEmpty[' '] && g.isBlankColumn(x, known)
}

// isBlankColumn tells a column of blank squares at x from the margin. There must be a bar
// between it and the known column. Then it shows by a like bar on its far side, if the
// rules do not stop short of it, or by a rule that has a joint at the bar and runs on.
func (g *geometry) isBlankColumn(x, known int) bool {
	outwards := (x - known) / g.pitch
	for i := 1; i < g.pitch; i++ {
		near, far := known+i*outwards, x+i*outwards
		bar := g.at(near).only()
		if bar == 0 || bar == ' ' {
			continue
		}
		isRuled := g.at(x).hasInk || !g.at(g.anchor).hasInk
		runsOn := func(art []byte) bool { return markAt(art, near) == '+' && markAt(art, x) == '-' }
		return g.at(far).mark == bar && isRuled || slices.ContainsFunc(g.arts, runsOn)
	}
	return false
}

// widenToFrame serves a grid of blank squares that is higher than wide, because its outer
// columns have no queens and so do not show. It takes the middle of the frame, if that has
// room for a square board. Two queens then share a column, so this makes no board valid.
func (g *geometry) widenToFrame() {
	n := len(g.rows)
	lacksColumns := g.pitch > 0 && n > g.n && n%g.n != 0
	if !lacksColumns || len(g.boards) > 1 || !g.isEmpty[' '] {
		return
	}
	first, last := g.boards[0], g.boards[0]+(g.n-1)*g.pitch
	left, right := g.nextBar(first, -1), g.nextBar(last, 1)
	reach := (n - 1) * g.pitch // from the first column to the last
	newFirst := (left + right - reach) / 2
	if left < 0 || right < 0 || newFirst <= left {
		return
	}
	if holdsQueens := newFirst <= first && last <= newFirst+reach; holdsQueens && (first-newFirst)%g.pitch == 0 {
		g.n, g.boards[0] = n, newFirst
	}
}

// nextBar returns the offset of the bar that follows x, after blanks, in some direction.
// It returns -1 if there is none.
func (g *geometry) nextBar(x, step int) int {
	for x += step; 0 <= x && x < len(g.offsets); x += step {
		if mark := g.offsets[x].only(); mark == '|' {
			return x
		} else if mark != ' ' {
			break
		}
	}
	return -1
}
