package decode

import (
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"github.com/nqueens/nqueens/board"
)

const (
	// maxLine holds the largest board in the longest format, FEN: ten million rows of
	// 16 bytes, such as "4999999Q5000000/".
	maxLine = 160 << 20
	// MaxTextLine limits a line that is not mostly numbers. A longer one is handed
	// over in parts that end at closing brackets, so that a JSON file on one line
	// may be of any length.
	MaxTextLine = 1 << 20

	// The buffer grows by this factor when a line fills it, and so reaches MaxTextLine exactly.
	growth = 4

	// A list of numbers has a digit in at least one of this many bytes, however it is padded.
	bytesPerDigit = 8
)

// A Line is a line of text without its ending, or a part of a very long one.
type Line struct {
	Text   []byte
	Number int // from 1
	// Unended marks a last line that has no line ending, as in a file cut short.
	Unended bool
	// Continues marks a part that is not the last of its line.
	Continues bool
}

// Lines splits text at LF, CR LF and CR.
type Lines struct {
	// Whole keeps a very long line in one piece.
	Whole bool

	in      io.Reader
	buf     []byte
	line    Line
	next    int // where the next line starts in buf
	scanned int // buf[next:scanned] holds no line ending
	ended   int // lines so far
	afterCR bool
	eof     bool

	// Lines go through dos only once some text was not UTF-8, which spares the rest.
	mayBeDOS bool
	dos      dosDecoder
}

// NewLines returns the lines of text that is in UTF-8 or a legacy code page.
func NewLines(text io.Reader) *Lines {
	return &Lines{in: text, buf: make([]byte, 0, bufferSize)}
}

// Next returns the next line, which is valid until the next call, or [io.EOF].
func (l *Lines) Next() (*Line, error) {
	for {
		if i := bytes.IndexByte(l.buf[l.scanned:], '\n'); i >= 0 {
			text := l.buf[l.next : l.scanned+i]
			l.scanned += i + 1
			l.next = l.scanned
			l.ended++
			return l.yield(text, l.ended, false), nil
		}
		rest := l.buf[l.next:]
		l.scanned = len(l.buf)
		switch {
		case l.eof && len(rest) == 0:
			return nil, io.EOF
		case l.eof:
			l.next = len(l.buf)
			return l.yield(rest, l.ended+1, true), nil
		case len(rest) == cap(l.buf) && len(rest) >= MaxTextLine:
			// A part must free half of the buffer, or the rest would be scanned again and again.
			if end := bytes.LastIndexAny(rest, "])}") + 1; end > len(rest)/2 && !l.Whole {
				l.next += end
				l.line = Line{Text: rest[:end], Number: l.ended + 1, Continues: true}
				return &l.line, nil
			}
			if err := l.checkLong(rest); err != nil {
				return nil, err
			}
		}
		if err := l.fill(); err != nil {
			return nil, err
		}
	}
}

func (l *Lines) yield(text []byte, number int, unended bool) *Line {
	if l.mayBeDOS {
		text = l.dos.decode(text)
	}
	l.line.Text, l.line.Number, l.line.Unended, l.line.Continues = text, number, unended, false
	return &l.line
}

// checkLong refuses a long line as soon as it cannot be a board. It is called each time
// that the line has filled the buffer, and judges by the line's latest bytes.
func (l *Lines) checkLong(text []byte) error {
	if len(text) >= maxLine {
		return board.InputErrorf("line %d: longer than the limit of %d MiB; put each board on a line of its own", l.ended+1, maxLine>>20)
	}
	digits := 0
	for _, c := range text[len(text)-bufferSize:] {
		if '0' <= c && c <= '9' {
			digits++
		}
	}
	isMostlyText, isOneNumber := digits < bufferSize/bytesPerDigit, digits == bufferSize
	if isMostlyText || isOneNumber {
		return board.InputErrorf("line %d: longer than %d MiB, the limit for a line that is not a list of numbers; put each board on a line of its own",
			l.ended+1, MaxTextLine>>20)
	}
	return nil
}

func (l *Lines) fill() error {
	if l.next > 0 {
		l.buf = l.buf[:copy(l.buf, l.buf[l.next:])]
		l.scanned, l.next = l.scanned-l.next, 0
	}
	if len(l.buf) == cap(l.buf) {
		l.buf = append(make([]byte, 0, min(growth*cap(l.buf), maxLine)), l.buf...)
	}
	free := l.buf[len(l.buf):cap(l.buf)]
	n, err := l.in.Read(free)
	l.eof = errors.Is(err, io.EOF)
	if err != nil && !l.eof {
		return err
	}
	fresh := l.unifyEndings(free[:n])
	if i := bytes.IndexByte(fresh, 0); i >= 0 {
		return board.InputErrorf("line %d: a zero byte, so this is not a text file or it is damaged; give the boards as text, csv, json or binary",
			l.ended+1+bytes.Count(fresh[:i], []byte{'\n'}))
	}
	l.buf = l.buf[:len(l.buf)+len(fresh)]
	l.mayBeDOS = l.mayBeDOS || !utf8.Valid(fresh)
	return nil
}

// unifyEndings rewrites every line ending as LF, in place.
func (l *Lines) unifyEndings(text []byte) []byte {
	if !l.afterCR && bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	unified := text[:0]
	for _, c := range text {
		if c == '\r' {
			unified = append(unified, '\n')
		} else if c != '\n' || !l.afterCR {
			unified = append(unified, c)
		}
		l.afterCR = c == '\r'
	}
	return unified
}
