package notation

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
)

var (
	parameterStart = regexp.MustCompile(`(?i)^\W*(letting|language|n|init|blocks)\b`)

	// noParameter matches Essence's first line, and the domain of a matrix.
	noParameter    = regexp.MustCompile(`(?i)^language\b.*|\bint\s*\([^()]*\)`)
	parameterToken = regexp.MustCompile(`-?[\pL\d_.]+|[^\s\pZ,;:="]`)
)

// A token is a word, a number or a bracket of a parameter file.
type token struct {
	text string
	line int
}

// A parameterReader takes tokens from the front of its list.
type parameterReader struct {
	tokens []token
	last   token
}

// take returns the empty text at the end.
func (r *parameterReader) take() string {
	if len(r.tokens) == 0 {
		r.last.text = ""
		return ""
	}
	r.last, r.tokens = r.tokens[0], r.tokens[1:]
	return r.last.text
}

func (r *parameterReader) unexpected(want string) error {
	if r.last.text == "" {
		return board.InputErrorf("line %d: the file ends where %s should be; it may be cut short", r.last.line, want)
	}
	return board.InputErrorf("line %d: found %.20q where %s should be", r.last.line, r.last.text, want)
}

func readParameters(lines []puzzleLine) (d puzzleDraft, err error) {
	var r parameterReader
	for _, line := range lines {
		for _, text := range parameterToken.FindAllString(noParameter.ReplaceAllString(line.text, ""), -1) {
			if text = strings.ToLower(text); text != "letting" && text != "be" {
				r.tokens = append(r.tokens, token{text, line.number})
			}
		}
	}
	seen := map[string]bool{}
	for name := r.take(); name != "" && err == nil; name = r.take() {
		switch {
		case seen[name]:
			err = board.InputErrorf("line %d: %s is given twice; a file holds one puzzle", r.last.line, name)
		case name == "n":
			if d.n, err = strconv.Atoi(r.take()); err != nil || d.n < 1 || d.n > board.MaxPuzzleSize {
				err = r.unexpected("a size from 1 to " + strconv.Itoa(board.MaxPuzzleSize))
			}
		case name == "init":
			d.fixed, err = r.squares(0)
		case name == "blocks":
			d.blocked, err = r.squares(1)
		default:
			err = r.unexpected("n, init or blocks")
		}
		seen[name] = true
	}
	switch {
	case err != nil:
		return d, err
	case !seen["n"]:
		return d, board.InputErrorf("the file gives no size; add a line such as: letting n = 8")
	case len(seen) == 1:
		return d, board.InputErrorf("the file gives neither init nor blocks; it may be cut short")
	}
	return d, nil
}

// squares reads a list of pairs, each in brackets of its own.
func (r *parameterReader) squares(base int) (squares []writtenSquare, err error) {
	closing := map[string]string{"[": "]", "(": ")", "{": "}"}
	end := closing[r.take()]
	if end == "" {
		return nil, r.unexpected("a list such as [[1,2], [3,4]]")
	}
	for r.take() != end {
		s, pairEnd := writtenSquare{base: base, line: r.last.line}, closing[r.last.text]
		if pairEnd == "" {
			return nil, r.unexpected("a square such as [1,2], or the " + end + " that ends the list,")
		}
		if s.Row, err = strconv.Atoi(r.take()); err != nil {
			return nil, r.unexpected("a row")
		}
		if s.Col, err = strconv.Atoi(r.take()); err != nil {
			return nil, r.unexpected("a column")
		}
		if r.take() != pairEnd {
			return nil, r.unexpected("the " + pairEnd + " that ends a square")
		}
		squares = append(squares, s)
	}
	return squares, nil
}
