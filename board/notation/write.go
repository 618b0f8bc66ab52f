package notation

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation/internal/nqs"
	"github.com/nqueens/nqueens/board/notation/internal/picture"
	"github.com/nqueens/nqueens/internal/compress"
)

// What a format can hold.
const (
	maxAlgebraicSize  = 26
	maxGridSize       = 5000
	maxPictureSize    = 2000
	maxPictureBoards  = 3000
	maxPictureSquares = maxPictureSize * maxPictureSize
)

// WriteOptions says how to write boards. The zero value writes [Text] from 0.
type WriteOptions struct {
	Format      Format
	Compression Compression
	// Base is the number of the first column, 0 or 1, in the formats that list
	// columns.
	Base int
	// N is the size of every board. If it is 0, sizes may be mixed, except in
	// [CSV], [TSV] and [Binary], which take the size of the first board.
	N int
	// Puzzle, unless nil, has its fixed queens and blocked squares marked in a
	// picture. A picture that gets no board shows the puzzle alone. Queens that
	// attack each other are always marked.
	Puzzle *board.Puzzle
	// ChessNames gives a picture the coordinates of chess, with a1 at the bottom
	// left, in place of numbers from Base. Its captions then name squares.
	ChessNames bool
	// Skipped is added to the numbers in a picture's captions.
	Skipped uint64
}

// MaxBoards returns how many boards of size n one file of the format can hold:
// 0 if n is too large for it, and [math.MaxUint64] if there is no limit.
func (f Format) MaxBoards(n int) uint64 {
	switch {
	case n > f.maxSize():
		return 0
	case f.isPicture():
		return uint64(min(maxPictureBoards, maxPictureSquares/max(1, n*n)))
	default:
		return math.MaxUint64
	}
}

func (f Format) isPicture() bool { return f == SVG || f == PNG || f == HTML }

func (f Format) maxSize() int {
	switch {
	case f == Algebraic:
		return maxAlgebraicSize
	case f == Grid:
		return maxGridSize
	case f.isPicture():
		return maxPictureSize
	default:
		return board.MaxSize
	}
}

// Check returns the error that writing so many boards with these options would
// meet, so that a job can be refused before it starts. Pass 0 if the number is
// unknown.
func (o WriteOptions) Check(boards uint64) error {
	format := cmp.Or(o.Format, Text)
	switch {
	case !slices.Contains(Formats(), format):
		return unknownFormat(string(format))
	case o.Compression != "" && o.Compression != Gzip && o.Compression != Zstd:
		return board.InputErrorf("unknown compression %q; choose %s or %s", o.Compression, Gzip, Zstd)
	case o.Base != 0 && o.Base != 1:
		return board.InputErrorf("the base must be 0 or 1, not %d", o.Base)
	case o.N < 0 || o.N > board.MaxSize:
		return sizeError(o.N)
	case o.N > format.maxSize():
		return board.InputErrorf("the %s format holds boards up to N=%d, not N=%d; use --format text", format, format.maxSize(), o.N)
	case boards > format.MaxBoards(o.N):
		return board.InputErrorf("the %s format draws at most %d boards of this size; ask for fewer (--limit, --unique) or use --format text",
			format, format.MaxBoards(o.N))
	case o.Puzzle != nil:
		return o.Puzzle.CheckSquares()
	}
	return nil
}

func sizeError(n int) error {
	return board.InputErrorf("the board size must be from 1 to %d, not %d", board.MaxSize, n)
}

// A Writer writes boards in one format. After an error, every later call returns
// that error.
type Writer struct {
	opts  WriteOptions
	style style
	table *pairTable // nil unless the format lists columns and N is small

	out        *bufio.Writer
	compressor io.WriteCloser
	keys       *nqs.Writer   // Binary only, from the header on
	sheet      picture.Sheet // pictures only: all boards so far

	size    int // the size that every board must have, or 0
	largest int
	written uint64
	scratch []byte
	err     error
}

// NewWriter returns a Writer to w, or the error of [WriteOptions.Check]. The
// output is buffered, and whole only after [Writer.Close].
func NewWriter(w io.Writer, opts WriteOptions) (*Writer, error) {
	if err := opts.Check(0); err != nil {
		return nil, err
	}
	opts.Format = cmp.Or(opts.Format, Text)
	writer := &Writer{opts: opts, style: styleOf(opts.Format), size: opts.N}
	writer.sheet = picture.Sheet{Base: opts.Base, Skipped: opts.Skipped}
	if opts.Puzzle != nil {
		writer.sheet.Puzzle = *opts.Puzzle
	}
	if opts.ChessNames {
		writer.sheet.FileName = fileName
	}
	if writer.style.draw == nil && opts.N > 0 && opts.N <= maxTableSize {
		writer.table = newPairTable(&writer.style, opts.N, opts.Base)
	}
	var err error
	if writer.compressor, err = compress.NewWriter(w, string(opts.Compression)); err != nil {
		return nil, err
	}
	writer.out = bufio.NewWriterSize(writer.compressor, 32<<10)
	return writer, nil
}

// Write writes one board. It need not be a solution, but its queens must be on
// the board.
func (w *Writer) Write(b board.Board) error {
	if w.err == nil {
		w.err = w.admit(len(b), 1)
	}
	for row, col := range b {
		w.checkOnBoard(len(b), board.Square{Row: row, Col: col})
	}
	if w.err == nil {
		w.scratch = w.style.appendBoard(w.scratch[:0], b, w.opts.Base)
		w.err = w.put(w.scratch, len(b), 1)
	}
	return w.err
}

