package notation

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/decode"
	"github.com/nqueens/nqueens/board/notation/internal/layout"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/sniff"
	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// The size of a sample. It is larger where one drawing needs that.
const (
	sampleLines    = 4096
	sampleBytes    = 1 << 20
	maxSampleBytes = 128 << 20
	maxOutlines    = 1 << 16
)

// A textReader gives each statement to the parser. If it is the first of its
// outline, the sniffer sees it before, with those that follow it.
type textReader struct {
	layout *layout.Layout
	joiner text.Joiner
	parser *parse.Parser

	known      map[text.Hash]bool
	sample     []text.Statement
	sampleSize int
}

func readText(ctx context.Context, stream *decode.Stream, opts ReadOptions, visit func(Record) error) (Summary, error) {
	lines, err := stream.Lines()
	if err != nil {
		return Summary{}, err
	}
	lines.Whole = opts.Match != ""
	return readLines(ctx, lines, opts, visit)
}

// A lineSource gives the lines of a text, and then [io.EOF].
type lineSource interface{ Next() (*decode.Line, error) }

func readLines(ctx context.Context, lines lineSource, opts ReadOptions, visit func(Record) error) (Summary, error) {
	var err error
	r := &textReader{known: map[text.Hash]bool{}}
	if r.joiner.Match, err = opts.compileMatch(); err != nil {
		return Summary{}, err
	}
	r.joiner.Emit = r.add
	r.layout = layout.New(layout.Flags{
		From: notationsOf(opts.Format), Size: opts.Size, Base: layout.Base(opts.Base),
		Queen: string(text.Trim(r.joiner.Clean([]byte(opts.Queen)))), Matched: opts.Match != "", Strict: opts.Strict,
	})
	r.parser = parse.NewParser(r.layout, func(parsed *parse.Record) error {
		record := Record{Board: parsed.Board, N: parsed.N, Line: parsed.Line, Err: parsed.Err}
		if record.Err != nil {
			if record.Board = nil; opts.KeepQueens && len(parsed.Queens) > 0 {
				record.Queens = parsed.Queens
			}
		}
		return visit(record)
	})
	r.joiner.Drop = r.parser.PassOver
	err = r.read(lines)
	summary := r.summarize(opts)
	tally := &r.parser.Tally
	switch isBlank := tally.PassedOver == 0; {
	case err != nil || tally.Records > 0:
	case isBlank && (tally.Framed || opts.Format != "" || opts.Size != 0):
		summary.setEmpty(tally.Declared, opts)
	case isBlank:
		err = board.InputErrorf("the file is empty; if it is meant as a set of no boards, give their size with --size")
	case opts.Match != "":
		err = board.InputErrorf("no board found in the lines that match; of each, only the first group of --match is read, if it has one")
	case opts.Format != "":
		err = board.InputErrorf("no board found in the %s notation; drop --from to try the others", opts.Format)
	default:
		err = board.InputErrorf("no board found; write each as a list of columns, such as 1 3 0 2, as squares, such as b4 d3 a2 c1, " +
			"or as a grid with one character for each square. If they are written so, pick their text with --match, or give --size if N is below 4")
	}
	if err == nil {
		err = ctx.Err()
	}
	return summary, err
}

func (r *textReader) read(lines lineSource) error {
	for {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		isRaw := len(r.sample) == 0 && r.joiner.Idle() && r.joiner.Match == nil && !line.Continues && !line.Unended
		if !isRaw || !r.parser.AddRaw(line.Text, line.Number) {
			err = r.joiner.Add(line)
		}
		if r.parser.Err != nil || err != nil {
			return cmp.Or(r.parser.Err, err)
		}
	}
	openAt := r.joiner.Close()
	if len(r.sample) > 0 {
		r.sniff(true)
	}
	r.parser.Close(openAt)
	return r.parser.Err
}

func (r *textReader) add(s *text.Statement) {
	if len(r.sample) == 0 && r.known[text.Outline(s.Text)] {
		r.parser.Add(s)
		return
	}
	r.sample, r.sampleSize = append(r.sample, *s), r.sampleSize+len(s.Text)
	r.sample[len(r.sample)-1].Text = slices.Clone(s.Text)
	isFull := len(r.sample) >= sampleLines || r.sampleSize >= sampleBytes
	needsMore := isFull && len(r.sample) < 2*min(len(s.Text), parse.MaxGridSize) && isWideRow(s.Text)
	if isFull && !needsMore || r.sampleSize >= maxSampleBytes {
		r.sniff(false)
	}
}

// isWideRow reports whether a line could be a row of a large drawing.
func isWideRow(line []byte) bool {
	return !text.Has(line[len(line)/4:len(line)/2], func(c byte) bool { return '1' < c && c <= '9' })
}

// sniff extends the layout, and parses the sample. Statements near its end that are
// new stay for the next sample, since their boards may go on.
func (r *textReader) sniff(isLast bool) {
	if r.parser.Err == nil {
		r.parser.Err = sniff.Extend(r.layout, r.sample, r.parser.LastSize, isLast)
	}
	if len(r.known) > maxOutlines {
		clear(r.known)
	}
	settled := len(r.sample)
	if !isLast {
		settled -= settled / 4
	}
	for len(r.sample) > 0 && r.parser.Err == nil {
		s := &r.sample[0]
		if outline := text.Outline(s.Text); settled > 0 {
			r.known[outline] = true
		} else if !r.known[outline] {
			break
		}
		r.parser.Add(s)
		r.sample, r.sampleSize, settled = r.sample[1:], r.sampleSize-len(s.Text), settled-1
	}
	r.sample = slices.Clone(r.sample) // so that the parsed ones can go
}

func (r *textReader) summarize(opts ReadOptions) Summary {
	tally, l := &r.parser.Tally, r.layout
	summary := Summary{ShownTwice: tally.ShownTwice, PassedOver: tally.PassedOver, FirstPassedOver: tally.FirstPassedOver}
	for _, notation := range tally.Notations {
		summary.Notations = append(summary.Notations, notation.String())
		if summary.Base == BaseUnknown && notation.HasBase() {
			if summary.Base = Base(l.Cols[notation]); notation == layout.Pairs && l.Rows != l.Cols[notation] {
				summary.RowBase = Base(l.Rows)
			}
		}
	}
	summary.Layout = ReadOptions{Format: opts.Format, Size: opts.Size, Match: opts.Match, Queen: opts.Queen}
	if len(tally.Notations) != 1 {
		return summary
	}
	notation, flags := tally.Notations[0], &summary.Layout
	flags.Base, flags.Format = summary.Base, Format(notation.Flag())
	if notation == layout.Grid && len(l.Queens) == 1 && opts.Queen == "" {
		for _, c := range []byte(l.Queens[0]) {
			flags.Queen += string(r.joiner.Original(c))
		}
	}
	for _, form := range l.Forms {
		if form.Lead+form.Trail > 0 || l.Header != 0 { // --from would take these for queens
			if flags.Format = opts.Format; len(l.Sizes) == 1 && l.Header == 0 {
				flags.Size = r.parser.LastSize
			}
		}
	}
	return summary
}
