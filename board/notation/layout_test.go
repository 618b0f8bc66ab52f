package notation_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

const (
	firstGrid   = ". Q . .\n. . . Q\nQ . . .\n. . Q .\n"
	secondGrid  = ". . Q .\nQ . . .\n. . . Q\n. Q . .\n"
	firstMatrix = "0 1 0 0\n0 0 0 1\n1 0 0 0\n0 0 1 0\n"
	eightQueens = "0 4 7 5 2 6 1 3\n"
)

func TestReadKinds(t *testing.T) { checkReadings(t, kindReadings()) }

func kindReadings() []reading {
	return []reading{
		{"a SAT model", "SAT\n-1 2 -3 -4 -5 -6 -7 8 9 -10 -11 -12 -13 -14 15 -16 0\n", "1302"},
		{"a SAT model on lines", "s SATISFIABLE\nv -1 2 -3 -4 -5 -6 -7\nv 8 9 -10 -11 -12 -13 -14 15\nv -16 0\n", "1302"},
		{"a SAT model with a row too full", "1 2 -3 -4 -5 -6 -7 8 9 -10 -11 -12 -13 -14 15 -16 0\n", "!1"},
		{"bits", "1) 0100000110000010 (10 steps)\n2) 0010100000010100 (11 steps)\n", "1302 2031"},
		{"bits in rows", "0100 0001 1000 0010\n0010 0010 0001 0100\n", "1302 2231"},
		{"chessboard.js", `[{"b4":"wQ","d3":"wQ","a2":"wQ","c1":"wQ"},{"c4":"bQ","a3":"bQ","d2":"bQ","b1":"bQ"}]`, "1302 2031"},
		{"chessboard.js with a king", "{b4: 'wQ', d3: 'wQ', a2: 'wQ', c1: 'wQ'}\n{c4: 'wQ', a3: 'wK', d2: 'wQ', b1: 'wQ'}\n", "1302 !2"},
		{"index from 0, value from 1", "Q[0]=2, Q[1]=4, Q[2]=1, Q[3]=3,\n", "1302"},
		{"a solver's variables", "x[0,1] 1\nx[0,2] 0\nx[1,3] 1\nx[2,0] 1\nx[3,2] 1\n", "1302"},
		{"letters in pairs", "(a,2) (b,4) (c,1) (d,3)\n", "1302"},
		{"pairs run together", "(0,1),(1,3),(2,0),(3,2)(0,2),(1,0),(2,3),(3,1)\n", "1302 2031"},
		{"pairs between numbers", "1) (0,1) (1,3) (2,0) (3,2) (3 steps)\n", "1302"},
		{"a label that touches the list", "No.1:2 4 1 3\n", "1302"},
		{"digits in a table", "id,solution,steps\n1,2413,17\n2,3142,9\n", "1302 2031"},
		{"a prefix on each row", "12:00:01 INFO . Q . .\n12:00:01 INFO . . . Q\n12:00:02 INFO Q . . .\n12:00:02 INFO . . Q .\n", "1302"},
		{"a wide queen", "|   |<Q>|   |   |\n|   |   |   |<Q>|\n|<Q>|   |   |   |\n|   |   |<Q>|   |\n", "1302"},
		{"tall squares", "|.|Q|.|.|\n|.|.|.|.|\n|.|.|.|Q|\n|.|.|.|.|\n|Q|.|.|.|\n|.|.|.|.|\n|.|.|Q|.|\n|.|.|.|.|\n", "1302"},
		{"labelled, side by side", "4 . Q . .   4 . . Q .\n3 . . . Q   3 Q . . .\n2 Q . . .   2 . . . Q\n1 . . Q .   1 . Q . .\n", "1302 2031"},
		{"matrices in one frame", "|0 1 0 0|0 0 1 0|\n|0 0 0 1|1 0 0 0|\n|1 0 0 0|0 0 0 1|\n|0 0 1 0|0 1 0 0|\n", "1302 2031"},
		{"two sizes without a gap", firstGrid + "Q . . . .\n. . Q . .\n. . . . Q\n. Q . . .\n. . . Q .\n", "1302 02413"},
		{"a wrong board in two notations", "1 1 0 0\n0 0 0 0\n1 0 0 0\n0 0 1 0\n(0,0) (0,1) (2,0) (3,2)\n" + firstMatrix + "(0,1) (1,3) (2,0) (3,2)\n", "!1 1302"},
		{"a header that counts down, and sums", "time,q4,q3,q2,q1\n0.5,3,1,4,2\nTotal,30,10,40,20\n", "1302"},
		{"exponents in a matrix", "0E+00,1,0,0\n0E+00,0,0,1\n1E+00,0,0,0\n0E+00,0,1,0\n", "1302"},
		{"exponents", "1E+00,3,0,2\n", "1302"},
		{"null on the line of a board", "[[null,3,5,0,2,4],[2,5,1,4,0,3],[3,0,\"n/a\",1,5,2]]", "!1 251403 !1"},
		{"an empty field beside a grid", firstGrid + "2\t\n", "1302"},
		{"SAT models without a 0", "-1 2 -3 -4 -5 -6 -7 8 9 -10 -11 -12 -13 -14 15 -16\n-1 -2 3 -4 5 -6 -7 -8 -9 -10 -11 12 -13 14 -15 -16\n", "1302 2031"},
		{"a SAT model with a slip", "-1 2 -3 -4 -5 -6 -7 8 9 -10 -11 -12 -13 -14 15 -16 0\n-1 -2 3 -4 5 -6 -7 -8 -9 -10 -11 12 -13 41 -15 -16 0\n", "1302 !2"},
		{"a matrix of booleans on a line", "[[false,true,false,false],[false,false,false,true],[true,false,false,false],[false,false,true,false]]", "1302"},
		{"a counter before a flat matrix", "1) [0,1,0,0,0,0,0,1,1,0,0,0,0,0,1,0] (10 steps)\n", "1302"},
		{"decimal commas", "2,00;4,00;1,00;3,00\n", "1302"},
		{"a comment within brackets", "[1, 3,\n// the rest\n0, 2]\n", "1302"},
		{"three squares alone", "b4 d3 a2\n", "!1"},
		{"a legend", "Legend: Q . . . is a row\n" + firstGrid, "1302"},
		{"rules with a mark", strings.Repeat("---x---\n", 7) + "1 3 0 2\n", "1302"},
		{"a line of totals", eightQueens + "8 92 12 0\n", "04752613"},
		{"falling conflicts", eightQueens + "conflicts: 6 5 5 4 3 3 2 1 0\n", "04752613"},
	}
}

