package notation

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/nqs"
	"github.com/nqueens/nqueens/board/notation/internal/scan"
	"github.com/nqueens/nqueens/board/notation/internal/settle"
	"github.com/nqueens/nqueens/board/notation/internal/source"
)

// A Base is the number that a file gives its first column.
type Base uint8

// The bases.
const (
	BaseUnknown Base = iota
	Base0
	Base1
)

// String returns "0", "1" or "unknown".
func (b Base) String() string {
	switch b {
	case Base0:
		return "0"
	case Base1:
		return "1"
	default:
		return "unknown"
	}
}

// ReadOptions settles what [Read] would otherwise work out from the file.
type ReadOptions struct {
	// Format limits reading to one kind of notation; others are passed over.
	// [Text] and [CSV] mean lists of columns, taken as they stand: no line of
	// numbers is a header or a row of a matrix, and no column an index. [JSON] and
	// [JSONL] may hold any notation.
	Format Format
	Base   Base
	// Size is the size of every board. One of another size is a [Record] with an
	// error. If all rows have more numbers, the extra ones are taken for an index
	// or for statistics.
	Size int
	// Strict refuses a file with a line that would be passed over.
	Strict bool
}

// A Record is a board of a file, or something that should have been one.
type Record struct {
	// Board counts from 0, and has not been checked: its queens may attack each
	// other or be off the board. It is valid until visit returns, and nil if Err
	// is set.
	Board board.Board
	// N is the size that the board has or seems meant to have; 0 if unknown.
	N int
	// Line is where it starts, from 1. In a binary file it is the board's number.
	Line int
	// Err describes damaged text, or queens that make no [board.Board], such as two
	// in a row (a [*board.AttackError]). It does not repeat the line number.
	Err error
}

// A Summary says how a file was read.
type Summary struct {
	// Notations lists those found, in order: "numbers", "digit strings", "pairs",
	// "algebraic", "grid", "fen" or "binary".
	Notations []string
	// Base is [BaseUnknown] if no notation in the file has one.
	Base Base
	// ShownTwice counts the boards left out as repeats in another notation.
	ShownTwice int
	// PassedOver counts the lines that are not blank and hold no board.
	// FirstPassedOver numbers the first few.
	PassedOver      int
	FirstPassedOver []int
	// Empty is set if the file is a set of no boards, as a [Writer] writes it.
	// EmptySize is then the N that it or the options declare, or 0.
	Empty     bool
	EmptySize int
}

// Read calls visit with each board in r, in order, and stops at the first error
// that visit returns. It works out the compression, the encoding, the notation
// and the base as docs/formats.md describes, in memory that depends on the size
// of a board and not on their number.
//
// A file that is ambiguous, past a limit, or without a whole board gives an error
// that matches [board.ErrInput]; where it names a line, it starts "line 12: ". A
// blank file is the empty set only if the options give a format or a size. A
// damaged binary or compressed file gives an error of another kind. Records
// visited before an error are not the whole file.
//
// If ctx ends while r blocks, Read returns and leaves that one read running.
func Read(ctx context.Context, r io.Reader, opts ReadOptions, visit func(Record) error) (Summary, error) {
	if err := opts.check(); err != nil {
		return Summary{}, err
	}
	stream, err := source.Open(ctx, r)
	if err != nil {
		return Summary{}, err
	}
	defer stream.Close()
	switch binary := nqs.Resembles(stream.Start); {
	case binary && opts.Format != "" && opts.Format != Binary:
		return Summary{}, board.InputErrorf("this is a binary (.nqs) file, not %s; drop --from", opts.Format)
	case binary, opts.Format == Binary && len(stream.Start) == 0:
		return readBinary(stream, opts, visit)
	case opts.Format == Binary:
		return Summary{}, board.InputErrorf("this is not a binary (.nqs) file; drop --from")
	default:
		return readText(ctx, stream, opts, visit)
	}
}

