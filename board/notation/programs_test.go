package notation_test

import (
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation"
)

// What programs print around their boards is no wrong board.
func TestLookAlikesDoNotFailAFile(t *testing.T) {
	const rule, blank = "+-----+-----+-----+-----+\n", "|     |     |     |     |\n"
	tall := rule
	for _, col := range []int{1, 3, 0, 2} {
		tall += blank + blank[:3+6*col] + "Q" + blank[4+6*col:] + blank + rule
	}
	checkReadings(t, []reading{
		{"tall blank squares", tall, "1302"},
		{"totals for as many sizes as queens", "[2, 4, 1, 3]\n1 queens: 1 ways\n2 queens: 0 ways\n3 queens: 0 ways\n4 queens: 2 ways\n", "1302"},
		{"the size and the total last", "2 4 1 3\n3 1 4 2\n4 2\n", "1302 2031"},
		{"the size before each board", "4\n1 3 0 2\n4\n2 0 3 1\n", "1302 2031"},
		{"the names of variables", "?- go([Q1,Q2,Q3,Q4]).\nQ1 = 2,\nQ2 = 4,\nQ3 = 1,\nQ4 = 3.\n", "1302"},
		{"a padded counter", "BOARD 0001: 03 04 01 03\nBOARDS: 0001\n", "2302"},
		{"a progress bar", "100%|#####| 9/9 [00:01<00:00, 9.5it/s]\n4, 2, 3, 5, 3, 1\n", "423531"},
		{"an axis over a wrong board", "     [,1] [,2] [,3] [,4]\n[1,]    2    2    1    3\n", "2213"},
		{"statistics with zeros and ones", "gen\tevals\tavg\tmin\n3\t204\t4.006\t1\n\n" + firstMatrix, "1302"},
		{"two headers from pandas", ",0,1,2,3\n0,1,3,0,2\n,0,1,2,3,4\n0,0,2,4,1,3\n", "1302 02413"},
		{"N=1 among pairs on lines", "(0, 0)\n\n(0, 1)\n(1, 3)\n(2, 0)\n(3, 2)\n", "0 1302"},
		{"N=1 with another mark", "*\n\n" + strings.ReplaceAll(firstGrid, "Q", "*"), "0 1302"},
		{"a size before squares", "Solution for 4x4: a2 b4 c1 d3\n(4x4) a3 b1 c4 d2\n", "1302 2031"},
		{"sizes without solutions", "1: [[0]]\n2: []\n3: []\n4: [[1, 3, 0, 2], [2, 0, 3, 1]]\n", "0 1302 2031"},
		{"a table of runs", eightQueens + "\nRun Steps Restarts Conflicts\n1 12 0 0\n2 3 1 0\n3 41 2 0\n", "04752613"},
		{"a table of times", "| N | Found | Time (s) |\n|---|---|---|\n| 4 | 2 | 0.001 |\n\n" + eightQueens, "04752613"},
		{"as many falling conflicts as queens", eightQueens + "Conflicts per step: 7 5 4 3 2 2 1 0\n", "04752613"},
		{"a date and versions", "On 2024-03-05 12:04:07, Python 3.11.2, i7-8700 x86_64\n\n" + eightQueens + eightQueens, "04752613 04752613"},
		{"only the larger boards wrap", "N=4\n1 3 0 2\nN=8\n0 4 7 5 2\n6 1 3\n", "1302 04752613"},
		{"a count of steps with as many digits as queens", "03142 (44401 steps)\n30241 (1 steps)\n", "03142 30241"},
		{"some lists of 0 and 1", "0 0 1 0\n0 1 1 0\n0 1 1 0\n0 1 1 1\n0 3 1 0\n1 2 0 0\n1 3 0 0\n1 3 2 1\n", "0010 0110 0110 0111 0310 1200 1300 1321"},
		{"a time with six different digits", "BenchmarkQueens 2000 612345 ns/op\n" + eightQueens, "04752613"},
		{"a label before a flat string", "board=.Q.....QQ.....Q.\n", "1302"},
		{"marks beyond ASCII", "◻🔴◻◼\n◼◻◼🔴\n🔴◼◻◼\n◼◻🔴◻\n", "1302"},
	})
}

