package text

import "bytes"

var (
	// A grid's row may start with # too, and "# 5:" is a label. So # starts a comment
	// only before a word, or before numbers that no row of a matrix has.
	commentLine = Pattern(`^(//|% |# +\d+ +\d* *[2-9]|# +[2-9]\d* |[#%] .*([a-zA-Z][a-z]|[A-Z]{3}))`)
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
