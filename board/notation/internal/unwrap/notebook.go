package unwrap

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
)

// MaxNotebookSize is above the 100 MiB that GitHub allows a file, so that any
// published notebook fits with its pictures. The limit on nesting is that of
// encoding/json, 10,000 levels.
const MaxNotebookSize = 256 << 20

// A Notebook is what a Jupyter notebook holds. The format is nbformat 3 or 4:
//
//	{"cells": [{"cell_type": "code", "source": [...], "outputs": [
//	    {"output_type": "stream", "name": "stdout", "text": ["..."]},
//	    {"output_type": "execute_result", "data": {"text/plain": ["..."]}}]}]}
type Notebook struct {
	// Printed is the text of the cells' outputs, with a blank line between cells.
	Printed Excerpt
	// Cells counts the cells, whose own code or prose is left out.
	Cells int
	// OtherOutputs counts the outputs without text, such as pictures and errors.
	OtherOutputs int
}

// IsNotebook reports whether the file starts as a notebook does.
func (f *File) IsNotebook() bool {
	text := bytes.TrimPrefix(f.Head, []byte(byteOrderMark))
	if !bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) {
		return false
	}
	// Other programs write "metadata" and "cells" too, so the walk goes on until it
	// meets a key that only a notebook has, or one that none has.
	isNotebook, isOther := errors.New("a notebook"), errors.New("other JSON")
	w := newWalker(text)
	cell := func(key string) error {
		if key == "cell_type" {
			return isNotebook
		}
		return w.skip()
	}
	verdict := w.object(func(key string) error {
		switch key {
		case "nbformat", "nbformat_minor":
			return isNotebook
		case "worksheets":
			return w.array(func() error { return w.cellsOf(func() error { return w.object(cell) }) })
		case "cells":
			return w.array(func() error { return w.object(cell) })
		case "metadata":
			return w.skip()
		default:
			return isOther
		}
	})
	// The state of a widget or an attached picture can fill the whole head.
	isUndecided := !f.IsWhole() && !errors.Is(verdict, isOther) && !errors.Is(verdict, errShape)
	return errors.Is(verdict, isNotebook) || isUndecided && hasNotebookMetadata(text)
}

func hasNotebookMetadata(head []byte) bool {
	keys := []string{`"kernelspec"`, `"language_info"`, `"application/vnd.jupyter.`, `"attachments"`}
	return slices.ContainsFunc(keys, func(key string) bool { return bytes.Contains(head, []byte(key)) })
}

// HasCells reports whether a text has a notebook's cells anywhere in it. To read it as
// plain text would be to judge their code.
func HasCells(text []byte) bool {
	return bytes.Contains(text, []byte(`"cell_type"`)) && bytes.Contains(text, []byte(`"outputs"`))
}

// Notebook reads all of a file for which [File.IsNotebook] holds.
func (f *File) Notebook() (*Notebook, error) {
	tooLarge := board.InputErrorf("the notebook is over the limit of %d MiB; have its program write the boards to a file", MaxNotebookSize>>20)
	if err := f.load(MaxNotebookSize, tooLarge); err != nil {
		return nil, err
	}
	text := bytes.TrimPrefix(f.Head, []byte(byteOrderMark))
	// A notebook that is cut short may have lost boards, so all of it must be JSON.
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, new(ignored))); ok {
		line := 1 + countEndings(text[:max(0, syntax.Offset-1)])
		if strings.Contains(syntax.Error(), "max depth") {
			return nil, board.InputErrorf("line %d: the notebook nests deeper than the limit of 10,000 levels", line)
		}
		return nil, board.InputErrorf("line %d: the notebook is damaged (%w); save it again from Jupyter", line, syntax)
	}
	notebook, w := &Notebook{}, newWalker(text)
	if err := w.cellsOf(func() error { return notebook.addCell(w) }); err != nil {
		return nil, board.InputErrorf("line %d: the notebook is damaged (%w); save it again from Jupyter", w.line(), err)
	}
	return notebook, nil
}

// cellsOf calls cell to read each cell of the next value, which is a notebook or, in
// nbformat 3, one of its worksheets.
func (w *walker) cellsOf(cell func() error) error {
	return w.object(func(key string) error {
		switch key {
		case "cells":
			return w.array(cell)
		case "worksheets":
			return w.array(func() error { return w.cellsOf(cell) })
		default:
			return w.skip()
		}
	})
}

func (n *Notebook) addCell(w *walker) error {
	n.Cells++
	var outputs []output
	err := w.object(func(key string) error {
		if key != "outputs" {
			return w.skip()
		}
		return w.array(func() error {
			o, err := readOutput(w)
			if o.text == nil || o.isPlaceholder() {
				n.OtherOutputs++
			} else {
				outputs = appendOutput(outputs, o)
			}
			return err
		})
	})
	if len(outputs) > 0 {
		n.Printed.Separate()
	}
	for _, o := range outputs {
		n.Printed.addFragments(o.text)
	}
	return err
}

// An output is something that a cell printed or displayed.
type output struct {
	stream string // "stdout" or "stderr"; empty for a value that was displayed
	text   []fragment
	isRich bool // it has another form too, such as a picture
}

func readOutput(w *walker) (o output, err error) {
	var member func(key string) error
	member = func(key string) (err error) {
		switch key {
		case "name", "stream":
			return w.Decode(&o.stream)
		case "text", "text/plain":
			o.text, err = w.fragments()
			return err
		case "data":
			return w.object(member)
		default:
			// In nbformat 3, a picture's key is "png" and not its media type.
			o.isRich = o.isRich || strings.Contains(key, "/") || key == "png"
			return w.skip()
		}
	}
	err = w.object(member)
	return o, err
}

// isPlaceholder reports whether the text only stands in for a picture, as
// "<Figure size 600x600 with 1 Axes>" does. No user saw it, and it is not a result.
func (o output) isPlaceholder() bool {
	if !o.isRich || len(o.text) != 1 {
		return false
	}
	text := strings.TrimSpace(o.text[0].text)
	return strings.HasPrefix(text, "<") && strings.HasSuffix(text, ">")
}

// appendOutput adds an output to those of its cell. Jupyter cuts a stream into
// outputs wherever it was flushed, even within a line, and puts the other stream's
// pieces between them. So a piece joins the last one of its stream, unless a
// displayed value has come since.
func appendOutput(outputs []output, o output) []output {
	for i := len(outputs) - 1; i >= 0 && outputs[i].stream != ""; i-- {
		if outputs[i].stream == o.stream {
			outputs[i].text = append(outputs[i].text, o.text...)
			return outputs
		}
	}
	return append(outputs, o)
}

// addFragments appends the lines that the fragments make together.
func (e *Excerpt) addFragments(fragments []fragment) {
	var text []byte
	ends := make([]int, len(fragments)) // of each fragment in text
	for i, f := range fragments {
		text = append(text, f.text...)
		ends[i] = len(text)
	}
	at := 0 // the fragment in which the next line starts
	for rest := text; len(rest) > 0; {
		for ends[at] <= len(text)-len(rest) {
			at++
		}
		var line []byte
		line, rest = cutLine(rest)
		e.Add(Line{Text: line, Number: fragments[at].line})
	}
}