func TestWrongBoardsAreNotPassedOver(t *testing.T) {
	const byColumn = "col 1 row 3\ncol 2 row 1\ncol 3 row 4\ncol 4 row 2\n\ncol 1 row 2\ncol 2 row 4\ncol 4 row 1\ncol 4 row 3\n"
	checkReadings(t, []reading{
		{"pairs whose rows alone are a solution", byColumn, "1302 3031"},
		{"digits under another label", "Expected: 15863724\nGot: 16837452\n", "04752613 05726341"},
		{"digits among lists", eightQueens + "Best: 36418527\n", "04752613 25307416"},
		{"a diagonal with hyphens", "0-1-2-3\n1-3-0-2\n", "0123 1302"},
		{"a diagonal in other marks", firstGrid + "\nX - - -\n- X - -\n- - X -\n- - - X\n", "1302 0123"},
		{"a board for N=2", "N=2\n[0, 1]\nN=4\n[1, 3, 0, 2]\n", "!2 1302"},
		{"a size in a call", "queens(4)\n1 3 0 2\nqueens(5)\n0 2 4 1 3\nqueens(6)\n0 3 1 4 2\n", "1302 02413 !6"},
		{"a list cut to one queen", "[1, 3, 0, 2]\n[2]\n[2, 0, 3, 1]\n", "1302 !2 2031"},
		{"squares cut to one", "a2 b4 c1 d3\na3\n", "1302 !2"},
		{"a frame without queens", "| |Q| | |\n| | | |Q|\n|Q| | | |\n| | |Q| |\n\n" + strings.Repeat("| | | | |\n", 4), "1302 !6"},
		{"strings without queens", `[".Q..","...Q","Q...","..Q."]` + "\n" + `["....","....","....","...."]`, "1302 !2"},
		{"the first board cut short", "0->1, 1->3\n0->2, 1->0, 2->3, 3->1\n", "!1 2031"},
		{"a pair spoiled", "#1: {(0, 2), (2, 3), (x, 0), (3, 1)}\n#2: {(1, 3), (2, 0), (0, 1), (3, 2)}\n", "!1 1302"},
		{"a square spoiled", "1: A3, B1, 94, D2\n2: A2, B4, C1, D3\n", "!1 1302"},
		{"a dictionary cut to a smaller solution", "{0: 0, 1: 2, 2: 4, 3: 1, 4: 3}\n{0: 1, 1: 3, 2: 0, 3: 2, 4", "02413 !2"},
		{"a flat matrix without a square", "[0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 1, 0]\n[0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0]\n", "!1 2031"},
		{"blank squares, two in a column", " Q\n   Q\nQ\n   Q\n\n  Q\nQ\n   Q\n Q\n", "!1 2031"},
	})
}

func TestADrawingAndItsNumbersMustAgree(t *testing.T) {
	const rule = "+-----+\n"
	checkReadings(t, []reading{
		{"both right", ". Q . .  1\n. . . Q  3\nQ . . .  0\n. . Q .  2\n", "1302"},
		{"a wrong number after", ". Q . .  2\n. . . Q  4\nQ . . .  1\n. . Q .  4\n\n" + secondGrid, "!1 2031"},
		{"a wrong number beside a rare mark", "- R - -  2\n- - - R  4\nR - - -  3\n- - R -  3\n", "!1"},
		{"two numbers swapped before", "3 . Q . .\n1 . . . Q\n0 Q . . .\n2 . . Q .\n\n" + secondGrid, "!1 2031"},
		{"other numbers, of which one agrees", ". Q . .  3\n. . . Q  3\nQ . . .  5\n. . Q .  7\n", "1302"},
		{"the rows' own numbers, of which half agree", "Q . . .  0\n. Q . .  1\n. . . Q  2\n. . Q .  3\n", "0132"},
		{"blank squares, both right", rule + "|*    | 0\n|  *  | 2\n|    *| 4\n| *   | 1\n|   * | 3\n" + rule, "02413"},
		{"blank squares, an empty column", rule + "|*    | 0\n|  *  | 2\n|  *  | 2\n| *   | 1\n|   * | 3\n" + rule, "02213"},
		{"blank squares, only the drawing wrong", rule + "|*    | 0\n|  *  | 2\n|  *  | 4\n| *   | 1\n|   * | 3\n" + rule + "\n" + firstGrid, "!2 1302"},
	})
	for _, text := range []string{"*      0\n  *    2\n  *    4\n *     1\n   *   3\n", "0: Q\n2:   Q\n4:   Q\n1:  Q\n3:    Q\n"} {
		if boards, ok := passes(text); ok {
			t.Errorf("%q passes as %v", text, boards)
		}
	}
}

