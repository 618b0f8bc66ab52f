package sniff_test

import (
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/board/notation/internal/ruletest"
)

const (
	four, otherFour, five = ruletest.Four, ruletest.OtherFour, ruletest.Five
	eight, otherEight     = ruletest.Eight, ruletest.OtherEight
	grid, otherGrid       = ruletest.Grid, ruletest.OtherGrid
)

var reads, draw = ruletest.Reads, ruletest.Draw

func TestRulesForQueens(t *testing.T) {
	ruletest.Rules{
		"isRareMark, hasFewKinds": {
			reads(draw("R ", ". ", 1, 3, 0, 2), "1302"),
			reads(draw("7 ", ". ", 1, 3, 0, 2), "?"),
		},
		"widthsOf": {
			reads(draw("XXX", "...", 1, 3, 0, 2), "1302"),
			reads(draw("RR", "..", 1, 3, 0, 2), "?"),
		},
		"isBelievable, isNearlyBoard": {
			reads(draw("X", ".", 0, 0, 0, 1), "0001"),
			reads(draw("X", ".", 0, 0, 0, 0), "?"),
			reads(draw("Q", ".", 0, 0, 0, 0), "0000"),
		},
		"isSparseMatrix": {
			reads("1100\n0011\n1100\n0011\n\nand\n"+eight+otherEight, "!1 04752613 05726314"),
			reads("1110\n0111\n1110\n0111\n\nand\n"+eight, "04752613"),
		},
		"isRuleOnOneLine": {
			reads("+----+----+----+\n"+otherFour, "2031"),
			reads(strings.Repeat("+----+----+----+\n", 4)+otherFour, "2031"),
			reads(strings.Repeat("-+-----++-----+-\n", 4), "1302 1302 1302 1302"),
		},
		"isMatrixByChance": {
			reads("0 0 1 0\n0 1 1 0\n0 1 1 0\n0 1 1 1\n0 3 1 0\n1 2 0 0\n1 3 0 0\n1 3 2 1\n", "0010 0110 0110 0111 0310 1200 1300 1321"),
			reads("1 0 0 0\n0 1 0 0\n0 0 0 1\n0 0 1 0\n", "0132"),
		},
	}.Check(t)
}

func TestRulesForHeaders(t *testing.T) {
	ruletest.Rules{
		"mayStartWithHeader, maxHeaderStep": {
			reads("0,1,2,3\n\n1,3,0,2\n", "1302"),
			reads("0,1,2,3\n\n\n1,3,0,2\n", "0123 1302"),
		},
		"isAxisFromStart": {
			reads("1,2,3,4\n2,4,1,3\n", "?1"),
			reads("4,3,2,1\n2,4,1,3\n", "3210 1302"),
		},
		"isCSV": {
			reads("0;1;2;3\n1;3;0;2\n", "1302"),
			reads("0, 1, 2, 3\n1, 3, 0, 2\n", "0123 1302"),
		},
		"isPrintedByPandas": {
			reads("  0 1 2 3\n0 2 4 1 3\n", "1302"),
			reads("  0 1 2 3\n  1 3 0 2\n", "0123 1302"),
		},
	}.Check(t)
}

func TestRulesForWrapping(t *testing.T) {
	ruletest.Rules{
		"areFragmentsOf": {
			reads("0 4 7 5\n2 6 1 3\n0 5 7 2\n6 3 1 4\n0 0 0 0\n0 0 0 0\n", "04752613 05726314 00000000"),
			reads("0 1 3 2\n0 2 1 3\n0 2 3 1\n4 4 4 4\n", "0132 0213 0231 4444"),
		},
		"wrapsLargerBoards": {
			reads(four+"\n"+otherFour+"\n0 4 7 5 2\n6 1 3\n", "1302 2031 04752613"),
			reads(four+"\n"+otherFour+"\n0 4 7 5 2\n6 1 1\n", "1302 2031 !5 !6"),
		},
		"isCutBySize": {
			reads("1 3 0 2 2 0\n3 1\n", "1302 2031").With("", 4),
			reads("1 3 0 2 2 0\n3\n", "!1").With("", 4),
		},
		"makesWrongBoards": {
			reads("0\n0\n3\n2\n", "0032"),
			reads("0\n\n0\n\n3\n\n2\n", "?"),
			reads("0 4 7 5\n2 6 3 1\n", "04752631"),
		},
	}.Check(t)
}