func TestReadNoMisreads(t *testing.T) { checkReadings(t, misreadings()) }

// misreadings are files that are easy to pass although they are wrong, or to fail
// although they are right.
func misreadings() []reading {
	return []reading{
		{"a stated size", "N = 6\n0 2 4 1 3\n", "!2"},
		{"a size on the first line", "6\n0 2 4 1 3\n", "!2"},
		{"a size in a title", "6 queens\n0 2 4 1 3\n", "!2"},
		{"a size in an object", `{"n":6,"solution":[0,2,4,1,3]}`, "!1"},
		{"the name of the puzzle", "The 8 queens puzzle\n1 3 0 2\n", "1302"},
		{"a count on the first line", "10\n0 2 4 1 3\n", "02413"},
		{"a counter called n", "n=1: 1 3 0 2\nn=2: 2 0 3 1\n", "1302 2031"},
		{"sizes after their boards", "1 3 0 2\nN=4: 2\n0 2 4 1 3\nN=5: 10\n", "1302 02413"},
		{"four queens on five columns", "| |Q| | | |\n| | | |Q| |\n|Q| | | | |\n| | |Q| | |\n\n| |Q| | |\n| | | |Q|\n|Q| | | |\n| | |Q| |\n", "!1 1302"},
		{"four queens on every other column", "..Q.....\n......Q.\nQ.......\n....Q...\n\n" + firstGrid, "!1 1302"},
		{"an empty board first", ". . . .\n. . . .\n. . . .\n. . . .\n\n" + firstGrid, "!1 1302"},
		{"an empty board without a gap", ". . . .\n. . . .\n. . . .\n. . . .\n" + firstGrid, "!1 1302"},
		{"a row cut to its index", ",0,1,2,3\n0,2,4,1,3\n1", "1302 !3"},
		{"the diagonal as a start", "Start: 0 1 2 3\nEnd: 1 3 0 2\n", "0123 1302"},
		{"a board off its edge that ends in a smaller solution", "[[0,4,7,5,2,6,1,3],[9,5,7,2,6,3,1,4]]", "04752613 95726314"},
		{"shrunk to three numbers", "1 3 0 2\n2 0 1\n", "1302 !2"},
		{"shrunk to three squares", "b4 d3 a2 c1\nc3 a2 b1\n", "1302 !2"},
		{"shrunk to three pairs", "(0,1) (1,3) (2,0) (3,2)\n(0,1) (1,2) (2,0)\n", "1302 !2"},
		{"shrunk to three ranks", "1Q2/3Q/Q3/2Q1\n1Q1/Q2/2Q\n", "1302 !2"},
		{"shrunk to three rows", firstGrid + "\n. Q .\nQ . .\n. . Q\n", "1302 !6"},
		{"shrunk to three rows of bits", "0100\n0001\n1000\n0010\n\n010\n100\n001\n", "1302 !6"},
		{"shrunk to three strings", `[".Q..","...Q","Q...","..Q."]` + "\n" + `[".Q.","Q..","..Q"]`, "1302 !2"},
		{"a break in a digit string", "15863724\n1683\n7425\n", "04752613 !2 !3"},
		{"N=1 with a label", "N=1\nSolution 1: [0]\nTotal: 1\n", "0"},
		{"N=1 with a label, in a series", "Solution 1: 0\nSolution 1: 1 3 0 2\nSolution 2: 2 0 3 1\n", "0 1302 2031"},
		{"a statistic that spells a solution", "Population size: 1302\n" + eightQueens, "04752613"},
		{"one that spells a solution of the size", "steps: 2413\n" + secondGrid, "2031"},
		{"two rows with an index", "1 2 4 1 3\n2 3 1 4 2\n", "1302 2031"},
	}
}

