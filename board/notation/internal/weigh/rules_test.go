package weigh_test

import (
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation/internal/ruletest"
)

const (
	four, otherFour, five = ruletest.Four, ruletest.OtherFour, ruletest.Five
	eight, otherEight     = ruletest.Eight, ruletest.OtherEight
	grid, matrix          = ruletest.Grid + "\n", ruletest.Matrix + "\n"
)

var reads = ruletest.Reads

func TestRulesForPieces(t *testing.T) {
	ruletest.Rules{
		"isSmallBoard": {
			reads("[0]\n[1, 3, 0, 2]\n", "0 1302"),
			reads("[1, 3, 0, 2]\n[2, 0, 1]\n", "1302 !2"),
		},
		"isStrayBoard": {
			reads(four+"Start: 0 1 2 3\nNext: 3 2 1 0\nNext: 9 9 9 9\nNext: 9 9 9 9\n", "1302 0123 3210"),
			reads(four+"Seeds: 9 9 9 9\n", "1302"),
		},
		"isListOfTotals, minTotals": {
			reads("1 3 5 0 2 4\n1 0 0 2 10 4\n", "135024"),
			reads("1 3 5 0 2 4\n1 0 0 2 10 5\n", "135024 1002105"),
			reads(five+"1 0 0 2 10\n", "02413 100210"),
			reads(eight+"1 0 0 1 2 1 6 12\n", "04752613"),
			reads("0 2 4 6 1 3 5\n1 0 0 1 2 1 6\n", "0246135 1001216"),
		},
		"isRowOfTotals, minShortfall": {
			reads(eight+"8 92 12 0 77 99\n", "04752613"),
			reads(eight+"8 92 12 0 77 99 55\n", "04752613 !2"),
			reads(eight+"8 92 1 0\n", "04752613 !2"),
		},
		"ProvesSize": {
			reads(strings.Repeat(five, 4096)+eight, strings.Repeat("02413 ", 4096)+"04752613"),
			reads(strings.Repeat(five, 4096)+"1 3 0 2", strings.Repeat("02413 ", 4096)+"!4097"),
		},
		"Close, minIllegible": {
			reads(four+strings.Repeat("1 x 0 2\n", 7), "1302 !2 !3 !4 !5 !6 !7 !8"),
			reads(four+strings.Repeat("1 x 0 2\n", 8), "?2"),
			reads("1 x 0 2\n", "?1"),
		},
	}.Check(t)
}

func TestRulesForLeftovers(t *testing.T) {
	const labelled, digits = "Best: " + eight, "15863724\n"
	ruletest.Rules{
		"hasMostQueens, maxLost": {
			reads(eight+"Next: 0 5 7 2 6 3 99\n", "04752613 !2"),
			reads(eight+"Next: 0 5 7 2 6 99\n", "04752613"),
			reads(eight+"Sizes: 3 4 5 6 7 8 99\n", "04752613"),
		},
		"minDistinct": {
			reads(four+"Next: 2 0 3\n", "1302 !2"),
			reads(four+"Next: 2 0 2\n", "1302"),
		},
		"mayFollowSlip, maxSlip": {
			reads(eight+"Next: 0 5 7 abcdefgh 6 3 1\n", "04752613 !2"),
			reads(eight+"Next: 0 5 7 abcdefghi 6 3 1\n", "04752613"),
			reads(eight+"Next: 0 5 7 a=6 3 1\n", "04752613"),
		},
		"standsApart": {
			reads("[[1,3,0,2],[2,0,3]]\n", "1302 !1"),
			reads("[1,3,0,2] took 2,0,3\n", "1302"),
		},
		"isShapeOfArray": {
			reads("[2, 4, 1, 3]\n(1, 4)\n", "1302"),
			reads("[2, 4, 1, 3]\n(1, 3)\n", "1302 !2"),
			reads("[2, 4, 1, 3]\n[1, 4]\n", "1302 !2"),
			reads("(2, 4, 1, 3)\n(1, 4)\n", "1302 !2"),
		},
		"startsAsBoardsDo, minRunWithOff": {
			reads(labelled+"Best: 0 5\n", "04752613 !2"),
			reads(labelled+"Best: 0 55\n", "04752613"),
			reads(labelled+"Best: 0 55 7\n", "04752613 !2"),
			reads(labelled+"Runs: 0 5\n", "04752613"),
		},
		"followsLabelOrSlip": {
			reads(labelled+"Best: x5 7\n", "04752613 !2"),
			reads(labelled+"Best: xy5 7\n", "04752613"),
		},
		"isOneQueen": {
			reads("a2 b4 c1 d3\na3\n", "1302 !2"),
			reads("a2 b4 c1 d3\nh9\n", "1302"),
		},
		"isBoardOfOne": {
			reads("Best: 1\nBest: 2413\nBest: 3142\n", "1302 2031"),
			reads("Best: 3\nBest: 2413\nBest: 3142\n", "!1 1302 2031"),
		},
		"startsDamagedDigits": {
			reads(digits+"1683x425\n", "04752613 !2"),
			reads(digits+"1699x425\n", "04752613"),
		},
		"areEnoughDigits": {
			reads(digits+"1683742 was last\n", "04752613 !2"),
			reads(digits+"168 were tried\n", "04752613"),
		},
		"isInLookalike": {
			reads(four+"Totals: 1 0 0 2 10 4 40\n", "1302"),
			reads(four+"Totals: 1 0 0 2 10 4 41\n", "1302 !2"),
		},
		"isCutLine": {
			reads("Solution 1: "+four+"Solut", "1302 !2"),
			reads("Solution 1: "+four+"Solut\n", "1302"),
			reads("Solution 1: "+four+"Done", "1302"),
		},
		"mayBeRule": {
			reads(ruletest.Draw("Q", "-", 1, 3, 0, 2)+"\n---", "?6"),
			reads(`["a", ".Q..","...Q","Q...","..Q."]`+"\n"+`["a`, "1302 !2"),
		},
		"opensNextBoard": {
			reads("[1,3,0,2], [\n", "1302 !1"),
			reads("[1,3,0,2] (the first\n", "1302"),
		},
	}.Check(t)
}

