package parse

import (
	"bytes"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/list"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file holds the two short cuts for long files: one for plain lists, and one for bare
// grids. Each takes raw lines that are just like those of the last board, and does what
// the general path did with those.
//
// A plain list skips the weigher and the check of its size. That is safe because it is a
// permutation with the shape and size of the board just before it, and no rule of the weigher
// rejects a permutation where it took another. A new rule must keep to that.
// TestLongFilesReadAsShortOnesDo compares the two paths.

// AddRaw takes a line as the file has it, and reports false if there is no short cut for it.
func (p *Parser) AddRaw(line []byte, number int) bool {
	if p.plainStyle.separator != 0 {
		return p.addPlain(line, number)
	}
	return p.addKnownRow(line, number)
}

// isIdle reports whether no board or drawing waits for more lines.
func (p *Parser) isIdle() bool { return !p.assembler.isOpen && len(p.drawing.lines) == 0 }

// learnPlain notes whether a statement was a plain list and was read as one whole board,
// in a file that has no other notation.
func (p *Parser) learnPlain(s *text.Statement, recordsBefore int) {
	p.plainStyle = plainStyle{}
	if !p.isIdle() || len(p.Notations) != 1 {
		return
	}
	gaveOneBoard := p.Records == recordsBefore+1 && p.record.Line == s.Line && p.record.Err == nil
	if gaveOneBoard && len(p.plain.parse(s.Text)) == p.record.N {
		p.plainStyle = p.plain.style
	}
}

func (p *Parser) addPlain(line []byte, number int) bool {
	values := p.plain.parse(line)
	if len(values) != p.record.N || p.plain.style != p.plainStyle {
		return false
	}
	p.record.Board, p.record.Line = values, number
	p.Records++
	p.OfLastSize++
	if p.Records <= maxRemembered { // only to note the board, since no other notation has come
		p.echoes.repeats(p.layout, &Piece{Shape: layout.BareList, Cols: values}, &p.record)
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
// in another order have the same geometry, so they need only be compared.
type knownRows struct {
	texts [][]byte // by column; nil if none are known
	cols  []int    // by the offset of the queen
	piece Piece    // the board so far
}

// learn keeps the lines, if they are the rows of one such board and nothing else.
func (k *knownRows) learn(lines []gridLine, piece *Piece) {
	k.texts = nil
	marks := piece.Look.Marks
	if len(lines) != piece.N || piece.Short() || !piece.isPermutation() {
		return
	}
	if marks.Empty == ' ' || marks.OtherEmpty != 0 { // a row's text would depend on its place
		return
	}
	width := len(lines[0].Text)
	texts, cols := make([][]byte, piece.N), make([]int, width)
	for row, line := range lines {
		at := bytes.IndexByte(line.Text, marks.Queen)
		isBare := bytes.Equal(line.art, line.Text) && !text.Has(line.Text, text.IsBracket)
		if at < 0 || len(line.Text) != width || !isBare {
			return
		}
		texts[piece.Cols[row]], cols[at] = line.Text, piece.Cols[row]
	}
	k.texts, k.cols, k.piece = texts, cols, *piece
	k.piece.Cols = nil
}

// addKnownRow takes a known row, or the blank line after a board of them.
func (p *Parser) addKnownRow(line []byte, number int) bool {
	k := &p.drawing.known
	if k.texts == nil || !p.isIdle() {
		return false
	}
	if len(line) == 0 {
		return p.takeKnownRows()
	}
	at := bytes.IndexByte(line, k.piece.Look.Marks.Queen)
	if at < 0 || at >= len(k.cols) {
		return false
	}
	col := k.cols[at]
	if len(k.piece.Cols) == k.piece.N || !bytes.Equal(line, k.texts[col]) {
		return false
	}
	k.piece.Cols, k.piece.Last = append(k.piece.Cols, col), number
	return true
}

// takeKnownRows takes the known rows so far, if they make a board with a queen in each column.
func (p *Parser) takeKnownRows() bool {
	k := &p.drawing.known
	if len(k.piece.Cols) != k.piece.N || !list.IsPermutation(k.piece.Cols) {
		return false
	}
	k.piece.Line = k.piece.Last + 1 - k.piece.N
	p.takeBoard(&k.piece)
	k.piece.Cols = k.piece.Cols[:0]
	return true
}

// endKnownRows hands the known rows so far to the general path, unless they are a board
// and the next statement, if any, is no part of a drawing.
func (p *Parser) endKnownRows(next *text.Statement) {
	k := &p.drawing.known
	if len(k.piece.Cols) == 0 {
		return
	}
	endsDrawing := next == nil || !p.drawing.findArt(&gridLine{Statement: *next})
	if endsDrawing && p.takeKnownRows() {
		return
	}
	texts, first := k.texts, k.piece.Last+1-len(k.piece.Cols)
	for row, col := range k.piece.Cols {
		p.Scanner.Add(&text.Statement{Text: texts[col], Line: first + row, Last: first + row})
	}
	k.piece.Cols = k.piece.Cols[:0]
}
