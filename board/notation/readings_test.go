package notation_test

import (
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation"
)

// A reading is a file and its [outcome].
type reading struct{ name, text, want string }

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		if got := outcome(r.text, notation.ReadOptions{}); got != r.want {
			t.Errorf("%s: got %q, want %q, from\n%s", r.name, got, r.want, r.text)
		}
	}
}

func TestReadLists(t *testing.T) { checkReadings(t, listReadings()) }

func listReadings() []reading {
	return []reading{
		{"from 1", "2 4 1 3\n3 1 4 2", "1302 2031"},
		{"padded", "   1   3   0   2  \n   2   0   3   1\n", "1302 2031"},
		{"tabs", "1\t3\t0\t2\n2\t0\t3\t1\n", "1302 2031"},
		{"hyphens", "1-3-0-2\n2-0-3-1\n", "1302 2031"},
		{"dots", "1.3.0.2\n2.0.3.1\n", "1302 2031"},
		{"arrows", "1 -> 3 -> 0 -> 2\n2 -> 0 -> 3 -> 1\n", "1302 2031"},
		{"trailing commas", "1,3,0,2,\n2,0,3,1,\n", "1302 2031"},
		{"mixed separators", "0, 4 7 5, 2 6 1 3\n", "04752613"},
		{"two on a line", "1 3 0 2; 2 0 3 1\n", "1302 2031"},
		{"labels", "Solution 1: 1 3 0 2\nSolution 2: 2 0 3 1\nTotal: 2\n", "1302 2031"},
		{"label without colon", "Solution 1 1 3 0 2\nSolution 2 2 0 3 1\n", "1302 2031"},
		{"label with a total", "Solution 1 of 2: 1 3 0 2\nSolution 2/2: 2 0 3 1\n", "1302 2031"},
		{"label that completes a permutation", "0: 2 4 1 3\n", "1302"},
		{"size before the board", "N=4 1 3 0 2\n", "1302"},
		{"hash labels", "#4 1 3 0 2\n# 5: 2 0 3 1\n", "1302 2031"},
		{"numbered with a bracket", "1) 1 3 0 2\n2) 2 0 3 1\n", "1302 2031"},
		{"numbered with a dot", "1. 1 3 0 2\n2. 2 0 3 1\n", "1302 2031"},
		{"index on its own line", "1\n2 4 1 3\n2\n3 1 4 2\n", "1302 2031"},
		{"size and count first", "4\n2\n2 4 1 3\n3 1 4 2\n", "1302 2031"},
		{"size and count on a line", "4 2\n2 4 1 3\n3 1 4 2\n", "1302 2031"},
		{"count last", "2 4 1 3\n3 1 4 2\n2\n", "1302 2031"},
		{"words after the board", "1 3 0 2 valid\n2 0 3 1 (mirror)\n2 solutions in 0.01 s\n", "1302 2031"},
		{"comments", "# try 0 1 2 3\n// 3 2 1 0\n1 3 0 2 # first\n2 0 3 1 // 4 4 4 4\n", "1302 2031"},
		{"log", "2024-03-01 12:00:01,120 INFO start v1.2.3.4\n2024-03-01 12:00:02 1 3 0 2\n[12:00:03] found 2 0 3 1\n", "1302 2031"},
		{"statistics", "gen 5 best=[1, 3, 0, 2] fitness=6 steps: 1234\nhistory: [28, 27, 26, 28, 25]\ngen 9 best=[2, 0, 3, 1] fitness=6 steps: 77\n", "1302 2031"},
		{"table of totals", "1 3 0 2\n2 0 3 1\n\nN total\n1 1\n2 0\n3 0\n4 2\n5 10\n6 4\n", "1302 2031"},
		{"list of totals", "1 3 0 2\n2 0 3 1\nCounts: 1 0 0 2 10 4 40 92\n", "1302 2031"},
		{"title with a size", "Board 4 x 4\n4x4 board (4, 4)\n1 3 0 2\n", "1302"},
		{"title with an open bracket", "Solutions (all of them\n1 3 0 2\n", "1302"},
		{"Python", "[[1, 3, 0, 2], [2, 0, 3, 1]]", "1302 2031"},
		{"Python set of tuples", "{(1, 3, 0, 2), (2, 0, 3, 1)}", "1302 2031"},
		{"Python enumerate", "[(0, [1, 3, 0, 2]), (1, [2, 0, 3, 1])]", "1302 2031"},
		{"Python strings", "['1', '3', '0', '2']\n", "1302"},
		{"pprint", "[[1, 3, 0, 2],\n [2, 0, 3, 1]]\n", "1302 2031"},
		{"NumPy", "[[1 3 0 2]\n [2 0 3 1]]\nshape (2, 4)\n", "1302 2031"},
		{"NumPy floats", "array([[1., 3., 0., 2.],\n       [2., 0., 3., 1.]], dtype=float32)\n", "1302 2031"},
		{"NumPy scalars", "[np.int64(1), np.int64(3), np.int64(0), np.int64(2)]\n", "1302"},
		{"NumPy savetxt", "1.000000e+00 3.000000e+00 0.000000e+00 2.000000e+00\n", "1302"},
		{"NumPy wrapped", "[0 4 7 5\n 2 6 1 3]\n", "04752613"},
		{"MATLAB", "ans =\n\n     2     4     1     3\n     3     1     4     2\n\n", "1302 2031"},
		{"MATLAB literal", "S = [2 4 1 3; 3 1 4 2];\n", "1302 2031"},
		{"MATLAB literal on lines", "S = [2 4 1 3\n     3 1 4 2];\n", "1302 2031"},
		{"MATLAB wrapped", "q =\n\n  Columns 1 through 6\n\n  1  5  8  6  3  7\n\n  Columns 7 through 8\n\n  2  4\n", "04752613"},
		{"R", "[[1]]\n[1] 2 4 1 3\n\n[[2]]\n[1] 3 1 4 2\n", "1302 2031"},
		{"R wrapped", " [1] 1 5 8 6 3\n [6] 7 2 4\n", "04752613"},
		{"R matrix", "     [,1] [,2] [,3] [,4]\n[1,]    2    4    1    3\n[2,]    3    1    4    2\n", "1302 2031"},
		{"R dput", "list(c(2L, 4L, 1L, 3L), c(3L, 1L, 4L, 2L))", "1302 2031"},
		{"R Markdown", "## [1] 2 4 1 3\n", "1302"},
		{"Julia", "4-element Vector{Int64}:\n 2\n 4\n 1\n 3\n", "1302"},
		{"one number a line", "1\n3\n0\n2\n\n2\n0\n3\n1\n", "1302 2031"},
		{"wrapped without brackets", "0 4 7 5 2\n6 1 3\n0 5 7 2 6\n3 1 4\n", "04752613 05726314"},
		{"Lisp", "((2 4 1 3) (3 1 4 2))", "1302 2031"},
		{"Lisp with a tag", "(solution 2 4 1 3)\n#(3 1 4 2)\n", "1302 2031"},
		{"Prolog", "?- queens([1,2,3,4], Qs).\nQs = [2, 4, 1, 3] ;\nQs = [3, 1, 4, 2] ;\nfalse.\n", "1302 2031"},
		{"Prolog with Q", "Q = [2,4,1,3] ? ;\nQ = [3,1,4,2].\n", "1302 2031"},
		{"OCaml", "- : int list list = [[1; 3; 0; 2]; [2; 0; 3; 1]]\n[|1; 3; 0; 2|]", "1302 2031 1302"},
		{"Scala", "List(Vector(1, 3, 0, 2), Vector(2, 0, 3, 1))", "1302 2031"},
		{"Mathematica", "Out[3]= {{2, 4, 1, 3}, {3, 1, 4, 2}}", "1302 2031"},
		{"angle brackets", "<1, 3, 0, 2>\n<2, 0, 3, 1>\n", "1302 2031"},
		{"MiniZinc", "q = array1d(1..4, [2, 4, 1, 3]);\n----------\nq = [3, 1, 4, 2];\n----------\n==========\n% time elapsed: 0.12 s\n", "1302 2031"},
		{"JSON indented", "[\n  [\n    1,\n    3,\n    0,\n    2\n  ],\n  [\n    2,\n    0,\n    3,\n    1\n  ]\n]", "1302 2031"},
		{"JSON object", `{"n": 4, "count": 2, "solutions": [[1,3,0,2],[2,0,3,1]], "seconds": 0.5}`, "1302 2031"},
		{"JSON objects", "{\"id\":1,\"queens\":[1,3,0,2]}\n{\"id\":2,\"queens\":[2,0,3,1]}\n", "1302 2031"},
		{"JSON by number", `{"1": [1,3,0,2], "2": [2,0,3,1]}`, "1302 2031"},
		{"JSON strings", `["1 3 0 2", "2 0 3 1"]`, "1302 2031"},
		{"ConvertTo-Json", "[\r\n    {\r\n        \"value\":  [\r\n  1,\r\n  3,\r\n  0,\r\n  2\r\n ],\r\n        \"Count\":  4\r\n    }\r\n]\r\n", "1302"},
		{"YAML", "solutions:\n- [1, 3, 0, 2]\n- [2, 0, 3, 1]\n", "1302 2031"},
		{"YAML blocks", "- - 1\n  - 3\n  - 0\n  - 2\n- - 2\n  - 0\n  - 3\n  - 1\n", "1302 2031"},
		{"digits", "2413\n3142\n", "1302 2031"},
		{"digits from 0", "04752613\n05726314\n92 solutions\n", "04752613 05726314"},
		{"digits of N=10", "0257948136\n", "0257948136"},
		{"digits with labels", "Solution 1: 15863724\nSolution 2: 16837425\nnodes: 2057\n", "04752613 05726314"},
		{"digits with an index", "1 2413\n2 3142\n", "1302 2031"},
		{"digits in JSON", `["2413","3142"]`, "1302 2031"},
		{"dates", "1/2/23 3:04 PM\n02.03.2023 1:02\n1 3 0 2\n", "1302"},
		{"padded, with colons", "00:04:07:05:02:06:01:03\n", "04752613"},
		{"each in brackets", "[1][3][0][2]\n", "1302"},
		{"lettered", "A=2, B=4, C=1, D=3\n", "1302"},
		{"rows and columns", "rows: [0, 1, 2, 3] cols: [1, 3, 0, 2]\n", "1302"},
		{"names over the columns", "c1 c2 c3 c4\n2 4 1 3\n", "1302"},
		{"wide table of totals", "0 4 7 5 2 6 1 3\nN all unique time\n4 2 1 0.00\n5 10 2 0.00\n6 4 1 0.00\n", "04752613"},
		{"sizes in prose", "Solutions for 4, 5, 6, 7 and 8 queens\n0 4 7 5 2 6 1 3\n", "04752613"},
		{"totals as a list", "[1, 0, 0, 2, 10, 4, 40, 92]\n[0, 4, 7, 5, 2, 6, 1, 3]\n", "04752613"},
		{"PHP", "Array\n(\n    [0] => 1\n    [1] => 3\n    [2] => 0\n    [3] => 2\n)\n", "1302"},
		{"full-width", "１，３，０，２\n", "1302"},
		{"colours", "\x1b[32m1\x1b[0m \x1b[1;31m3\x1b[0m 0 2\n", "1302"},
		{"mixed sizes", "N=1\n[0]\nN=4\n[1,3,0,2]\nN=5\n[0,2,4,1,3]\n", "0 1302 02413"},
		{"falling sizes", "0 4 7 5 2 6 1 3\n1 3 0 2\n", "04752613 1302"},
		{"a real repeat", "1 3 0 2\n1 3 0 2\n", "1302 1302"},
	}
}

