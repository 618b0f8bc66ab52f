package parse_test

import (
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation/internal/ruletest"
)

func TestEachSideOfTheGrammarsBounds(t *testing.T) {
	reads := ruletest.Reads
	ruletest.Rules{
		"layout.MinSize": {
			reads("Steps: 0 2 1 3\n", "0213"),
			reads("Steps: 0 2 1\n", "?"),
		},
		"maxNumbersAfterRow": {
			reads(rows("", " 7"), "1302"),
			reads(rows("", " 7 7"), "?3"),
		},
		"maxNumbersBesideRow": {
			reads(rows("7 8 ", ""), "1302"),
			reads(rows("7 8 9 ", ""), "?3"),
		},
		"maxQueensInPrefix": {
			reads(rows("12:30:45 NQueens ", ""), "1302"),
			reads(rows("12:30:45 NQueens NQueens ", ""), "?"),
		},
		"minNumberedRows": {
			reads("0 0 1 0 0\n1 0 0 0 1\n2 1 0 0 0\n3 0 0 1 0\n", "1302"),
			reads("  0 1 0 0\n  0 0 0 1\n  1 0 0 0\n7 0 0 1 0\n", "1302"),
		},
		"maxWait": {
			reads("0 4 7 5 2\n"+strings.Repeat("and\n", 8)+"6 1 3\n", "04752613"),
			reads("0 4 7 5 2\n"+strings.Repeat("and\n", 9)+"6 1 3\n", "-13641 !11"),
		},
		"maxDigits": {
			reads("0257948136\n", "0257948136"),
			reads("02579481360\n", "?"),
		},
		"minQueenMarks": {
			reads(`[".Q..","...Q","....","...."]`+"\n", "!1"),
			reads(`[".Q..","....","....","...."]`+"\n", "?"),
		},
		"fewSquares": {
			reads("(0,1) (1,3)\n(2,0) (3,2)\n", "1302"),
			reads("b4 d3 a2\n", "!1"),
		},
		"isConstraint": {
			reads("q[1,1] + q[2,2] + q[3,3] + q[4,4] <= 1\n", "?"),
			reads("q[1,1] + q[2,2] + q[3,3] + q[4,4]\n", "0123"),
		},
	}.Check(t)
}

// rows returns a grid with some text before and after each row.
func rows(before, after string) string {
	var grid strings.Builder
	for row := range strings.Lines(ruletest.Grid) {
		grid.WriteString(before + strings.TrimSpace(row) + after + "\n")
	}
	return grid.String()
}