func TestRulesForColumns(t *testing.T) {
	rows := func(before, after string) string {
		return before + "1 3 0 2" + after + "\n" + before + "2 0 3 1" + after + "\n"
	}
	ruletest.Rules{
		"maxLead": {
			reads(rows("50 60 ", ""), "1302 2031"),
			reads(rows("50 60 70 ", ""), "?"),
		},
		"maxTrail": {
			reads(rows("", " 50 60 70 80"), "1302 2031"),
			reads(rows("", " 50 60 70 80 90"), "?"),
		},
		"beats": {
			reads("50 1 0 3 2\n60 2 1 3 0\n", "1032 2130"),
			reads("50 1 1 3 2\n60 2 1 3 3\n", "501132 602133"),
		},
		"isDemandedBy": {
			reads("2 1 3 0 2\n", "1302").With("", 4),
			reads("1 3 0 2 2\n", "!1").With("", 4),
		},
		"isWorthIt, minGain": {
			reads("4 1 3 0 2\n5 2 0 3 1\n6 1 3 0 2\n", "1302 2031 1302"),
			reads("4 1 3 0 2\n5 2 0 3 1\n6 1 1 0 2\n", "41302 52031 61102"),
		},
		"castsDoubt, maxDoubted": {
			reads("1 3 0 2 2 2\n", "?1"),
			reads("1 3 0 2 2 2 2\n", "1302222"),
			reads("[1 3 0 2 2]\n", "13022"),
		},
		"isIndex": {
			reads("1 2 4 1 3\n2 3 1 4 2\n", "1302 2031"),
			reads("1 2 4 1 3\n3 3 1 4 2\n", "?1"),
		},
	}.Check(t)
}

func TestRulesForRoles(t *testing.T) {
	ruletest.Rules{
		"isProven, beyondChance": {
			reads(four+"Seed: 1357246\nSeed: 99\n", "1302 0246135"),
			reads(four+"Seed: 246135\nSeed: 99\n", "1302"),
		},
		"maxChancesPerFit": {
			reads("a: 15863724\na: 99\na: 99\n", "04752613"),
			reads("a: 15863724\na: 99\na: 99\na: 99\n", "?1"),
		},
		"fitsBoards": {
			reads(eight+"Next: 0 2 1 3\nNext: 0 3 1 2\nNext: 0 3 9 2\n", "04752613 0213 0312 0392"),
			reads(eight+"Runs: 0 2 2 3\nRuns: 0 3 3 2\n", "04752613"),
		},
		"hasOneQueenMoved": {
			reads(eight+"Solution: [1, 3, 1, 0, 2, 4]\n", "04752613 !2"),
			reads(eight+"[1, 3, 5, 1, 2, 4]\n", "04752613 !2"),
			reads(eight+"[1, 3, 5, 1, 3, 4]\n", "04752613"),
			reads(eight+"[0, 3, 6, 0, 2, 4]\n", "04752613"),
			reads(eight+"Attacks: [1, 3, 5, 1, 2, 4]\n", "04752613"),
		},
		"isIllegibleBoard": {
			reads("1Q2/3Q/Q3/2Q\n", "?1"),
			reads(four+"path 1Q2/3Q/Q3/2Q\n", "1302"),
		},
		"addsUpToBoards, isNamed": {
			reads("Board: 2214\n", "1103"),
			reads("Steps: 2214\n", "?"),
		},
		"fitsOften": {
			reads("Board: 2413\nBoard: 9999\n", "1302 8888"),
			reads("Board: 2413\nBoard: 9999\nBoard: 9999\n", "?"),
		},
		"isSpread, minSpreadDigits, hasUnlikelyDigits": {
			reads("Steps: 2461355\n", "2461355"),
			reads("Steps: 246133\n", "?"),
			reads("Steps: 2143\n", "1032"),
		},
		"isLongPermutations": {
			reads(four+"Steps: 2143657\n", "1302 1032546"),
			reads(four+"Steps: 214365\n", "1302"),
		},
		"belongsWithBoards": {
			reads(five+"Board: 25314\n", "02413 14203"),
			reads(five+"Steps: 25314\n", "02413"),
		},
		"hasSizeOfBoards": {
			reads(four+"Board: 3142\nBoard: 3141\n", "1302 2031 2030"),
			reads(five+"Board: 3142\nBoard: 3141\n", "02413"),
		},
		"isAllThereIs, minQueensPerOff": {
			reads("0 0 9 1\n", "0091"),
			reads("0 0 9 1 9 1 1\n", "?"),
			reads("0 9 9 9\n", "0999").With(notation.Text, 0),
		},
		"minIndexedRows": {
			reads("1 9 0 0\n2 9 2 0\n", "1900 2920"),
			reads("1 9 0 0\n2 9 2 0\n3 9 2 0\n", "?"),
		},
		"isBetterReadOtherwise, namesEachLine": {
			reads("col 1 row 3\ncol 2 row 1\ncol 4 row 4\ncol 4 row 2\n", "1303"),
			reads("7: 1\n7: 3\n7: 0\n7: 2\n", "1302"),
		},
	}.Check(t)
}