func (o ReadOptions) check() error {
	switch {
	case o.Format != "" && !slices.Contains(Formats(), o.Format):
		return unknownFormat(string(o.Format))
	case o.Format.isPicture():
		return board.InputErrorf("%s is a picture, and those cannot be read; give the boards as text, csv, json or binary", o.Format)
	case o.Base > Base1:
		return board.InputErrorf("the base must be BaseUnknown, Base0 or Base1")
	case o.Size < 0 || o.Size > board.MaxSize:
		return sizeError(o.Size)
	}
	return nil
}

func readBinary(r io.Reader, opts ReadOptions, visit func(Record) error) (Summary, error) {
	boards := 0
	n, err := nqs.Read(r, func(b board.Board) error {
		if boards++; opts.Size != 0 && len(b) != opts.Size {
			return visit(Record{N: opts.Size, Line: boards, Err: settle.WrongSize(len(b), opts.Size)})
		}
		return visit(Record{Board: b, N: len(b), Line: boards})
	})
	summary := Summary{Notations: []string{string(Binary)}}
	if err == nil && boards == 0 {
		summary.setEmpty(n, opts)
	}
	return summary, err
}

func (s *Summary) setEmpty(declared int, opts ReadOptions) {
	if s.Empty, s.EmptySize = true, declared; declared == 0 {
		s.EmptySize = opts.Size
	}
}

func readText(ctx context.Context, stream *source.Stream, opts ReadOptions, visit func(Record) error) (Summary, error) {
	lines, err := stream.Lines()
	if err != nil {
		return Summary{}, err
	}
	literal := opts.Format == Text || opts.Format == CSV
	judge := settle.New(settle.Options{Base: int(opts.Base) - 1, Size: opts.Size, Strict: opts.Strict, Literal: literal, Kinds: kindsOf(opts.Format)},
		func(b board.Board, n, line int, err error) error {
			return visit(Record{Board: b, N: n, Line: line, Err: err})
		})
	scanner := scan.New(literal, judge.Add)
	blank, unended := true, 0
	for {
		line, err := lines.Next()
		if err != nil {
			if errors.Is(err, io.EOF) {
				break
			}
			return Summary{}, err
		}
		blank = blank && len(bytes.TrimSpace(line.Text)) == 0
		if line.Unended {
			unended = line.Number
		}
		if err := scanner.Line(line); err != nil {
			return Summary{}, err
		}
	}
	declaresEmpty, declared, err := scanner.Close()
	if err != nil {
		return Summary{}, err
	}
	outcome, err := judge.Close(unended)
	summary := summarize(outcome)
	switch {
	case err != nil || outcome.Records > 0:
	case declaresEmpty && outcome.PassedOver == 0, blank && (opts.Format != "" || opts.Size != 0):
		summary.setEmpty(declared, opts)
	case blank:
		err = board.InputErrorf("the file is empty; if it is meant as a set of no boards, give their size with --size")
	case opts.Format != "":
		err = board.InputErrorf("no board found in the %s notation; drop --from to try the others", opts.Format)
	default:
		err = board.InputErrorf("no board found; write each as a list of columns, such as 1 3 0 2, as squares, or as a grid")
	}
	if err == nil {
		err = ctx.Err()
	}
	return summary, err
}

func kindsOf(format Format) []scan.Kind {
	switch format {
	case Text, CSV:
		return []scan.Kind{scan.List, scan.Digits}
	case Grid:
		return []scan.Kind{scan.Grid}
	case Algebraic:
		return []scan.Kind{scan.Algebraic}
	case FEN:
		return []scan.Kind{scan.FEN}
	default:
		return nil
	}
}

func summarize(outcome settle.Outcome) Summary {
	summary := Summary{Base: Base(outcome.Base + 1), ShownTwice: outcome.ShownTwice, PassedOver: outcome.PassedOver, FirstPassedOver: outcome.Noted}
	for _, kind := range outcome.Kinds {
		summary.Notations = append(summary.Notations, kind.String())
	}
	return summary
}
