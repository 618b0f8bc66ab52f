package text

import (
	"bytes"
	"strings"
)

var (
	// A grid's row may start with # too, and "# 5:" is a label. So # starts a comment
	// only before a word, or before numbers that no row of a matrix has.
	commentLine = Pattern(`^(` + strings.Join([]string{
		`//`,                   // // the rest
		`% `,                   // % time elapsed: 0.12 s
		`# +\d+ +\d* *[2-9]`,   // # 1 3 0 2
		`# +[2-9]\d* `,         // # 92 in all
		`[#%] .*[a-zA-Z][a-z]`, // # try 0 1 2 3
		`[#%] .*[A-Z]{3}`,      // # CPU 0.5, unlike a row with the wide queen QQ
	}, "|") + `)`)
	// A comment may follow the last character of a board.
	commentTail = Pattern(`[\d\])}",;]\s+(//|[#%] [a-zA-Z]{2})`)
)

// withoutComment cuts a comment from the end of a line, or reports that all of it is one.
func withoutComment(line []byte) (text []byte, isComment bool) {
	hasSign := Contains(line, '#') || Contains(line, '%') || bytes.Contains(line, []byte("//"))
	if !hasSign || !Has(line, IsDigit) && !HasWord(line) {
		return line, false
	}
	if commentLine().Match(Trim(line)) {
		return nil, true
	}
	if at := commentTail().FindIndex(line); at != nil {
		line = line[:at[0]+1]
	}
	return line, false
}
