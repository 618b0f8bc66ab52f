package notation

import (
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file reads the parameter files of CSPLib, which are in the language Essence:
//
//	letting n = 6
//	letting init = [[0,1]]
//	letting blocks = [[3,1], [6,6]]

var (
	// parameter matches what no title above a grid would say.
	parameter = text.Pattern(`(?i)^\W*(letting\s+(n|init|blocks)\b|language\s+essence)|\b(init|blocks?)\b"?\s*(=|:|be)?\s*[\[({][\s\[({]*(-?\d|[\])}]|$)|^\W*(init|blocks)\W*$`)

	// noParameter matches Essence's first line, and the domain of a matrix.
	noParameter    = text.Pattern(`(?i)^\s*language\b.*|\bint\s*\([^()]*\)`)
	parameterToken = text.Pattern(`-?[\pL\d_.]+|[^\s\pZ,;:="]`)
)

func (l puzzleLine) namesParameter() bool { return l.hasWord() && parameter().MatchString(l.text) }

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
	d.file.Notation = "CSPLib"
	var r parameterReader
	for _, line := range lines {
		for _, word := range parameterToken().FindAllString(noParameter().ReplaceAllString(strings.ToLower(line.text), ""), -1) {
			if word != "letting" && word != "be" {
				r.tokens = append(r.tokens, token{word, line.number})
			}
		}
	}
	seen := map[string]bool{}
	for name := r.take(); name != "" && err == nil; name = r.take() {
		switch {
		case seen[name]:
			err = board.InputErrorf("line %d: %s is given twice; a file holds one puzzle", r.last.line, name)
		case name == "n":
			d.file.N, err = r.size()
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

func (r *parameterReader) size() (int, error) {
	n, err := strconv.Atoi(r.take())
	if err != nil || n < 1 || n > board.MaxSize {
		return 0, r.unexpected("a size from 1 to " + strconv.Itoa(board.MaxSize))
	}
	return n, nil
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