func TestReadTables(t *testing.T) { checkReadings(t, tableReadings()) }

func tableReadings() []reading {
	return []reading{
		{"Excel", "\ufeffsep=;\r\n\"1\";\"3\";\"0\";\"2\";;\r\n2;0;3;1;;\r\n;;;;;\r\n", "1302 2031"},
		{"Excel with a header", "Solutions;;;\nrow0;row1;row2;row3\n1;3;0;2\n2,00;0,00;3,00;1,00\nTotal;2;;\n", "1302 2031"},
		{"Export-Csv", "#TYPE System.Object\r\n\"row0\",\"row1\",\"row2\",\"row3\"\r\n\"1\",\"3\",\"0\",\"2\"\r\n", "1302"},
		{"pandas", ",0,1,2,3\n0,1,3,0,2\n1,2,0,3,1\n", "1302 2031"},
		{"pandas, one row from 1", ",0,1,2,3\n0,2,4,1,3\n", "1302"},
		{"pandas, shuffled", ",row0,row1,row2,row3\n4,1,3,0,2\n0,2,0,3,1\n", "1302 2031"},
		{"pandas without index", "0,1,2,3\n1.0,3.0,0.0,2.0\n2.0,0.0,3.0,1.0\n", "1302 2031"},
		{"pandas without header", "0,1,3,0,2\n1,2,0,3,1\n", "1302 2031"},
		{"pandas printed", "   0  1  2  3\n0  1  3  0  2\n1  2  0  3  1\n\n[2 rows x 4 columns]\n", "1302 2031"},
		{"pandas printed with names", "   row0  row1  row2  row3\n0  1  3  0  2\n1  2  0  3  1\n", "1302 2031"},
		{"pandas with lists", ",board\n0,\"[1, 3, 0, 2]\"\n1,\"[2, 0, 3, 1]\"\n", "1302 2031"},
		{"pandas with one column", ",0\n0,1 3 0 2\n1,2 0 3 1\n", "1302 2031"},
		{"R write.csv", "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",2,4,1,3\n\"2\",3,1,4,2\n", "1302 2031"},
		{"named columns", "id,q1,q2,q3,q4,conflicts,seconds\n7,2,4,1,3,0,0.5\n", "1302"},
		{"names with spaces", "Solution,Queen 1,Queen 2,Queen 3,Queen 4\n1,2,4,1,3\n", "1302"},
		{"letters for names", "id,a,b,c,d\n1,2,4,1,3\n2,3,1,4,2\n", "1302 2031"},
		{"a board in one cell", "id,board,time\n1,1 3 0 2,17\n2,\"2,0,3,1\",4\n", "1302 2031"},
		{"index and statistics", "1 0 4 7 5 2 6 1 3 28 0.25\n2 0 5 7 2 6 3 1 4 28 0.5\n", "04752613 05726314"},
		{"Markdown", "| # | Board |\n|---|---|\n| 1 | [1, 3, 0, 2] |\n| 2 | `2 0 3 1` |\n", "1302 2031"},
		{"Markdown columns", "| | 0 | 1 | 2 | 3 |\n|--:|--:|--:|--:|--:|\n| 0 | 1 | 3 | 0 | 2 |\n| 1 | 2 | 0 | 3 | 1 |\n", "1302 2031"},
		{"two files joined", "row0,row1,row2,row3\n1,3,0,2\nrow0,row1,row2,row3,row4\n0,2,4,1,3\n", "1302 02413"},
		{"a square a row", "solution,col,row\n1,1,0\n1,3,1\n1,0,2\n1,2,3\n2,2,0\n2,0,1\n2,3,2\n2,1,3\n", "1302 2031"},
	}
}