func TestRulesForCounters(t *testing.T) {
	const header = "gen best mean worst\n"
	ruletest.Rules{
		"isAxis, falls": {
			reads(four+"Conflicts: 3 2 2 0\nAxis: 0 1 2 3\n", "1302"),
			reads(four+"Conflicts: 3 1 2 0\n", "1302 3120"),
			reads(four+"Board 2: 3 2 2 0\nStart: 0 1 2 3\n", "1302 3220 0123"),
		},
		"isTableOfStatistics": {
			reads(four+header+"4 2 1 0\n5 10 2 0\n6 4 1 0\n", "1302"),
			reads(four+"N,all,unique,time (ms)\n4,2,1,0\n5,10,2,0\n6,4,1,0\n", "1302"),
			reads(four+"\n4 2 1 0\n5 10 2 0\n6 4 1 0\n", "1302 4210 51020 6410"),
		},
		"isCounters, minLogLines, maxCounterLength": {
			reads(eight+"0 5\n7 2\n6 6\n", "04752613"),
			reads(eight+"0 5\n7 2\n", "04752613 !2 !3"),
			reads(eight+"0 5 5\n7 2 2\n6 6 0\n", "04752613 !2 !3 !4"),
		},
	}.Check(t)
}

func TestRulesForSizes(t *testing.T) {
	ruletest.Rules{
		"mayBeCut, maxSizesOfOneRun": {
			reads(five+four, "02413 !2"),
			reads(five+four+otherFour, "02413 1302 2031"),
			reads(eight+five+four, "04752613 02413 1302"),
		},
		"hasSizeNear": {
			reads(four+"0 0 1 1 5 5\n", "1302 !2"),
			reads(four+"0 0 1 1 5 5 0 0 1 1 5 5 0 0 1 1\n", "1302 0011550011550011"),
		},
		"isUnfinishedBoard": {
			reads("b4 d5\n", "!1").With("", 8),
			reads("b4 d5\n", "?").With("", 4),
		},
		"isSmall": {
			reads("Solution: 0\n", "0").With("", 1),
			reads("Errors: 0\n", "?").With("", 1),
		},
		"isDrawnOne": {
			reads(grid+"\nOne\n[Q]\n", "1302 0"),
			reads(grid+"\nOne\nQ\n", "1302 !7"),
		},
		"isWrittenOne, opensSeries": {
			reads("[0]\n[1, 3, 0, 2]\n", "0 1302"),
			reads("[1]\n[1, 3, 0, 2]\n", "1302"),
			reads("0\n"+four+five, "0 1302 02413"),
			reads("0\n"+four, "1302"),
		},
		"isPrintedAs": {
			reads("Best: [0]\nBest: [1, 3, 0, 2]\n", "0 1302"),
			reads("Errors: [0]\nBest: [1, 3, 0, 2]\n", "1302"),
		},
		"followsSizeOne": {
			reads("[2, 4, 1, 3]\nN = 1\n[1]\n", "1302 0"),
			reads("[2, 4, 1, 3]\nand\n[1]\n", "1302 !3"),
		},
		"holdsOnly, statesSizeOf": {
			reads("N=1\nSolution 1: [0]\n", "0"),
			reads("N=1\nTotal: 1\n", "?"),
		},
		"hasNothingBut": {
			reads("[0]\n", "0"),
			reads("see [0]\n", "?"),
		},
	}.Check(t)
}

