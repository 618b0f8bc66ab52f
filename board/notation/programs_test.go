package notation_test

import (
	"strings"
	"testing"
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
		{"a label before a flat string", "board=.Q.....QQ.....Q.\n", "1302"},
		{"marks beyond ASCII", "◻🔴◻◼\n◼◻◼🔴\n🔴◼◻◼\n◼◻🔴◻\n", "1302"},
	})
}

func TestWrongBoardsAreNotPassedOver(t *testing.T) {
	const byColumn = "col 1 row 3\ncol 2 row 1\ncol 3 row 4\ncol 4 row 2\n\ncol 1 row 2\ncol 2 row 4\ncol 4 row 1\ncol 4 row 3\n"
	checkReadings(t, []reading{
		{"pairs whose rows alone are a solution", byColumn, "1302 3031"},
		{"the first board cut short", "0->1, 1->3\n0->2, 1->0, 2->3, 3->1\n", "!1 2031"},
		{"a pair spoiled", "#1: {(0, 2), (2, 3), (x, 0), (3, 1)}\n#2: {(1, 3), (2, 0), (0, 1), (3, 2)}\n", "!1 1302"},
		{"a square spoiled", "1: A3, B1, 94, D2\n2: A2, B4, C1, D3\n", "!1 1302"},
		{"a dictionary cut to a smaller solution", "{0: 0, 1: 2, 2: 4, 3: 1, 4: 3}\n{0: 1, 1: 3, 2: 0, 3: 2, 4", "02413 !2"},
		{"a flat matrix without a square", "[0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 1, 0]\n[0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0]\n", "!1 2031"},
	})
}
