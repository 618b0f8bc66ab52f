// Package parse reads statements under a layout. It gives boards, and hands the text
// that no board took to a [Weigher].
//
// It does not guess what a file is like: package sniff chooses the layout, and package weigh
// is the Weigher. Its grammar is fixed, and is the same for every file. In a few places the
// grammar asks whether some numbers are a permutation, to tell where a list ends; it never asks
// whether they are a solution. From one statement to the next it carries only the last header,
// an unfinished board, the last size, and the boards that may be shown again. It writes the
// layout in one place, learnBases, for a board that is longer than a sample.
//
// Take this statement:
//
//	Solution 7: [2, 4, 1, 3] after 1302 steps
//
// Reading it has three stages.
//
// A [Scanner] finds the numbers, and the gap before each: the text since the number
// before it. A program prints the same text between all the queens of a board, so a run
// of equal gaps is a list, and gaps that take turns are pairs. Here the scanner finds
// the list 2 4 1 3, and the digit string 1302. Each is a [Piece]: text in some notation,
// which may be a board, a part of one, or something that only looks so. The text before
// a piece is its label. The statement with its pieces is a [Passage]. Each notation has
// a file: lists.go, pairs.go, algebraic.go, digits.go, table.go, fen.go, truths.go,
// cells.go for a grid within one statement, and drawing.go for a grid on several lines.
//
// A [Parser] looks up the shape of each piece in the layout, and asks the Weigher about
// any that the layout leaves open. Here the list is a board and the digits are not. The
// assembler (assemble.go) joins boards that wrap over lines, cuts those that run
// together, and drops an index or statistics.
//
// Last, each board becomes a [Record] (record.go), with columns from 0. It is held to
// the size that is expected (size.go), and left out if it only shows an earlier board
// again (echo.go). Whether its queens attack each other is for the caller to check.
//
// plain.go, fast.go and shortcut.go add speed and no meaning: they do for the lines of
// a long, regular file what the stages above would.
package parse
