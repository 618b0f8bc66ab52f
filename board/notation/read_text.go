package notation

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/decode"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/sniff"
	"github.com/nqueens/nqueens/board/notation/internal/text"
	"github.com/nqueens/nqueens/board/notation/internal/weigh"
)

// A lineSource gives the lines of a text, and then [io.EOF].
type lineSource interface{ Next() (*decode.Line, error) }

// A textReader joins the last three steps of the reader. Lines go to the joiner, its
// statements to the sampler, which sniffs where it must, and from there to the parser,
// which hands what is left over to its weigher.
type textReader struct {
	opts    ReadOptions
	layout  *layout.Layout
	joiner  text.Joiner
	sampler *sniff.Sampler
	parser  *parse.Parser
}

// readLines calls visit with each board in the lines.
func readLines(ctx context.Context, lines lineSource, opts ReadOptions, visit func(Record) error) (Summary, error) {
	r, err := newTextReader(opts, visit)
	if err != nil {
		return Summary{}, err
	}
	err = r.read(lines)
	summary := r.summarize()
	if err == nil && r.parser.Records == 0 {
		err = r.explainNoBoards(&summary)
	}
	return summary, cmp.Or(err, ctx.Err())
}

func newTextReader(opts ReadOptions, visit func(Record) error) (*textReader, error) {
	match, err := opts.compileMatch()
	if err != nil {
		return nil, err
	}
	r := &textReader{opts: opts}
	r.layout = layout.New(layout.Flags{
		From:    notationsOf(opts.Format),
		Size:    opts.Size,
		Base:    layout.Base(opts.Base),
		Queen:   string(text.Trim(r.joiner.Clean([]byte(opts.Queen)))),
		Matched: match != nil,
		Strict:  opts.Strict,
	})
	keepsQueens := opts.KeepQueens
	r.parser = parse.NewParser(r.layout, func(parsed *parse.Record) error {
		if parsed.Err == nil {
			return visit(Record{Board: parsed.Board, N: parsed.N, Line: parsed.Line})
		}
		record := Record{N: parsed.N, Line: parsed.Line, Err: parsed.Err}
		if keepsQueens {
			record.Queens = parsed.Queens
		}
		return visit(record)
	})
	r.parser.Weigher = weigh.New(r.layout, r.parser)
	r.sampler = sniff.NewSampler(r.layout, r.parser)
	r.joiner.Match, r.joiner.Emit, r.joiner.Drop = match, r.sampler.Add, r.parser.PassOver
	return r, nil
}

func (r *textReader) read(lines lineSource) error {
	for {
		line, err := lines.Next()
		if err != nil {
			if errors.Is(err, io.EOF) {
				break
			}
			return err
		}
		if !r.mayTakeShortCut(line) || !r.parser.AddRaw(line.Text, line.Number) {
			err = r.joiner.Add(line)
		}
		if r.parser.Err != nil || err != nil {
			return cmp.Or(r.parser.Err, err)
		}
	}
	openAt := r.joiner.Close()
	r.sampler.Close()
	r.parser.Close(openAt)
	return r.parser.Err
}

// mayTakeShortCut reports whether a line may go straight to the parser: it is whole, and
// no earlier one is held back.
func (r *textReader) mayTakeShortCut(line *decode.Line) bool {
	isWhole := !line.Continues && !line.Unended && r.joiner.Match == nil
	return isWhole && r.sampler.Idle() && r.joiner.Idle()
}

// explainNoBoards refuses a file without boards, unless it is a set of none.
func (r *textReader) explainNoBoards(summary *Summary) error {
	isBlank := r.parser.PassedOver == 0
	isMeantEmpty := r.parser.Framed || r.opts.Format != "" || r.opts.Size != 0
	switch {
	case isBlank && isMeantEmpty:
		summary.setEmpty(r.parser.Declared, r.opts)
		return nil
	case isBlank:
		return board.InputErrorf("the file is empty; if it is meant as a set of no boards, give their size with --size")
	case r.opts.Match != "":
		return board.InputErrorf("no board found in the lines that match, of which only the first group is read if the pattern has one")
	case r.opts.Format != "":
		return board.InputErrorf("no board found in the %s notation, and --from rules out the others", r.opts.Format)
	}
	return board.InputErrorf("no board found")
}

func (r *textReader) summarize() Summary {
	tally := &r.parser.Tally
	summary := Summary{ShownTwice: tally.ShownTwice, PassedOver: tally.PassedOver, FirstPassedOver: tally.FirstPassedOver}
	for _, notation := range tally.Notations {
		summary.Notations = append(summary.Notations, notation.String())
		if summary.Base == BaseUnknown && notation.HasBase() {
			summary.Base, summary.RowBase = r.basesOf(notation)
		}
	}
	summary.Layout = ReadOptions{Format: r.opts.Format, Base: r.opts.Base, Size: r.opts.Size, Match: r.opts.Match, Queen: r.opts.Queen}
	if len(tally.Notations) == 1 {
		summary.Layout.Base = summary.Base
		r.completeFlags(&summary.Layout, tally.Notations[0])
	}
	return summary
}

// basesOf returns the base of a notation's columns, and that of its rows if it differs.
func (r *textReader) basesOf(notation layout.Notation) (cols, rows Base) {
	cols = Base(r.layout.Cols[notation])
	if notation == layout.Pairs && Base(r.layout.Rows) != cols {
		rows = Base(r.layout.Rows)
	}
	return cols, rows
}

// completeFlags adds the flags that say how a file of one notation was read.
func (r *textReader) completeFlags(flags *ReadOptions, notation layout.Notation) {
	l := r.layout
	if notation == layout.Grid && len(l.Queens) == 1 && flags.Queen == "" {
		flags.Queen = r.asWritten(l.Queens[0])
	}
	// Under --from text, numbers stand as they are. So it is not named for a file with a
	// header such as 0,1,2,3, which would become a board, nor for one with an index, which
	// would become a queen. --size alone drops an index.
	if l.Header != 0 {
		return
	}
	if !l.DropsColumns() {
		flags.Format = Format(notation.Flag())
	} else if len(l.Sizes) == 1 {
		flags.Size = r.parser.LastSize
	}
}

// asWritten returns a cleaned mark as the file has it.
func (r *textReader) asWritten(mark string) string {
	var written strings.Builder
	for _, c := range []byte(mark) {
		written.WriteRune(r.joiner.Original(c))
	}
	return written.String()
}