func TestRulesForClaims(t *testing.T) {
	ruletest.Rules{
		"bind": {
			reads("N=4\n"+four+"N=6\n"+five, "1302 !4"),
			reads("N=7\n"+four+"N=6\n"+five, "1302 02413"),
		},
		"hasSolutions": {
			reads("N=2\nN=3\nN=4\n"+four+"N=5\n"+five+"N=6\n0 3 1 4 2\n", "1302 02413 !8"),
		},
		"isPlain": {
			reads("N=6\n"+five, "!2"),
			reads("N=6, run 2\n"+five, "02413"),
		},
		"puzzleName": {
			reads("8 queens\n"+five, "02413"),
			reads("7 queens\n"+five, "!2"),
		},
		"maxPlainSize": {
			reads("size: 16\n"+five, "!2"),
			reads("size: 17\n"+five, "02413"),
		},
		"chooseFirstLine, maxFirstLineExcess": {
			reads("7\n"+five, "!2"),
			reads("8\n"+five, "02413"),
			reads("5\n"+strings.Repeat(four, 5), "1302 1302 1302 1302 1302"),
		},
	}.Check(t)
}

func TestRulesForBasesAndEchoes(t *testing.T) {
	const wrong, wrongBoard = "2 1 4 3\n", " 2143"
	ruletest.Rules{
		"vote, solutionVotes": {
			reads(four+strings.Repeat(wrong, 4), "1302"+strings.Repeat(wrongBoard, 4)),
			reads(four+strings.Repeat(wrong, 5), "02-11"+strings.Repeat(" 1032", 5)),
		},
		"areMeantToDiffer": {
			reads("Q[0]=2, Q[1]=4, Q[2]=1, Q[3]=3\n", "1302"),
			reads("(0,2) (1,4) (2,1) (3,3)\n", "?1"),
		},
		"listedTwice": {
			reads(four+otherFour+five+"2 4 1 3\n3 1 4 2\n", "1302 2031 02413 2413 3142"),
			reads(four+otherFour+"2 4 1 3\n3 1 4 2\n", "?3"),
		},
		"chooseEchoes": {
			reads(four+otherGrid+otherFour+grid, "1302 2031"),
			reads(five+draw("Q", ".", 1, 4, 2, 0, 3), "?1"),
		},
		"areSeparateRuns, minSizeGap": {
			reads("1 3 5 0 2 4\n"+ruletest.Grid, "135024 1302"),
			reads(five+ruletest.Grid, "?1"),
			reads("1 3 5 0 4 2\n"+ruletest.Grid, "?1"),
		},
		"shouldAgree": {
			reads(five+"b5 e4 c3 a2 d1\n", "02413 14203"),
			reads(five+"b5 e4 c3 a2 d1\n"+five+"b5 e4 c3 a2 d1\n", "?1"),
		},
	}.Check(t)
}