func TestReadSquares(t *testing.T) { checkReadings(t, squareReadings()) }

func squareReadings() []reading {
	return []reading{
		{"tuples", "[(0, 1), (1, 3), (2, 0), (3, 2)]\n[(0, 2), (1, 0), (2, 3), (3, 1)]\n", "1302 2031"},
		{"nested", "[[[0,1],[1,3],[2,0],[3,2]],[[0,2],[1,0],[2,3],[3,1]]]", "1302 2031"},
		{"any order", "(3,1) (1,2) (4,3) (2,4)\n", "1302"},
		{"wrapped", "(0,1) (1,3)\n(2,0) (3,2)\n(0,2) (1,0)\n(2,3) (3,1)\n", "1302 2031"},
		{"without brackets", "0,1 1,3 2,0 3,2\n", "1302"},
		{"numbered", "1: 0,1 1,3 2,0 3,2\n2: 0,2 1,0 2,3 3,1\n", "1302 2031"},
		{"a pair a line", "4\n1 2\n2 4\n3 1\n4 3\n\n1 3\n2 1\n3 4\n4 2\n", "1302 2031"},
		{"dict", "{0: 1, 1: 3, 2: 0, 3: 2}\n{3: 1, 0: 2, 1: 0, 2: 3}\n", "1302 2031"},
		{"JSON dict", `[{"0":1,"1":3,"2":0,"3":2},{"0":2,"1":0,"2":3,"3":1}]`, "1302 2031"},
		{"JSON records", `[{"row0":1,"row1":3,"row2":0,"row3":2},{"row0":2,"row1":0,"row2":3,"row3":1}]`, "1302 2031"},
		{"JSON records indented", "[\n {\n  \"row0\": \"1\",\n  \"row1\": \"3\",\n  \"row2\": \"0\",\n  \"row3\": \"2\"\n }\n]\n", "1302"},
		{"JSON squares", `[{"row":0,"col":1},{"row":1,"col":3},{"col":0,"row":2},{"row":3,"col":2}]`, "1302"},
		{"JSON squares indented", "[\n {\n  \"x\": 1,\n  \"y\": 0\n },\n {\n  \"x\": 3,\n  \"y\": 1\n },\n {\n  \"x\": 0,\n  \"y\": 2\n },\n {\n  \"x\": 2,\n  \"y\": 3\n }\n]\n", "1302"},
		{"clingo", "clingo version 5.6.2\nReading from queens.lp\nSolving...\nAnswer: 1\nqueen(1,2) queen(3,1) queen(2,4) queen(4,3)\nAnswer: 2\nqueen(2,1) queen(1,3) queen(4,2) queen(3,4)\nSATISFIABLE\n\nModels       : 2\nCalls        : 1\nTime         : 0.003s (Solving: 0.00s 1st Model: 0.00s Unsat: 0.00s)\nCPU Time     : 0.003s\n", "1302 2031"},
		{"Prolog", "S = [1/2, 2/4, 3/1, 4/3] ;\nS = [1-3, 2-1, 3-4, 4-2].\n", "1302 2031"},
		{"Lisp", "((0 . 1) (1 . 3) (2 . 0) (3 . 2))\n((queen 0 2) (queen 1 0) (queen 2 3) (queen 3 1))\n", "1302 2031"},
		{"row and column", "row 1 col 2\nrow 2 col 4\nrow 3 col 1\nrow 4 col 3\n", "1302"},
		{"prose", "Queen 1: placed at row 0 and column 1.\nQueen 2: placed at row 1 and column 3.\nQueen 3: placed at row 2 and column 0.\nQueen 4: placed at row 3 and column 2.\n", "1302"},
		{"queen and column", "Queen 0 is in column 1\nQueen 1 is in column 3\nQueen 2 is in column 0\nQueen 3 is in column 2\n", "1302"},
		{"row labels", "Row 1: 2\nRow 2: 4\nRow 3: 1\nRow 4: 3\n", "1302"},
		{"OR-Tools", "Solution 0, time = 0.01 s\nx0=1 x1=3 x2=0 x3=2\nSolution 1, time = 0.02 s\nx0=2 x1=0 x2=3 x3=1\n", "1302 2031"},
		{"Z3", "[Q_3 = 1,\n Q_1 = 2,\n Q_4 = 3,\n Q_2 = 4]\n", "1302"},
		{"array cells", "q[0] = 1\nq[1] = 3\nq[2] = 0\nq[3] = 2\n", "1302"},
		{"binary variables", "x_0_0 = 0.0\nx_0_1 = 1.0\nx_1_3 = 1.0\nx_2_0 = 1.0\nx_3_2 = 1.0\n", "1302"},
		{"numbered queens", "Q1 at (1,2)\nQ2 at (2,4)\nQ3 at (3,1)\nQ4 at (4,3)\n", "1302"},
		{"algebraic without spaces", "b4d3a2c1\n", "1302"},
		{"r1c1", "r1c2 r2c4 r3c1 r4c3\n", "1302"},
		{"algebraic", "1. a2 b4 c1 d3\n2. Qa3, Qb1, Qc4, Qd2\n", "1302 2031"},
		{"algebraic in JSON", `[["A2","B4","C1","D3"],["A3","B1","C4","D2"]]`, "1302 2031"},
		{"algebraic with figures", "♛a2 ♛b4 ♛c1 ♛d3\n", "1302"},
		{"FEN with a label", `[FEN "Q7/4Q3/7Q/5Q2/2Q5/6Q1/1Q6/3Q4 w - - 0 1"]`, "04752613"},
		{"EPD", "q7/4q3/7q/5q2/2q5/6q1/1q6/3q4 b - - id \"first\"; c0 \"valid\";\n", "04752613"},
	}
}

