// Package unwrap is the reader's second step: it takes the text that a program
// printed out of a document that holds other things too. It knows two kinds of
// document, Jupyter notebooks and Markdown, and nothing of boards.
//
// For example, these lines of a notebook
//
//	41   "output_type": "stream",
//	42   "text": [
//	43     "Found:\n",
//	44     "[1, 3, 0, 2]\n"
//
// become an [Excerpt] of two lines, "Found:" and "[1, 3, 0, 2]". The later steps
// read it as they would a file. The excerpt remembers that its line 2 is line 44 of
// the file, so that a finding can name the line that an editor shows.
package unwrap

import (
	"bytes"
	"io"
	"iter"
)

// HeadSize is how much of a file is looked at to tell whether it is a document. It
// is many times a long README.
const HeadSize = 4 << 20

const byteOrderMark = "\ufeff"

// A File is text whose start can be looked at before all of it is read.
type File struct {
	// Head is the first [HeadSize] bytes, or all of a shorter file.
	Head []byte
	rest io.Reader // nil if Head is the whole file
}

// Open reads the head of a text.
func Open(text io.Reader) (*File, error) {
	head, err := io.ReadAll(io.LimitReader(text, HeadSize))
	if len(head) < HeadSize {
		text = nil // a terminal would wait for a second end of file
	}
	return &File{head, text}, err
}

// IsWhole reports whether the head is all of the file.
func (f *File) IsWhole() bool { return f.rest == nil }

// Reader returns all of the file, from its start. It can be read once.
func (f *File) Reader() io.Reader {
	if f.IsWhole() {
		return bytes.NewReader(f.Head)
	}
	return io.MultiReader(bytes.NewReader(f.Head), f.rest)
}

// load makes the head the whole file, or returns tooLarge if that is over a limit.
func (f *File) load(limit int, tooLarge error) error {
	if f.IsWhole() {
		return nil
	}
	whole, err := io.ReadAll(io.LimitReader(f.Reader(), int64(limit)+1))
	if err != nil {
		return err
	}
	if len(whole) > limit {
		return tooLarge
	}
	f.Head, f.rest = whole, nil
	return nil
}

// An Excerpt is text that was taken out of a document. Its zero value is empty.
type Excerpt struct {
	// Text has "\n" at the end of each line.
	Text []byte
	// fileLines has the line of the file on which each line of Text starts.
	fileLines []int32
}

// FileLine returns the line of the file that holds a line of the excerpt. Both
// count from 1. A number that is no line, such as 0 for none, comes back as it is.
func (e *Excerpt) FileLine(line int) int {
	if line < 1 || line > len(e.fileLines) {
		return line
	}
	return int(e.fileLines[line-1])
}

// Lines returns the number of lines.
func (e *Excerpt) Lines() int { return len(e.fileLines) }

// Add appends a line, which must hold no line ending.
func (e *Excerpt) Add(line Line) {
	e.Text = append(append(e.Text, line.Text...), '\n')
	e.fileLines = append(e.fileLines, int32(line.Number))
}

// Separate appends a blank line, so that no board runs on from one part of a
// document into the next.
func (e *Excerpt) Separate() {
	if len(e.fileLines) > 0 {
		e.Add(Line{Number: e.FileLine(e.Lines())})
	}
}

// A Line is a line of a file, without its ending.
type Line struct {
	Text   []byte
	Number int // from 1
	Offset int // of its first byte; set only by [Lines]
}

// Lines yields the lines of a text, which may end in LF, CR LF or CR. It must number
// them as decode.Lines does, which reads the same file when it is not a document.
func Lines(text []byte) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		rest := bytes.TrimPrefix(text, []byte(byteOrderMark))
		for number := 1; len(rest) > 0; number++ {
			line := Line{Number: number, Offset: len(text) - len(rest)}
			line.Text, rest = cutLine(rest)
			if !yield(line) {
				return
			}
		}
	}
}

// cutLine returns the text before the first line ending, and that after it.
func cutLine(text []byte) (line, rest []byte) {
	end := bytes.IndexAny(text, "\r\n")
	switch {
	case end < 0:
		return text, nil
	case bytes.HasPrefix(text[end:], []byte("\r\n")):
		return text[:end], text[end+2:]
	default:
		return text[:end], text[end+1:]
	}
}

// countEndings returns the number of line endings in a text.
func countEndings(text []byte) int {
	return bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
}