func TestRulesForWhatIsNotRead(t *testing.T) {
	const six = "1 3 5 0 2 4\n"
	queenLines := func(before string) string {
		return before + "0,1\n" + before + "1,3\n" + before + "2,0\n" + before + "3,2\n"
	}
	ruletest.Rules{
		"isSolutionAmongCounters": {
			reads(four+"a: 1357246\n"+strings.Repeat("a: 99\n", 3), "?2"),
			reads(four+"a: 246135\n"+strings.Repeat("a: 99\n", 3), "1302"),
		},
		"differsFromDrawing, areInStep": {
			reads("*      0\n  *    2\n    *  4\n *     1\n   *   3\n", "02413"),
			reads("*      0\n  *    2\n  *    4\n *     1\n   *   3\n", "?1"),
			reads("* 0\n* 2\n* 4\n* 1\n* 3\n", "02413"),
		},
		"lookOfRow": {
			reads(ruletest.Grid+"\n"+ruletest.Draw("1 ", "0 ", 0, 2, 4, 1, 3)[:44], "?9"),
			reads(ruletest.Grid+"\n"+ruletest.Draw("1 ", "0 ", 0, 2, 4, 1, 3)[:33], "1302"),
			reads(ruletest.Matrix+"\n-X--\n---X\nX---\n", "?8"),
			reads(ruletest.Matrix+"\n.Q..\n...Q\nQ...\n", "?8"),
			reads(ruletest.Matrix+"\n-X--\n---X\nX----\n", "1302"),
			reads(ruletest.Matrix+"\n->--\n--->\n>---\n", "1302"),
		},
		"addUnreadRow, minUnreadRows": {
			reads(four+"Q.\n.Q.\nQ\n", "?4"),
			reads(four+"Q.\n.Q.\nQuit\n", "1302"),
		},
		"runsDownColumns, minQueenLine, maxQueenLine": {
			reads(queenLines("9,"), "?1"),
			reads(queenLines("9,9,9,"), "?1"),
			reads(queenLines("9,9,9,9,"), "?"),
			reads(queenLines(""), "1302"),
		},
		"mayBeMatrix, hasOneOddValue": {
			reads("1 3 1 1\n1 1 1 3\n3 1 1 1\n", "?1"),
			reads("1 3 1 1\n1 1 1 3\n3 1 2 1\n", "1311 1113 3121"),
		},
		"runsTogether": {
			reads("1 3 0 2 2 0 3 1\n", "?1"),
			reads(eight+"1 3 0 2 2 0 3 1\n", "04752613 13022031"),
		},
		"mayBeMasks": {
			reads(four+"masks: 1 2 4 8\n", "?2"),
			reads(four+"threads: 1 2 4 8\n", "1302"),
		},
		"isWrongBoard": {
			reads("2 4 6 8 3 1 7 5\n1 1 2 4 8 8 2 4\n", "13572064 00137713"),
		},
		"mayBeSquareNumbers, minWrongSquareNumbers": {
			reads(six+"cells: 0 7 14 21 28 35\n", "?2"),
			reads(five+"cells: 0 6 12 18 24\n", "02413"),
			reads(grid+"cells: 1 7 8 14\n", "1302"),
		},
		"mayBeRunOfBits": {
			reads(four+"1"+strings.Repeat("0", 22)+"111\n", "?2"),
			reads(four+strings.Repeat("0", 20)+"1111\n", "1302"),
		},
		"hasLettersForColumns, spellsBoard, minLettersWithSlip": {
			reads(six+"b d f a c c\n", "?2"),
			reads(five+"b d a c c\n", "02413"),
			reads(four+"abcd\n", "1302"),
		},
		"hasRanksFirst, maxSearched": {
			reads(four+strings.Repeat("z", 4084)+" 1b 2d 3a 4c\n", "?2"),
			reads(four+strings.Repeat("z", 4085)+" 1b 2d 3a 4c\n", "1302"),
		},
	}.Check(t)
}