func TestWhatSolversPrintBesideTheirBoards(t *testing.T) {
	checkReadings(t, []reading{
		{"constraints", "c1: q[1,1] + q[1,2] + q[1,3] + q[1,4] <= 1\nx_1_2 + x_2_2 + x_3_2 + x_4_2 = 1;\n2 4 1 3\n", "1302"},
		{"squares with plus signs, and no bound", "q[1,1] + q[2,2] + q[3,3] + q[4,4]\n", "0123"},
		{"a matrix, and its drawing", firstMatrix + "\n" + firstGrid, "1302"},
		{"a matrix, and another drawing", firstMatrix + "\n" + secondGrid, "1302 2031"},
		{"a matrix twice", firstMatrix + "\n" + firstMatrix, "1302 1302"},
		{"N=1 after its size", "n = 4\n[2, 4, 1, 3]\nn = 1\n\n[1]\n", "1302 0"},
		{"one queen after another size", "n = 4\n[2, 4, 1, 3]\nn = 5\n[1]\n", "1302 !4"},
		{"a size between wrapped lists", "4\n2 0 3 1\n8\n0 5 7 2\n6 3 1 4\n", "2031 05726314"},
		{"the last queen of a wrapped list", "1 3 0 2\n4\n2 0 3 1\n4\n0 2 4 1\n3\n", "13024 20314 02413"},
		{"all queens in one row", ". . . .\n. . . .\n. . . .\nQ Q Q Q\n", "!1"},
		{"a banner over a rule", "Q Q Q Q\n- - - -\n\n" + firstGrid, "1302"},
	})
}

func TestWhatTheUserPinsIsNotGuessed(t *testing.T) {
	const eleven, totals = "0 2 4 6 8 10 1 3 5 7 9\n", "1 0 0 2 10 4 40 92\n"
	for _, c := range []struct {
		opts       notation.ReadOptions
		text, want string
	}{
		{notation.ReadOptions{}, eleven + "1 0 0 2 10 4 5 6 7 8 9\n", "024681013579 100210456789"},
		{notation.ReadOptions{}, eleven + "1 0 0 2 10 4 5 6 7 8 99\n", "024681013579 1002104567899"},
		{notation.ReadOptions{}, eightQueens + totals, "04752613"},
		{notation.ReadOptions{Format: notation.Text, Size: 8}, eightQueens + totals, "04752613 10021044092"},
		{notation.ReadOptions{Format: notation.Text, Size: 8}, eightQueens + "Conflicts: 7 5 4 3 2 2 1 0\n", "04752613 75432210"},
		{notation.ReadOptions{Format: notation.Text, Size: 4}, "1 3 0 2\nMoves: 9999\n", "1302"},
		{notation.ReadOptions{Format: notation.Digits, Size: 4}, "1302\nMoves: 9999\n", "1302 9999"},
	} {
		if got := outcome(c.text, c.opts); got != c.want {
			t.Errorf("%+v on %q: got %q, want %q", c.opts, c.text, got, c.want)
		}
	}
}