func TestRulesForRows(t *testing.T) {
	const framed = "| |Q| | |\n| | | |Q|\n|Q| | | |\n| | |Q| |\n\n"
	const legend, prose = "Legend: Q . . . is a row\n", "The Q is a queen\n"
	large := ruletest.Draw("Q", ".", 0, 2, 4, 6, 8, 10, 1, 3, 5, 7, 9) + "\n"
	ruletest.Rules{
		"isBanner, minMarksPerQueen": {
			reads(grid+"QQ.\n", "1302"),
			reads(grid+"QQ..\n", "1302 !6"),
		},
		"hasOnlyMarksInBrackets": {
			reads(`Output: [[".Q..","...Q","..Q."],["..Q.","Q...","...Q",".Q.."]]`+"\n", "!1 2031"),
			reads(grid+`The output: [".Q..","...Q","..Q."]`+"\n", "1302 !6"),
			reads(grid+`The legend: [".Q..","...Q","..Q." and so on]`+"\n", "1302"),
		},
		"hasMostOfBoard, minPercentOfBoard": {
			reads(large+"last QQ"+strings.Repeat(".", 81)+" of all\nand\n", "024681013579 !13"),
			reads(large+"last QQ"+strings.Repeat(".", 80)+" of all\nand\n", "024681013579"),
		},
		"minMarksPerOther": {
			reads(grid+"last .Q.....QQ\n", "1302 !6"),
			reads(grid+"final .Q.....QQ.\n", "1302"),
		},
		"isEmptyBoard": {
			reads(grid+`["....","....","....","...."]`+"\n", "1302 !6"),
			reads(grid+"................\n", "1302"),
		},
		"sharesLineWithBoard": {
			reads(grid+"1 3 0 2 Q\n", "1302"),
			reads(grid+"Q\n", "1302 !6"),
		},
		"isBareRow, maxOthersInMatrixRow": {
			reads(matrix+"7 7 0 1 0\n", "1302 !6"),
			reads(matrix+"7 7 7 0 1 0\n", "1302"),
		},
		"isBareQueen, hasQueenAndNoWord": {
			reads(ruletest.Draw("#", ".", 1, 3, 0, 2)+"\n.#\n", "1302 !6"),
			reads(ruletest.Draw("#", ".", 1, 3, 0, 2)+"\n#2\n", "1302"),
		},
		"isFullRow": {
			reads(grid+". . . .\n", "1302 !6"),
			reads(ruletest.Draw("Q ", "- ", 1, 3, 0, 2)+"\n- - - -\n", "1302"),
		},
		"mayBeBoardOfOne": {
			reads("Q.\n\nfor four\n"+grid, "1302"),
			reads("Q.\nand\nQ.\n\nfor four\n"+grid, "!1 1302"),
		},
		"isRowBesideWords, maxRowStep": {
			reads(grid+legend+"and\n"+legend, "1302 !6"),
			reads(grid+legend+"and\nand\n"+legend, "1302"),
		},
		"hasQueenBesideWords": {
			reads(grid+prose+prose+prose, "1302 !6"),
			reads(grid+prose+prose+"The Queen\n", "1302"),
		},
		"isEmptyFrame": {
			reads(framed+strings.Repeat("| | | | |\n", 3), "1302 !6"),
			reads(framed+strings.Repeat("| | | |\n", 3), "1302"),
		},
	}.Check(t)
}

func TestRulesForLoneNumbers(t *testing.T) {
	ruletest.Rules{
		"isLoneNumbers, maxLoneNumbers": {
			reads(four+otherFour+"4 2\n", "1302 2031"),
			reads(four+otherFour+"4 4 2\n", "1302 2031 !3"),
		},
		"countsBoards": {
			reads(eight+"2\n"+otherEight+"8 2\n", "04752613 05726314"),
			reads(eight+otherEight+"7 2\n", "04752613 05726314 !3"),
		},
		"isPreamble": {
			reads("4 3\n"+four, "1302"),
			reads(four+"4 3\n", "1302 !2"),
		},
		"TakesNumber": {
			reads("1\n3\n0\n2\n\n2\n0\n3\n1\n\n99\n", "1302 2031"),
			reads("1\n3\n0\n2\n\n2\n0\n3\n1\n\n1\n", "?11"),
			reads("0\n", "0"),
		},
		"BeforeRecord": {
			reads("15863724\n5\n16837425\n", "04752613 !2 05726314"),
			reads("15863724\n1\n16837425\n", "04752613 05726314"),
		},
		"AfterLast": {
			reads(four+otherFour+"2", "?3"),
			reads(four+otherFour+"2\n", "1302 2031"),
		},
	}.Check(t)
}