func (w *Writer) checkOnBoard(n int, queen board.Square) {
	if !queen.IsOn(n) && w.err == nil {
		w.err = offBoard(n, queen)
	}
}

func offBoard(n int, queen board.Square) error {
	return board.InputErrorf("%w", &board.OffBoardError{Queen: queen, N: n})
}

// Draw adds to a picture a board of size n with any queens on it: a row may have
// several, or none. Other formats refuse it.
func (w *Writer) Draw(n int, queens []board.Square) error {
	if w.err == nil && !w.opts.Format.isPicture() {
		w.err = board.InputErrorf("the %s format is no picture; choose %s, %s or %s", w.opts.Format, SVG, PNG, HTML)
	}
	if w.err == nil {
		w.err = w.admit(n, 1)
	}
	for _, queen := range queens {
		w.checkOnBoard(n, queen)
	}
	if w.err == nil {
		w.written++
		w.sheet.Figures = append(w.sheet.Figures, picture.Figure{N: n, Queens: board.Distinct(queens)})
	}
	return w.err
}

// Encode appends the batch's bytes to dst, for [Writer.WriteEncoded]. The batch
// must have the size given in [WriteOptions], and its queens must be on the
// board. Encode is safe to call from many goroutines, and beside other methods.
// It may use all of dst's capacity as scratch space.
func (w *Writer) Encode(dst []byte, batch board.Batch) []byte {
	if batch.Len() > 0 && batch.N != w.opts.N {
		panic(fmt.Sprintf("notation: Encode of a batch of N=%d by a Writer for N=%d", batch.N, w.opts.N))
	}
	if w.table != nil && batch.Len() > 0 {
		return w.table.appendBatch(dst, batch)
	}
	var b board.Board
	for i := range batch.Len() {
		b = batch.Board(b, i)
		dst = w.style.appendBoard(dst, b, w.opts.Base)
	}
	return dst
}

// WriteEncoded writes what [Writer.Encode] returned for that many boards. The
// output never depends on how boards were batched.
func (w *Writer) WriteEncoded(encoded []byte, boards int) error {
	if w.err == nil && boards > 0 {
		if w.err = w.admit(w.opts.N, boards); w.err == nil {
			w.err = w.put(encoded, w.opts.N, boards)
		}
	}
	return w.err
}

// admit checks that the file can take that many more boards of size n.
func (w *Writer) admit(n, boards int) error {
	if w.size == 0 && (w.opts.Format == CSV || w.opts.Format == TSV || w.opts.Format == Binary) {
		w.size = n
	}
	switch {
	case n < 1:
		return sizeError(n)
	case w.size != 0 && n != w.size:
		return board.InputErrorf("this %s output holds boards of one size, N=%d, and cannot take N=%d; write each size to its own file, or use --format text",
			w.opts.Format, w.size, n)
	case n > w.largest || w.opts.Format.isPicture():
		w.largest = max(w.largest, n)
		return WriteOptions{Format: w.opts.Format, N: w.largest}.Check(w.written + uint64(boards))
	}
	return nil
}

func (w *Writer) put(encoded []byte, n, boards int) (err error) {
	if w.written == 0 {
		if err := w.begin(); err != nil {
			return err
		}
		encoded = encoded[len(w.style.between):]
	}
	w.written += uint64(boards)
	switch {
	case w.keys != nil:
		_, err = w.keys.Write(encoded)
	case w.opts.Format.isPicture():
		for key := range slices.Chunk(encoded, board.KeyLen(n)) {
			b := make(board.Board, n)
			b.SetKey(key)
			w.sheet.Figures = append(w.sheet.Figures, picture.Figure{N: n, Queens: b.Queens()})
		}
	default:
		_, err = w.out.Write(encoded)
	}
	return err
}

// begin writes what precedes the first board. The buffer keeps write errors for
// the next call.
func (w *Writer) begin() (err error) {
	switch w.opts.Format {
	case CSV, TSV:
		for row := range w.size {
			end := w.style.separator
			if row == w.size-1 {
				end = '\n'
			}
			fmt.Fprintf(w.out, "row%d%c", row+w.opts.Base, end)
		}
	case JSON:
		fmt.Fprint(w.out, "[\n")
	case Binary:
		w.keys, err = nqs.NewWriter(w.out, w.size)
	}
	return err
}

func (w *Writer) end() error {
	if w.written == 0 {
		if w.opts.Format == JSON {
			_, err := w.out.WriteString("[]\n")
			return err
		}
		if err := w.begin(); err != nil {
			return err
		}
		if puzzle := w.sheet.Puzzle; !puzzle.IsEmpty() && puzzle.N <= maxPictureSize {
			w.sheet.ShowPuzzleAlone()
		}
	}
	switch w.opts.Format {
	case JSON:
		fmt.Fprint(w.out, "\n]\n")
	case Binary:
		return w.keys.Close()
	case SVG:
		picture.SVG(w.out, &w.sheet)
	case HTML:
		picture.HTML(w.out, &w.sheet)
	case PNG:
		return picture.PNG(w.out, &w.sheet)
	}
	return nil
}

// Close finishes the format and flushes. It leaves the underlying writer open.
func (w *Writer) Close() error {
	if w.err != nil {
		return w.err
	}
	err := w.end()
	if err == nil {
		err = w.out.Flush()
	}
	if err == nil {
		err = w.compressor.Close()
	}
	w.err = cmp.Or(err, errors.New("the board writer is closed"))
	return err
}
