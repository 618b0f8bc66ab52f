package notation

import (
	"cmp"
	"context"
	"io"
	"regexp"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/decode"
	"github.com/nqueens/nqueens/board/notation/internal/nqs"
	"github.com/nqueens/nqueens/board/notation/internal/parse"
	"github.com/nqueens/nqueens/board/notation/internal/unwrap"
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
	// Format is one of [ReadFormats]. It limits reading to one kind of notation;
	// others are passed over.
	// [Text] and [CSV] mean lists of columns, taken as they stand: no line of
	// numbers is a header or a row of a matrix, and no column an index. [JSON] and
	// [JSONL] may hold any notation.
	Format Format
	Base   Base
	// Size is the size of every board. One of another size is a [Record] with an
	// error. If all rows have more numbers, the extra ones are taken for an index
	// or for statistics. A run of numbers, squares or bits is cut into boards of
	// this size.
	Size int
	// Match is a regular expression. Only the lines that match it are read, and of
	// those only its first group, if it has one. With Match or Strict, every line of
	// Markdown counts, and not only its fenced blocks.
	Match string
	// Queen is the mark of a queen in a grid.
	Queen string
	// Strict refuses a file with a line that would be passed over.
	Strict bool
	// KeepQueens fills [Record.Queens].
	KeepQueens bool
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
	// Queens, if [ReadOptions.KeepQueens] asks for them, are those of a legible board
	// that has an Err: a row has two, or none. They are valid until visit returns.
	Queens []board.Square
}

// A Summary says how a file was read.
type Summary struct {
	// Notations lists those found, in order: "numbers", "digit strings", "pairs",
	// "algebraic", "grid", "bits", "SAT model", "fen" or "binary".
	Notations []string
	// Base is [BaseUnknown] if no notation in the file has one.
	Base Base
	// RowBase is set if the rows of pairs count from another number than the columns.
	RowBase Base
	// Layout holds the options that would read the file in the same way, as far as
	// options can say it. A file of several notations has only the format, size,
	// pattern and queen that were given.
	Layout ReadOptions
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
	// Document is "notebook" or "Markdown" if only a part of the file was read: the
	// outputs of its cells, or its fenced blocks. LeftOut then describes the rest,
	// which PassedOver does not count.
	Document, LeftOut string
	// IsOneNumber is set if the file is only "0" or "1", and no size was given. That
	// is read as the board of N=1, but is as likely to be a count of solutions.
	IsOneNumber bool
}

// Read calls visit with each board in r, in order, and stops at the first error
// that visit returns. It works out the compression, the encoding, the notation
// and the base as docs/formats.md describes, in memory that depends on the size
// of a board and not on their number. Of a Jupyter notebook it reads the outputs,
// and of Markdown the fenced blocks; those documents are held in memory.
//
// A file that is ambiguous, past a limit, or without a whole board gives an error
// that matches [board.ErrInput]; where it names a line, it starts "line 12: ". Unless
// Strict is set, likely options are tried on the start of such a file, and if some read
// it, the error ends with their flags, after "try: ". A
// blank file is the empty set only if the options give a format or a size. A
// damaged binary or compressed file gives an error of another kind. Records
// visited before an error are not the whole file.
//
// If ctx ends while r blocks, Read returns and leaves that one read running.
func Read(ctx context.Context, r io.Reader, opts ReadOptions, visit func(Record) error) (Summary, error) {
	if err := opts.check(); err != nil {
		return Summary{}, err
	}
	stream, err := decode.Open(ctx, r)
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
		return readDocument(ctx, stream, opts, visit)
	}
}

// readDocument takes a text file through the reader's steps; see docs/reader.md.
func readDocument(ctx context.Context, stream *decode.Stream, opts ReadOptions, visit func(Record) error) (Summary, error) {
	text, err := stream.Text()
	if err != nil {
		return Summary{}, err
	}
	if _, err := opts.compileMatch(); err != nil { // a bad pattern is no fault of the file, and has no cure
		return Summary{}, err
	}
	file, err := unwrap.Open(text)
	if err != nil {
		return Summary{}, err
	}
	document, err := openDocument(ctx, file, opts)
	if err != nil {
		return Summary{}, err
	}
	return document.read(ctx, opts, visit)
}

func (o ReadOptions) check() error {
	switch {
	case o.Format != "" && o.Format.checkReadable() != nil:
		return o.Format.checkReadable()
	case o.Base > Base1:
		return board.InputErrorf("the base must be BaseUnknown, Base0 or Base1")
	case o.Size < 0 || o.Size > board.MaxSize:
		return sizeError(o.Size)
	}
	return nil
}

func (o ReadOptions) compileMatch() (*regexp.Regexp, error) {
	if o.Match == "" {
		return nil, nil
	}
	match, err := regexp.Compile(o.Match)
	if err != nil {
		return nil, board.InputErrorf("--match: %w", err)
	}
	return match, nil
}

func readBinary(r io.Reader, opts ReadOptions, visit func(Record) error) (Summary, error) {
	boards := 0
	n, err := nqs.Read(r, func(b board.Board) error {
		boards++
		if opts.Size != 0 && len(b) != opts.Size {
			return visit(Record{N: opts.Size, Line: boards, Err: parse.WrongSize(len(b), opts.Size)})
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
	s.Empty, s.EmptySize = true, cmp.Or(declared, opts.Size)
}
