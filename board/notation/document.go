package notation

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/decode"
	"github.com/nqueens/nqueens/board/notation/internal/unwrap"
)

// A document is a text file, and what is read of it. Most files are read whole; of a
// notebook or Markdown, only an excerpt is.
type document struct {
	file    *unwrap.File
	excerpt *unwrap.Excerpt // nil if the file is read whole

	kind, leftOut string // as in [Summary]
}

const (
	notebookKind = "notebook"
	markdownKind = "Markdown"
)

// openDocument works out what to read of a file.
func openDocument(ctx context.Context, file *unwrap.File, opts ReadOptions) (*document, error) {
	if file.IsNotebook() {
		return openNotebook(file)
	}
	// With these, the user has said which lines count: those that match, or all.
	if opts.Match != "" || opts.Strict {
		return &document{file: file}, nil
	}
	d, err := openMarkdown(ctx, file, opts)
	if err != nil {
		return nil, err
	}
	if text, _ := d.text(); unwrap.HasCells(text) {
		return nil, board.InputErrorf("this holds the cells of a notebook, but does not start as a notebook does; remove what stands before its JSON, or save it again from Jupyter")
	}
	return d, nil
}

func openNotebook(file *unwrap.File) (*document, error) {
	notebook, err := file.Notebook()
	if err != nil {
		return nil, err
	}
	leftOut := "the code and prose of " + countOf(notebook.Cells, "cell")
	if notebook.OtherOutputs > 0 {
		leftOut += ", and " + countOf(notebook.OtherOutputs, "output") + " without text"
	}
	if len(bytes.TrimSpace(notebook.Printed.Text)) == 0 {
		return nil, board.InputErrorf("no cell of the notebook has printed any text, and its code and prose are not results; run it, and save it with its outputs")
	}
	return &document{file: file, excerpt: &notebook.Printed, kind: notebookKind, leftOut: leftOut}, nil
}

// content returns what is read.
func (d *document) content() io.Reader {
	if d.excerpt != nil {
		return bytes.NewReader(d.excerpt.Text)
	}
	return d.file.Reader()
}

// text returns what is read, or the first few megabytes of that if isWhole is false.
func (d *document) text() (text []byte, isWhole bool) {
	if d.excerpt != nil {
		return d.excerpt.Text, true
	}
	return d.file.Head, d.file.IsWhole()
}

// read is [Read] for the document, with the file's own line numbers.
func (d *document) read(ctx context.Context, opts ReadOptions, visit func(Record) error) (Summary, error) {
	var visitErr error // the caller's own, which must come back as it is
	summary, err := readPlain(ctx, d.content(), opts, func(record Record) error {
		if d.excerpt != nil {
			record.Line, record.Err = d.excerpt.FileLine(record.Line), d.withFileLines(record.Err)
		}
		visitErr = visit(record)
		return visitErr
	})
	if visitErr == nil && errors.Is(err, board.ErrInput) {
		err = d.advise(ctx, err, opts)
	}
	d.describe(&summary, opts)
	return summary, err
}

// describe adds to a summary what only the document knows.
func (d *document) describe(summary *Summary, opts ReadOptions) {
	text, isWhole := d.text()
	text = bytes.Trim(text, "\ufeff \t\r\n")
	isNumber := string(text) == "0" || string(text) == "1"
	summary.IsOneNumber = isNumber && isWhole && opts.Size == 0

	if d.excerpt != nil {
		summary.Document, summary.LeftOut = d.kind, d.leftOut
		for i, line := range summary.FirstPassedOver {
			summary.FirstPassedOver[i] = d.excerpt.FileLine(line)
		}
	}
}

// readPlain reads text that is in no wrapping.
func readPlain(ctx context.Context, text io.Reader, opts ReadOptions, visit func(Record) error) (Summary, error) {
	lines := decode.NewLines(cancellable{ctx, text})
	lines.Whole = opts.Match != "" // a pattern must see all of a line
	return readLines(ctx, lines, opts, visit)
}

// A cancellable lets a context end the reading of text that is already in memory.
type cancellable struct {
	ctx  context.Context
	text io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.text.Read(p)
}

// lineMention matches the two ways in which the later steps name a line: "line 12: "
// at the start of a refusal, and "the board of line 12".
var lineMention = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(^|\bof )line (\d+)`) })

// withFileLines returns an error that names lines of the file, for one that names
// lines of the excerpt.
func (d *document) withFileLines(err error) error {
	if err == nil || d.excerpt == nil || !strings.Contains(err.Error(), "line ") {
		return err
	}
	message := lineMention().ReplaceAllStringFunc(err.Error(), func(mention string) string {
		before, number, _ := strings.Cut(mention, "line ")
		line, _ := strconv.Atoi(number)
		return fmt.Sprintf("%sline %d", before, d.excerpt.FileLine(line))
	})
	return reworded{err, message}
}

// refusedLine returns the line that a refusal starts with, or 0. [Read] promises its
// callers that form, "line 12: ", so the later steps all keep to it.
func refusedLine(refusal error) (line int) {
	_, _ = fmt.Sscanf(refusal.Error(), "line %d:", &line)
	return line
}

// A reworded is an error with another message.
type reworded struct {
	cause   error
	message string
}

func (r reworded) Error() string { return r.message }
func (r reworded) Unwrap() error { return r.cause }

// countOf returns "1 cell" or "3 cells".
func countOf(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}
