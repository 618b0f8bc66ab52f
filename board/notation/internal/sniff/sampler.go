package sniff

import (
	"slices"

	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

const (
	// A sample is full at sampleLines or sampleBytes. It grows on, up to maxSampleBytes,
	// while it may be in the middle of its first large drawing.
	sampleLines    = 4096
	sampleBytes    = 1 << 20
	maxSampleBytes = 128 << 20
	// maxLinesPerRow allows a rule under each row of such a drawing.
	maxLinesPerRow = 2
	// tailPercent is how much of a sample lies so near its end that a board which starts
	// there may go on past it.
	tailPercent = 25
	// maxOutlines bounds the memory for a file whose lines never repeat.
	maxOutlines = 1 << 16
)

// A Sampler stands before a parser, and sees to it that the layout covers each statement
// that the parser gets. A statement whose [text.Outline] is new starts a sample, and is
// held back with those after it until the sample is full. So most of a long file goes
// straight through, and a new kind of line is noticed wherever it comes.
type Sampler struct {
	layout *layout.Layout
	parser *parse.Parser

	known map[text.Hash]bool // the outlines that a sample has held
	held  []text.Statement
	size  int // of their text
}

// NewSampler returns a sampler for a parser that reads under a layout. A refusal becomes
// the parser's Err.
func NewSampler(l *layout.Layout, p *parse.Parser) *Sampler {
	return &Sampler{layout: l, parser: p, known: map[text.Hash]bool{}}
}

// Idle reports whether no statement is held back.
func (s *Sampler) Idle() bool { return len(s.held) == 0 }

// Add takes the next statement.
func (s *Sampler) Add(statement *text.Statement) {
	if s.Idle() && s.known[text.Outline(statement.Text)] {
		s.parser.Add(statement)
		return
	}
	kept := *statement
	kept.Text = slices.Clone(kept.Text)
	s.held, s.size = append(s.held, kept), s.size+len(kept.Text)
	if isFull(len(s.held), s.size, kept.Text) {
		s.release(false)
	}
}

// Close gives the parser what is still held.
func (s *Sampler) Close() {
	if !s.Idle() {
		s.release(true)
	}
}

// isFull reports whether a sample of some lines and bytes may end with its last line.
func isFull(lines, size int, last []byte) bool {
	if lines < sampleLines && size < sampleBytes {
		return false
	}
	// A square drawing has no more rows than its rows have characters.
	mayLackRows := lines < maxLinesPerRow*min(len(last), parse.MaxGridSize)
	return size >= maxSampleBytes || !mayLackRows || !mayBeRow(last)
}

// mayBeRow tells a long row of a drawing from a list. It looks at the second quarter of the
// line, which is clear of labels, for a digit above 1.
func mayBeRow(line []byte) bool {
	return !text.Has(line[len(line)/4:len(line)/2], func(c byte) bool { return '1' < c && c <= '9' })
}

// release extends the layout, and gives the sample to the parser. From the first new
// outline in its tail on, the statements stay for the next sample.
func (s *Sampler) release(isLast bool) {
	if s.parser.Err == nil {
		s.parser.Err = Extend(s.layout, s.held, s.parser.LastSize, isLast)
	}
	if len(s.known) > maxOutlines {
		clear(s.known)
	}
	tail := len(s.held)
	if !isLast {
		tail -= len(s.held) * tailPercent / 100
	}
	done := 0
	for ; done < len(s.held) && s.parser.Err == nil; done++ {
		statement := &s.held[done]
		if outline := text.Outline(statement.Text); done < tail {
			s.known[outline] = true
		} else if !s.known[outline] {
			break
		}
		s.parser.Add(statement)
		s.size -= len(statement.Text)
	}
	s.held = slices.Clone(s.held[done:]) // so that the parsed ones can go
}
