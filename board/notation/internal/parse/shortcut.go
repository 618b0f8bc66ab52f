package parse

import (
	"bytes"
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// This file holds the short cuts for long files. Each takes raw lines that are just
// like those of the last board, and does what the general path did with those.

// AddRaw takes a line as the file has it, if there is a short cut for it.
func (p *Parser) AddRaw(line []byte, number int) (taken bool, err error) {
	if p.plainStyle.separator != 0 {
		return p.addPlain(line, number)
	}
	return p.addRow(line, number), p.err
}

// learnPlain notes whether a statement was a plain list, and was read as one board.
func (p *Parser) learnPlain(s *text.Statement, recordsBefore int) {
	p.plainStyle = plainStyle{}
	isAlone := p.isIdle() && len(p.Notations) == 1 && p.Records == recordsBefore+1
	if isAlone && p.record.Err == nil && p.record.Line == s.Line && len(p.scanner.plain.parse(s.Text)) == p.record.N {
		p.plainStyle = p.scanner.plain.style
	}
}

func (p *Parser) isIdle() bool { return !p.assembler.isOpen && len(p.scanner.drawing.lines) == 0 }

func (p *Parser) addPlain(line []byte, number int) (taken bool, err error) {
	values := p.scanner.plain.parse(line)
	if len(values) != p.record.N || p.scanner.plain.style != p.plainStyle {
		return false, nil
	}
	if p.layout.Cols[layout.Numbers] == layout.From1 {
		for i := range values {
			values[i]--
		}
	}
	p.record.Board, p.record.Line = values, number
	p.Records++
	if p.ofLastSize++; p.Records <= maxRemembered {
		p.echoes.repeats(p.layout, layout.Numbers, &p.record) // only to note it, since no other notation has come
	}
	return true, p.visit(&p.record)
}

// knownRows are the lines of a bare grid with a queen in each column. The same lines
// in another order have the same geometry.
type knownRows struct {
	texts        [][]byte // by the column of the queen
	queen        byte
	first, pitch int
	// The board so far.
	piece Piece
	used  []bool
}

// learn keeps the lines, if they are the rows of one such board and nothing else.
func (k *knownRows) learn(lines []gridLine, piece *Piece, g *geometry) {
	k.texts = k.texts[:0]
	empties := piece.Look.Marks[1:]
	isBare := !slices.ContainsFunc(lines, func(line gridLine) bool {
		return !bytes.Equal(line.art, line.Text) || text.Has(line.Text, text.IsOpener)
	})
	if len(lines) != piece.N || piece.Short() || !isBare || g.squeezed || empties[1] != 0 || empties[0] == ' ' || !piece.Solves() {
		return
	}
	k.texts = slices.Grow(k.texts, piece.N)[:piece.N]
	for row, col := range piece.Cols {
		k.texts[col] = append(k.texts[col][:0], lines[row].Text...)
	}
	k.queen, k.first, k.pitch = g.queen[0], g.boards[0].first, g.pitch
	k.used = make([]bool, piece.N)
	k.piece = Piece{Shape: piece.Shape, N: piece.N, Rows: piece.Rows, Cols: k.piece.Cols[:0]}
}

// addRow takes a known row, or the blank line after a board of them.
func (p *Parser) addRow(line []byte, number int) bool {
	k := &p.scanner.drawing.known
	if len(k.texts) == 0 || !p.isIdle() {
		return false
	}
	if len(line) == 0 && len(k.piece.Cols) == len(k.texts) {
		k.piece.Line, k.piece.Last = number-len(k.texts), number-1
		p.judge(&k.piece)
		k.reset()
		return true
	}
	at := bytes.IndexByte(line, k.queen) - k.first
	col := int(int32(at) / int32(k.pitch))
	if at < 0 || col >= len(k.texts) || k.used[col] || !bytes.Equal(line, k.texts[col]) {
		return false
	}
	k.piece.Cols, k.piece.Last, k.used[col] = append(k.piece.Cols, col), number, true
	return true
}

func (k *knownRows) reset() {
	k.piece.Cols = k.piece.Cols[:0]
	clear(k.used)
}

// replayRows hands the rows of an unfinished short cut to the general path.
func (p *Parser) replayRows() {
	k := &p.scanner.drawing.known
	for row, col := range k.piece.Cols {
		line := k.piece.Last - len(k.piece.Cols) + 1 + row
		p.scanner.Add(&text.Statement{Text: k.texts[col], Line: line, Last: line})
	}
	k.reset()
}
