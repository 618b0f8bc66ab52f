package parse

import (
	"bytes"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file holds the short cuts for long files. Each takes raw lines that are just
// like those of the last board, and does what the general path did with those.

// AddRaw takes a line as the file has it, if there is a short cut for it.
func (p *Parser) AddRaw(line []byte, number int) bool {
	if p.plainStyle.separator != 0 {
		return p.addPlain(line, number)
	}
	return p.addRow(line, number)
}

// learnPlain notes whether a statement was a plain list, and was read as one board.
func (p *Parser) learnPlain(s *text.Statement, recordsBefore int) {
	p.plainStyle = plainStyle{}
	isAlone := p.isIdle() && len(p.Notations) == 1 && p.Records == recordsBefore+1
	if isAlone && p.record.Err == nil && p.record.Line == s.Line && len(p.plain.parse(s.Text)) == p.record.N {
		p.plainStyle = p.plain.style
	}
}

func (p *Parser) isIdle() bool { return !p.assembler.isOpen && len(p.drawing.lines) == 0 }

func (p *Parser) addPlain(line []byte, number int) bool {
	values := p.plain.parse(line)
	if len(values) != p.record.N || p.plain.style != p.plainStyle {
		return false
	}
	p.record.Board, p.record.Line = values, number
	p.Records++
	if p.ofLastSize++; p.Records <= maxRemembered { // only to note it, since no other notation has come
		p.echoes.repeats(p.layout, &Piece{Shape: layout.Shape{Notation: layout.Numbers}, Cols: values}, &p.record)
	}
	if p.layout.Cols[layout.Numbers] == layout.From1 {
		for i := range values {
			values[i]--
		}
	}
	p.Err = p.visit(&p.record)
	return true
}

// knownRows are the lines of a bare grid with a queen in each column. The same lines
// in another order have the same geometry.
type knownRows struct {
	texts [][]byte // by column
	cols  []int    // by the offset of the queen
	piece Piece    // the board so far
}

// learn keeps the lines, if they are the rows of one such board and nothing else.
func (k *knownRows) learn(lines []gridLine, piece *Piece) {
	marks := piece.Look.Marks
	if k.texts = nil; len(lines) != piece.N || piece.Short() || marks[1] == ' ' || marks[2] != 0 || !piece.isPermutation() {
		return
	}
	width := len(lines[0].Text)
	texts, cols := make([][]byte, piece.N), make([]int, width)
	for row, line := range lines {
		at := bytes.IndexByte(line.Text, marks[0])
		if at < 0 || len(line.Text) != width || !bytes.Equal(line.art, line.Text) || text.Has(line.Text, text.IsBracket) {
			return
		}
		texts[piece.Cols[row]], cols[at] = line.Text, piece.Cols[row]
	}
	k.texts, k.cols, k.piece = texts, cols, *piece
	k.piece.Cols = nil
}

// addRow takes a known row, or the blank line after a board of them.
func (p *Parser) addRow(line []byte, number int) bool {
	k := &p.drawing.known
	if k.texts == nil || !p.isIdle() {
		return false
	}
	if len(line) == 0 {
		return p.judgeRows()
	}
	at := bytes.IndexByte(line, k.piece.Look.Marks[0])
	if at < 0 || at >= len(k.cols) || len(k.piece.Cols) == k.piece.N || !bytes.Equal(line, k.texts[k.cols[at]]) {
		return false
	}
	k.piece.Cols, k.piece.Last = append(k.piece.Cols, k.cols[at]), number
	return true
}

// judgeRows takes the known rows so far, if they make a board with a queen in each column.
func (p *Parser) judgeRows() bool {
	k := &p.drawing.known
	if len(k.piece.Cols) != k.piece.N || !isPermutation(k.piece.Cols) {
		return false
	}
	k.piece.Line = k.piece.Last + 1 - k.piece.N
	p.judge(&k.piece)
	k.piece.Cols = k.piece.Cols[:0]
	return true
}

// endRows hands the known rows so far to the general path, unless they are a board and
// the next statement, if any, is no part of a drawing.
func (p *Parser) endRows(next *text.Statement) {
	k := &p.drawing.known
	if len(k.piece.Cols) == 0 || (next == nil || !p.drawing.findArt(&gridLine{Statement: *next})) && p.judgeRows() {
		return
	}
	texts, first := k.texts, k.piece.Last+1-len(k.piece.Cols)
	for row, col := range k.piece.Cols {
		p.Scanner.Add(&text.Statement{Text: texts[col], Line: first + row, Last: first + row})
	}
	k.piece.Cols = k.piece.Cols[:0]
}
