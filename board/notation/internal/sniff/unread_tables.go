package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const byColumns = "this table seems to be stored column by column; transpose it, so that each board has a line"

// objectOfColumns matches what pandas writes as JSON by default: {"row0":{"0":1,"1":2},...
var objectOfColumns = text.Pattern(`^\s*\{\s*"[a-zA-Z]{0,3}\d+": ?\{\s*"0": ?\d+`)

const (
	// maxTallBoard is how far down a table a board is looked for.
	maxTallBoard = 64
	// A line for each queen has its row and column, after the board's number and perhaps
	// its size and a run.
	minQueenLine = 3
	maxQueenLine = 5
)

// runsDownColumns knows a table whose last two columns are each a solution, or are
// together the squares of one while its first column stays the same.
func runsDownColumns(g *group) (cause string) {
	width, rows := len(g.first.Cols), g.pieces[:min(len(g.pieces), maxTallBoard)]
	last := width - 1
	left, right := column(rows, width, last-1), column(rows, width, last)
	mayListQueens := minQueenLine <= width && width <= maxQueenLine
	for n := layout.MinSize; n <= len(left); n++ {
		endsTable := n == len(left) || rows[n].Passage > rows[n-1].Passage+1
		if endsTable && solves(left[:n]) && solves(right[:n]) {
			return byColumns
		}
		squares := parse.Piece{Shape: layout.Shape{Notation: layout.Pairs}, Rows: left[:n], Cols: right[:n]}
		if mayListQueens && rows[n-1].Cols[0] == g.first.Cols[0] && squares.Solves() {
			return "this table seems to have a line for each queen; give it a header such as solution,row,col"
		}
	}
	return ""
}

// mayBeMatrix knows lists of which most are like "1 7 1 1": rows with other marks than 0 and 1.
func mayBeMatrix(g *group) (cause string) {
	rows := list.Count(g.boards, hasOneOddValue)
	if rows < minUnreadRows || !g.isMost(rows) {
		return ""
	}
	return "these may be lists of columns, or the rows of a matrix"
}

// hasOneOddValue reports whether all values but one are the same.
func hasOneOddValue(b *parse.Piece) bool {
	if b.Short() {
		return false
	}
	usual := slices.Sorted(slices.Values(b.Cols))[1] // an odd value sorts first or last
	return list.Count(b.Cols, func(v int) bool { return v != usual }) == 1
}