func TestReadGrids(t *testing.T) { checkReadings(t, gridReadings()) }

func gridReadings() []reading {
	return []reading{
		{"compact", ".Q..\n...Q\nQ...\n..Q.\n", "1302"},
		{"without blank lines", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n. . Q .\nQ . . .\n. . . Q\n. Q . .\n", "1302 2031"},
		{"between rules", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n-------\n. . Q .\nQ . . .\n. . . Q\n. Q . .\n-------\n", "1302 2031"},
		{"double spaced", ". Q . .\n\n. . . Q\n\nQ . . .\n\n. . Q .\n\n\n\n. . Q .\n\nQ . . .\n\n. . . Q\n\n. Q . .\n\n", "1302 2031"},
		{"stars", "- * - -\n- - - *\n* - - -\n- - * -\n", "1302"},
		{"X among O", "O X O O\nO O O X\nX O O O\nO O X O\n", "1302"},
		{"Q among X", "xQxx\nxxxQ\nQxxx\nxxQx\n", "1302"},
		{"another letter", "_ D _ _\n_ _ _ D\nD _ _ _\n_ _ D _\n", "1302"},
		{"hashes", ". # . .\n. . . #\n# . . .\n. . # .\n", "1302"},
		{"Q among zeros", "0 Q 0 0\n0 0 0 Q\nQ 0 0 0\n0 0 Q 0\n", "1302"},
		{"one among dots", ". 1 . .\n. . . 1\n1 . . .\n. . 1 .\n", "1302"},
		{"chequered", "# Q # .\n. # . Q\nQ . # .\n. # Q #\n", "1302"},
		{"Unicode", "□ ♛ □ ■\n■ □ ■ ♛\n♛ ■ □ ■\n■ □ ♛ □\n", "1302"},
		{"emoji", "⬜\ufe0f👑⬜\ufe0f⬛\ufe0f\n⬛\ufe0f⬜\ufe0f⬛\ufe0f👑\n👑⬛\ufe0f⬜\ufe0f⬛\ufe0f\n⬛\ufe0f⬜\ufe0f👑⬜\ufe0f\n", "1302"},
		{"colours", "\x1b[47m·\x1b[0m \x1b[31m♕\x1b[0m \x1b[47m·\x1b[0m \x1b[47m·\x1b[0m\n\x1b[47m·\x1b[0m \x1b[47m·\x1b[0m \x1b[47m·\x1b[0m \x1b[31m♕\x1b[0m\n\x1b[31m♕\x1b[0m \x1b[47m·\x1b[0m \x1b[47m·\x1b[0m \x1b[47m·\x1b[0m\n\x1b[47m·\x1b[0m \x1b[47m·\x1b[0m \x1b[31m♕\x1b[0m \x1b[47m·\x1b[0m\n", "1302"},
		{"framed", "+---+---+---+---+\n|   | Q |   |   |\n+---+---+---+---+\n|   |   |   | Q |\n+---+---+---+---+\n| Q |   |   |   |\n+---+---+---+---+\n|   |   | Q |   |\n+---+---+---+---+\n", "1302"},
		{"framed and chequered", "+---+---+---+---+\n|   |#Q#|   |###|\n+---+---+---+---+\n|###|   |###|#Q#|\n+---+---+---+---+\n|#Q#|###|   |###|\n+---+---+---+---+\n|###|   |#Q#|   |\n+---+---+---+---+\n", "1302"},
		{"box drawing", "    a   b   c   d\n  ├───┼───┼───┼───┤\n4 │   │ ♛ │   │   │ 4\n  ├───┼───┼───┼───┤\n3 │   │   │   │ ♛ │ 3\n  ├───┼───┼───┼───┤\n2 │ ♛ │   │   │   │ 2\n  ├───┼───┼───┼───┤\n1 │   │   │ ♛ │   │ 1\n  ├───┼───┼───┼───┤\n", "1302"},
		{"outer frame", "+---------+\n| . Q . . |\n| . . . Q |\n| Q . . . |\n| . . Q . |\n+---------+\n", "1302"},
		{"boxes", "[ ][Q][ ][ ]\n[ ][ ][ ][Q]\n[Q][ ][ ][ ]\n[ ][ ][Q][ ]\n", "1302"},
		{"numbered axes", "  1 2 3 4\n4 . Q . .\n3 . . . Q\n2 Q . . .\n1 . . Q .\n  1 2 3 4\n", "1302"},
		{"compact with axes", "  1234\n4 .Q..\n3 ...Q\n2 Q...\n1 ..Q.\n", "1302"},
		{"row captions", "Row 4: . Q . .\nRow 3: . . . Q\nRow 2: Q . . .\nRow 1: . . Q .\n", "1302"},
		{"Markdown", "|   | a | b | c | d |\n|---|---|---|---|---|\n| 4 |   | Q |   |   |\n| 3 |   |   |   | Q |\n| 2 | Q |   |   |   |\n| 1 |   |   | Q |   |\n", "1302"},
		{"CSV with empty cells", ",Q,,\n,,,Q\nQ,,,\n,,Q,\n", "1302"},
		{"Python rows", "['.', 'Q', '.', '.']\n['.', '.', '.', 'Q']\n['Q', '.', '.', '.']\n['.', '.', 'Q', '.']\n", "1302"},
		{"NumPy characters", "[['.' 'Q' '.' '.']\n ['.' '.' '.' 'Q']\n ['Q' '.' '.' '.']\n ['.' '.' 'Q' '.']]\n", "1302"},
		{"booleans", "[False, True, False, False]\n[False, False, False, True]\n[True, False, False, False]\n[False, False, True, False]\n", "1302"},
		{"matrix", "0 1 0 0\n0 0 0 1\n1 0 0 0\n0 0 1 0\n0 0 1 0\n1 0 0 0\n0 0 0 1\n0 1 0 0\n", "1302 2031"},
		{"compact matrix", "0100\n0001\n1000\n0010\n", "1302"},
		{"matrix in brackets", "[[[0,1,0,0],[0,0,0,1],[1,0,0,0],[0,0,1,0]]]", "1302"},
		{"NumPy matrix", "[[0. 1. 0. 0.]\n [0. 0. 0. 1.]\n [1. 0. 0. 0.]\n [0. 0. 1. 0.]]\n", "1302"},
		{"matrix with axes", "  0 1 2 3\n0 0 1 0 0\n1 0 0 0 1\n2 1 0 0 0\n3 0 0 1 0\n", "1302"},
		{"matrix from pandas", ",0,1,2,3\n0,0,1,0,0\n1,0,0,0,1\n2,1,0,0,0\n3,0,0,1,0\n", "1302"},
		{"flat matrix", "q = array2d(1..4, 1..4, [0,1,0,0,0,0,0,1,1,0,0,0,0,0,1,0]);\n", "1302"},
		{"LeetCode", "Input: n = 4\nOutput: [[\".Q..\",\"...Q\",\"Q...\",\"..Q.\"],[\"..Q.\",\"Q...\",\"...Q\",\".Q..\"]]\n", "1302 2031"},
		{"LeetCode on lines", "[\n [\".Q..\",  // Solution 1\n  \"...Q\",\n  \"Q...\",\n  \"..Q.\"],\n\n [\"..Q.\",\n  \"Q...\",\n  \"...Q\",\n  \".Q..\"]\n]\n", "1302 2031"},
		{"LeetCode indented", "[\n  [\n    \".Q..\",\n    \"...Q\",\n    \"Q...\",\n    \"..Q.\"\n  ]\n]\n", "1302"},
		{"LeetCode in Java", "[[.Q.., ...Q, Q..., ..Q.], [..Q., Q..., ...Q, .Q..]]", "1302 2031"},
		{"LeetCode in Go", "[[.Q.. ...Q Q... ..Q.] [..Q. Q... ...Q .Q..]]", "1302 2031"},
		{"LeetCode for N=1", `[["Q"]]`, "0"},
		{"one string", `{"board": ".Q..\n...Q\nQ...\n..Q."}`, "1302"},
		{"spaces for empty squares", " Q\n   Q\nQ\n  Q\n", "1302"},
		{"chequered with spaces", "No. 1\n-----\n.Q. \n . Q\nQ . \n .Q.\n\nNo. 2\n-----\n. Q \nQ. .\n. .Q\n Q .\n", "1302 2031"},
		{"only inner lines", "   | Q |   |   \n---+---+---+---\n   |   |   | Q \n---+---+---+---\n Q |   |   |   \n---+---+---+---\n   |   | Q |   \n", "1302"},
		{"numbered queens", ". Q1 . .\n. . . Q2\nQ3 . . .\n. . Q4 .\n", "1302"},
		{"X among zeros", "0 X 0 0\n0 0 0 X\nX 0 0 0\n0 0 X 0\n", "1302"},
		{"between dotted rules", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n............\n. . Q .\nQ . . .\n. . . Q\n. Q . .\n", "1302 2031"},
		{"flat strings", ".Q.....QQ.....Q.\n..Q.Q......Q.Q..\n", "1302 2031"},
		{"side by side", ". Q . .    . . Q .\n. . . Q    Q . . .\nQ . . .    . . . Q\n. . Q .    . Q . .\n", "1302 2031"},
	}
}

func TestReadTwins(t *testing.T) { checkReadings(t, twinReadings()) }

func twinReadings() []reading {
	return []reading{
		{"list, then grid", "Solution 1: [1, 3, 0, 2]\n. Q . .\n. . . Q\nQ . . .\n. . Q .\n\nSolution 2: [2, 0, 3, 1]\n. . Q .\nQ . . .\n. . . Q\n. Q . .\n", "1302 2031"},
		{"ranks from the bottom", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n(2, 4, 1, 3)\n. . Q .\nQ . . .\n. . . Q\n. Q . .\n(3, 1, 4, 2)\n", "1302 2031"},
		{"three notations", "1 3 0 2\nb4 d3 a2 c1\n. Q . .\n. . . Q\nQ . . .\n. . Q .\n2 0 3 1\nc4 a3 d2 b1\n. . Q .\nQ . . .\n. . . Q\n. Q . .\n", "1302 2031"},
		{"on one line", "1: 2 4 1 3  b4 d3 a2 c1\n", "1302"},
		{"with two bases", "2413 [1, 3, 0, 2]\n3142 [2, 0, 3, 1]\n", "1302 2031"},
		{"in sections", "1 3 0 2\n2 0 3 1\n\n. Q . .\n. . . Q\nQ . . .\n. . Q .\n\n. . Q .\nQ . . .\n. . . Q\n. Q . .\n", "1302 2031"},
		{"only the first drawn", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n\n1 3 0 2\n2 0 3 1\n", "1302 2031"},
		{"in one object", `[{"cols":[1,3,0,2],"grid":[".Q..","...Q","Q...","..Q."]},{"cols":[2,0,3,1],"grid":["..Q.","Q...","...Q",".Q.."]}]`, "1302 2031"},
		{"repeated in both", "1 3 0 2\n. Q . .\n. . . Q\nQ . . .\n. . Q .\n1 3 0 2\n. Q . .\n. . . Q\nQ . . .\n. . Q .\n", "1302 1302"},
		{"repeated in one", "1 3 0 2\n. Q . .\n. . . Q\nQ . . .\n. . Q .\n1 3 0 2\n", "1302 1302"},
		{"disagreeing", "1 3 0 2\n. Q . .\n. . . Q\nQ . . .\n. . Q .\n2 0 3 1\n. Q . .\n. . . Q\nQ . . .\n. . Q .\n", "1302 2031 !7"},
		{"different boards", "0 4 7 5 2 6 1 3\nQ7/5Q2/7Q/2Q5/6Q1/3Q4/1Q6/4Q3\n", "04752613 05726314"},
	}
}

func TestReadDamage(t *testing.T) { checkReadings(t, damageReadings()) }

func damageReadings() []reading {
	return []reading{
		{"a letter", "0 4 7 5 2 6 1 3\n0 4 7 x 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a word", "0 4 7 5 2 6 1 3\n0 4 7 five 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"two letters", "0 4 7 5 2 6 1 3\n0 4 x x 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a letter last", "0 4 7 5 2 6 1 3\n0 4 7 5 2 6 1 x\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a letter first", "0 4 7 5 2 6 1 3\nx 4 7 5 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a letter in a number", "0 4 7 5 2 6 1 3\n0 4 7 5x 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a question mark", "0 4 7 5 2 6 1 3\n0 4 7 ? 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a dash", "0 4 7 5 2 6 1 3\n0 4 7 - 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a negative number", "0 4 7 5 2 6 1 3\n0 4 7 -5 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a fraction", "0 4 7 5 2 6 1 3\n0 4 7 5.5 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a huge number", "0 4 7 5 2 6 1 3\n0 4 7 99999999999999999999 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a lost number", "0 4 7 5 2 6 1 3\n0 4 7 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a lost space", "0 4 7 5 2 6 1 3\n0 4 75 2 6 1 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"an extra number", "0 4 7 5 2 6 1 3\n0 4 7 5 2 6 1 3 3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"three numbers", "0 4 7 5 2 6 1 3\n0 4 7\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"two numbers", "0 4 7 5 2 6 1 3\n0 4\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"one number", "0 4 7 5 2 6 1 3\n0\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"an empty cell", "0 4 7 5 2 6 1 3\n0,4,7,,2,6,1,3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"null", "0 4 7 5 2 6 1 3\n[0,4,7,5,2,6,1,null]\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a spreadsheet error", "0 4 7 5 2 6 1 3\n#N/A,4,7,5,2,6,1,3\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"null first", "0 4 7 5 2 6 1 3\n[null,4,7,5,2,6,1,3]\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"an ellipsis", "0 4 7 5 2 6 1 3\n[0, 4, 7, ..., 6, 1, 3]\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"never opened", "0 4 7 5 2 6 1 3\n0, 4, 7, 5, 2, 6, 1, 3]\n0 5 7 2 6 3 1 4\n", "04752613 !2 05726314"},
		{"a column off the board", "0 4 7 5 2 6 1 3\n0 4 7 5 2 6 1 9\n0 5 7 2 6 3 1 4\n", "04752613 04752619 05726314"},
		{"all in one column", "0 4 7 5 2 6 1 3\n0 0 0 0 0 0 0 0\n0 5 7 2 6 3 1 4\n", "04752613 00000000 05726314"},
		{"the other base", "0 4 7 5 2 6 1 3\n1 5 8 6 3 7 2 4\n0 5 7 2 6 3 1 4\n", "04752613 15863724 05726314"},
		{"the diagonal", "0 1 2 3\n1 3 0 2\n", "0123 1302"},
		{"the diagonal under a header", "row0,row1,row2,row3\n0,1,2,3\n1,3,0,2\n", "0123 1302"},
		{"a first column that rises by chance", "3 2 4 1 3\n4 2 0 3 1\n", "32413 42031"},
		{"the diagonal alone", "0,1,2,3\n", "0123"},
		{"cut to a smaller solution", "0 2 4 1 3\n1 3 0 2\n", "02413 !2"},
		{"squares cut to a smaller solution", "(0,0)(1,2)(2,4)(3,1)(4,3)\n(0,1)(1,3)(2,0)(3,2)\n", "02413 !2"},
		{"a bracket never closed", "[0, 2, 4, 1, 3]\n[1, 3, 0, 2\n[0, 3, 1, 4, 2]\n", "02413 !2 03142"},
		{"JSON cut between boards", "[\n[1,3,0,2],\n", "1302 !1"},
		{"cut in the label", "Solution 1: 1 3 0 2\nSolut", "1302 !2"},
		{"a short row under a header", "row0,row1,row2,row3,row4\n1,3,0,2\n0,2,4,1,3\n", "!2 02413"},
		{"words under a header", "row0,row1,row2,row3\n1,3,0,2\nno,such,a,board\n", "1302 !3"},
		{"a short list on the same line", "[[1,3,0,2],[2,0,3]]", "1302 !1"},
		{"a long row under a header", "row0,row1,row2,row3\n1,3,0,2,4\n2,0,3,1\n", "!2 2031"},
		{"a short row beside an index", "1 0 4 7 5 2 6 1 3\n2 0 5 7 2 6 3 1 4\n3 0 6\n", "04752613 05726314 !3"},
		{"digits with a letter", "15863724\n1683x425\n", "04752613 !2"},
		{"digits cut", "15863724\n168\n", "04752613 !2"},
		{"digits cut later", "15863724\n168374\n", "04752613 !2"},
		{"numbered digits", "1: 246135\n2: 332514\n3: 415263\n4: 531642\n", "135024 !2 304152 420531"},
		{"numbered digits, many damaged", "1: 246135\n2: 332514\n3: 332514\n4: 332514\n5: 332514\n6: 531642\n", "135024 !2"},
		{"digits repeated", "2413\n3342\n", "1302 2231"},
		{"a square missing", "(0,1) (1,3) (2,0) (3,2)\n(0,2) (1,0) (3,1)\n", "1302 !2"},
		{"two squares in a row", "(0,1) (0,3) (2,0) (3,2)\n", "!1"},
		{"a square damaged", "b4 d3 a2 c1\nc4 a3 ?? b1\n", "1302 !2"},
		{"a grid without a row", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n\n. . Q .\nQ . . .\n. Q . .\n", "1302 !6"},
		{"a grid with an extra row", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n. . Q .\n", "1302 !5"},
		{"a grid cut to one queen", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n\nQ\n", "1302 !6"},
		{"a grid without a queen", ". Q . .\n. . . Q\n. . . .\n. . Q .\n", "!1"},
		{"a grid of dashes without a queen", "- Q - -\n- - - Q\n- - - -\n- - Q -\n", "!1"},
		{"a grid without queens", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n\n. . . .\n. . . .\n. . . .\n. . . .\n", "1302 !6"},
		{"a grid with two queens in a row", ". Q . .\n. . . Q\nQ . Q .\n. . Q .\n", "!1"},
		{"a grid with a stray mark", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n\n. . Q .\nQ . * .\n. . . Q\n. Q . .\n", "1302 !6"},
		{"a ragged grid", ". Q . .\n. . . Q\nQ . . .\n. . Q .\n\n. . Q .\nQ . .\n. . . Q\n. Q . .\n", "1302 !6"},
		{"a matrix without a row", "0 1 0 0\n0 0 0 1\n1 0 0 0\n0 0 1 0\n\n0 0 1 0\n1 0 0 0\n0 0 0 1\n", "1302 !6"},
		{"a FEN with a rook", "1Q2/3Q/Q3/2Q1\n2Q1/R3/3Q/1Q2\n", "1302 !2"},
		{"a FEN cut", "1Q2/3Q/Q3/2Q1\n2Q1/Q3/3Q/1Q\n", "1302 !2"},
		{"a FEN cut to one row", "1Q2/3Q/Q3/2Q1\n2Q1\n", "1302 !2"},
	}
}

func TestReadRefuses(t *testing.T) {
	for _, r := range refusals() {
		if got := outcome(r.text, notation.ReadOptions{}); !strings.HasPrefix(got, "refused: ") || !strings.Contains(got, r.want) {
			t.Errorf("%s: got %q, want a refusal with %q", r.name, got, r.want)
		}
	}
}

func refusals() []reading {
	return []reading{
		{"prose", "There are 92 solutions for 8 queens.\n", "no board found"},
		{"a footnote", "see [1]\n", "no board found"},
		{"R without a board", "[1] TRUE\n", "no board found"},
		{"a total", "92\n", "no board found"},
		{"a labelled 1", "Solutions: 1\n", "no board found"},
		{"only damage", "0 4 7 x 2 6 1 3\n", "line 1: item 4"},
		{"junk after a solution", "1 3 0 2 x 5\n", "line 1: item 5"},
		{"only an open list", "[1, 3, 0, 2", "line 1: a bracket is never closed"},
		{"spaces for empty squares, two in a column", " Q\n   Q\nQ\nQ\n", "no whole board"},
		{"numbers for queens", "0 7 0 0\n0 0 0 7\n7 0 0 0\n0 0 7 0\n", "--from text"},
		{"0 for queens", "1 0 1 1\n1 1 1 0\n0 1 1 1\n1 1 0 1\n", "--from text"},
		{"mostly damage", "1 3 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n1 x 0 2\n", "most of the file"},
		{"brackets alone", "[]<>[][]\n", "no board found"},
		{"index or queen", "1 0 4 7 5 2 6 1 3\n", "--size"},
		{"index or corner queen", "0,2,4,1,3\n1,3,1,4,2\n", "--size"},
		{"a column of zeros", "1,3,0,2,0\n2,0,3,1,0\n", "--size"},
		{"boards run together", "1 3 0 2 2 0 3 1\n", "run together"},
		{"a table by columns", `{"row0":{"0":1,"1":2},"row1":{"0":3,"1":0}}`, "column by column"},
		{"two bases", "(1,1) (2,3) (3,0) (4,2)\n", "--base 0"},
		{"a zero byte", "1 3 0 2\n\x00\n", "line 2: a zero byte"},
	}
}