func TestEachRefusalNamesItsCauseOrCure(t *testing.T) {
	type options = notation.ReadOptions
	for _, c := range []struct {
		text, says string
		opts       options
		want       string
	}{
		{"1 3 0 2 2 0 3 1\n", "--size 4", options{Size: 4}, "1302 2031"},
		{"1 3 0 2 1\n", "--size", options{Size: 5}, "13021"},
		{"0 4 7 5 2 6 1 3 3\n0 5 7 2 6 3 1 4 5\n", "--size", options{Size: 8}, "04752613 05726314"},
		{"01000001100000100010100000010100\n", "boards of size 4", options{Format: notation.Bits, Size: 4}, "1302 2031"},
		{"0 1 0 0\n0 0 0 2\n3 0 0 0\n0 0 4 0\n", "--from grid", options{Format: notation.Grid}, "1302"},
		{"1 0 1 1\n1 1 1 0\n0 1 1 1\n1 1 0 1\n", "--queen 0", options{Queen: "0"}, "1302"},
		{"2 8 9 15\n", "--from dimacs", options{Format: notation.DIMACS}, "1302"},
		{"-1 2 -3 -4 -5 -6 -7 8 9 -10 -11 -12 -13 -14 15 -16 17 -18 0\n", "18 variables", options{Size: 4}, "1302"},
		{"1 3 0 2\nabdc\n", "letters", options{Match: `^\d.*`}, "1302"},
		{eightQueens + "cells: 0 9 18 27 36 45 54 63\n", "--from text", options{Format: notation.Text}, "04752613"},
		{"a: 15863724\na: 2057\na: 877\na: 99\na: 1999\n", "this is a solution", options{Match: `\d{8}`}, "04752613"},
		{"1 2\n3 0\n0 3\n2 1\n", "column by column", options{Format: notation.Pairs}, "3210"},
	} {
		if got := outcome(c.text, options{}); !strings.HasPrefix(got, "refused: ") || !strings.Contains(got, c.says) {
			t.Errorf("%q: got %q, want a refusal with %q", c.text, got, c.says)
		}
		if got := outcome(c.text, c.opts); got != c.want {
			t.Errorf("%q with %+v: got %q, want %q", c.text, c.opts, got, c.want)
		}
	}
}

