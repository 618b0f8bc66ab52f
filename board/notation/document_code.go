package notation

import (
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board/notation/internal/text"
	"github.com/nqueens/nqueens/board/notation/internal/unwrap"
)

// This file tells source code from output in a block of Markdown, so that
// "cols = [0, 0, 0, 0]" in a program is not judged as a board. The language that a
// fence names is no help: people label output "python" or "js" to have it coloured.

// onlyCode matches a line that programs have and their output does not.
var onlyCode = text.Pattern(`^\s*(?:` + strings.Join([]string{
	`(?:def|func|function|fn|fun|sub) +[\w.]+ *\(`, // def solve(n):
	`#include *[<"]`, // #include <stdio.h>
	`(?:import +[\w.]+(?: as \w+)?;?\s*$|from +[\w.]+ +import )`,           // import numpy as np
	`for +[\w, ]+ +in +[\w.]+(?:[(\[].*)?:\s*$`,                            // for row in range(n):
	`(?:for|while|if) *\(.*\) *\{\s*$`,                                     // if (ok) {
	`(?:public|private|static|void|int|bool|let|var|const)[ \[].*[;{]\s*$`, // int cols[4] = {0};
}, "|") + `)`)

// codeStatement matches a line that is code in a block that has code. Output can look
// the same, so alone it proves nothing.
var codeStatement = text.Pattern(`^\s*(?:` + strings.Join([]string{
	jump,                            // return [0, 0, 0, 0]
	`[\w.]+\([A-Za-z_'"].*\);?\s*$`, // print(solve([0, 0, 0, 0]))
	`[\w.]+\(\d*\);?\s*$`,           // solve(8)
}, "|") + `)`)

// jump is a statement that leaves a function or a loop, or stands in for its body.
const jump = `(?:return|yield|pass|break|continue)\b`

// endsFunction matches a jump. Where that is the last code, the block has only defined a
// function, so no output can stand right below it.
var endsFunction = text.Pattern(`^\s*` + jump)

// codeAssignment matches "cols = [0, 0, 0, 0]". Before code it is code too. After a call or a
// blank line it is read as output, as "best = [1, 3, 0, 2]" may be: to leave it out could
// hide a wrong board, which is worse than to fail a right file.
var codeAssignment = text.Pattern(`^[\w.]+ += `)

// splitOffCode cuts each block in two: the source code in it, if there is any,
// and what was printed. Code often has its output pasted below it, in the same block.
func splitOffCode(blocks []unwrap.Block) (printed, code []unwrap.Block) {
	for _, block := range blocks {
		first, end := findCode(block.Lines)
		if first == end {
			printed = append(printed, block)
			continue
		}
		code = append(code, unwrap.Block{First: block.Lines[first].Number, Last: block.Lines[end-1].Number})
		block.Lines = slices.Concat(block.Lines[:first], block.Lines[end:])
		printed = append(printed, block)
	}
	return printed, code
}

// findCode returns the range of a block's lines from its first line of code to its
// last. The range is empty unless some line can be nothing but code.
func findCode(lines []unwrap.Line) (first, end int) {
	isOnlyCode := func(line unwrap.Line) bool { return onlyCode().Match(line.Text) }
	isCode := func(line unwrap.Line) bool { return isOnlyCode(line) || codeStatement().Match(line.Text) }
	if !slices.ContainsFunc(lines, isOnlyCode) {
		return 0, 0
	}
	first = slices.IndexFunc(lines, func(line unwrap.Line) bool { return isCode(line) || codeAssignment().Match(line.Text) })
	for i, line := range lines {
		if isCode(line) {
			end = i + 1
		}
	}
	if endsFunction().Match(lines[end-1].Text) {
		for end < len(lines) && codeAssignment().Match(lines[end].Text) {
			end++
		}
	}
	return first, end
}