func TestFlagsPinTheLayout(t *testing.T) {
	type options = notation.ReadOptions
	for _, c := range []struct {
		opts       options
		text, want string
	}{
		{options{Format: notation.Grid}, firstMatrix + "\n1 1 0 0\n0 0 0 0\n0 0 1 1\n0 0 0 0\n", "1302 !6"},
		{options{Format: notation.Grid}, firstGrid + "\n1 1 1 1\n1 1 1 0\n0 1 1 1\n0 0 0 0\n", "1302 !6"},
		{options{Format: notation.Digits}, "2413\n2 0 3 1\n", "1302"},
		{options{Format: notation.Digits, Size: 4}, "24133142\n", "1302 2031"},
		{options{Format: notation.Bits, Size: 4}, "010000011000\n0\n0\n1\n0\n0010\n", "1302 !6"},
		{options{Size: 4}, "1 3 0 2 2 0\n3 1\n", "1302 2031"},
		{options{Size: 8}, "b4 d5\n", "!1"},
		{options{Match: `^x (.*)`}, "x . Q . .\nother 1 2 3 4\nx . . . Q\nx Q . . .\nx . . Q .\n", "1302"},
		{options{Match: `=(.*)`}, "a=1 3 0 2\n2 0 3 1\nb=9 9 9 9\n", "1302 9999"},
		{options{Match: `(`}, "1 3 0 2\n", "refused: --match: error parsing regexp: missing closing ): `(`"},
		{options{Queen: "♜"}, strings.ReplaceAll(firstGrid, "Q", "♜"), "1302"},
		{options{Queen: "XX"}, "..XX....\n......XX\nXX......\n....XX..\n", "1302"},
		// A matcher that backtracks would never finish this.
		{options{Match: `^(?:(?:1 )*)*x|^q (.*)`}, strings.Repeat("1 ", 100000) + "\nq 1 3 0 2\n", "1302"},
	} {
		if got := outcome(c.text, c.opts); got != c.want {
			t.Errorf("%+v on %.80q: got %q, want %q", c.opts, c.text, got, c.want)
		}
	}
}

func TestPopulationsKeepTheirCount(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for range 600 {
		n := 4 + random.IntN(7)
		boards := make([]board.Board, 2+random.IntN(30))
		for i := range boards {
			if boards[i] = random.Perm(n); i > 0 && random.IntN(2) == 0 {
				boards[i] = slices.Clone(boards[random.IntN(i)])
			}
			for range random.IntN(3) {
				boards[i][random.IntN(n)] = random.IntN(n)
			}
		}
		if random.IntN(2) == 0 {
			slices.SortFunc(boards, slices.Compare)
		}
		text := write(t, notation.WriteOptions{Format: []notation.Format{notation.Text, notation.JSONL}[random.IntN(2)], Base: random.IntN(2)}, boards...)
		records, _, err := readAll(strings.NewReader(string(text)), notation.ReadOptions{})
		if err == nil && (len(records) != len(boards) || slices.ContainsFunc(records, func(r notation.Record) bool { return len(r.Board) != n })) {
			t.Errorf("got %v from\n%s", records, text)
		}
	}
}

// The short cuts and later samples start only after some thousands of lines.
func TestLongFilesReadAsShortOnesDo(t *testing.T) {
	const copies = 1200
	for _, c := range []struct{ each, tail string }{
		{firstGrid + "\n", ". . Q .\nQ . . .\n. . . Q\n\n" + secondGrid},
		{firstGrid + "\n", secondGrid + ". . Q .\n\n"},
		{firstGrid + "\n", ". . Q .\nQ . . .\n. . Q .\n. Q . .\n\n. Q . .\n"},
		{firstGrid + "\n", "Lists\n0 2 4 1 3\n0 3 1 4 2\n"},
		{firstGrid, secondGrid + ". Q . .\n"},
		{strings.Repeat("1 3 0 2\n", 4), "\nQ....\n..Q..\n....Q\n.Q...\n...Q.\n"},
		{strings.Repeat("1 3 0 2\n", 4), "2 0 3\n2 0 3 1\n"},
		{"1\n3\n0\n2\n", "2\n0\n3\n1\n"},
		{strings.Repeat("13524\n", 4), "2413\n3142\n"},
	} {
		verdicts := func(copies int) (boards []string) {
			records, _, err := readAll(strings.NewReader(strings.Repeat(c.each, copies)+c.tail), notation.ReadOptions{})
			if err != nil {
				t.Errorf("%q: %v", c, err)
			}
			for _, r := range records {
				boards = append(boards, r.Board.String())
			}
			return boards
		}
		short, perCopy := verdicts(2), len(verdicts(3))-len(verdicts(2))
		if long := verdicts(copies); len(long) != len(short)+(copies-2)*perCopy || !slices.Equal(long[len(long)-len(short):], short) {
			t.Errorf("%q: %d boards that end in %q, want them to end in %q", c, len(long), long[max(0, len(long)-len(short)):], short)
		}
	}
}
