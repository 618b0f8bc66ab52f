package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/enumerate"
	"github.com/nqueens/nqueens/store"
)

// boardOutput holds the flags that say where boards go, and how.
type boardOutput struct {
	path   string
	format notation.Format
	base   int
	store  string // for the commands that add storeOption

	// For pictures.
	puzzle     *board.Puzzle
	chessNames bool
	skipped    uint64

	onlyToFile bool // standard output is for something else
}

func (o *boardOutput) options() []option {
	return grouped(outputGroup,
		option{name: "output", short: "o", value: fileValue, set: setText(&o.path),
			help: "write the boards to this file; .gz or .zst compresses it"},
		option{name: "format", value: "NAME", choices: names(notation.Formats()), set: into(&o.format, notation.ParseFormat),
			help: "write in this format (default: by the file's extension, else text)"},
		baseOption(&o.base, "number rows and columns from this (default: 0)"),
	)
}

func (o *boardOutput) writeOptions(n int) notation.WriteOptions {
	format, compression := notation.FormatOf(o.path)
	return notation.WriteOptions{
		Format: cmp.Or(o.format, format), Compression: compression, Base: o.base, N: n,
		Puzzle: o.puzzle, ChessNames: o.chessNames, Skipped: o.skipped,
	}
}

func pictureFormats() []notation.Format {
	return []notation.Format{notation.SVG, notation.PNG, notation.HTML}
}

func (o *boardOutput) isPicture() bool {
	return slices.Contains(pictureFormats(), o.writeOptions(0).Format)
}

func (o *boardOutput) goesNowhere(s *session) bool {
	return o.path == "" && (s.json || o.store != "" || o.onlyToFile)
}

// A boardSink is an open output. Its Writer is nil if the boards go nowhere.
type boardSink struct {
	Writer *notation.Writer
	file   destination

	// For a result that a terminal gets only in part.
	whole       *boardSink
	afterCommit func()
}

// open starts the output for boards of size n, or of any size for 0. Without
// -o that is standard output, unless --json or --store stands in its place.
// expected, unless 0, is how many will come, so that a format which cannot hold
// them is refused before the work. The caller defers discard, and calls commit.
func (o *boardOutput) open(s *session, n int, expected uint64) (*boardSink, error) {
	s.protect(o.store, "the store")
	if o.goesNowhere(s) {
		s.noteIdle("here, since no boards are written; name a file with -o", "format")
		return &boardSink{file: stream{}}, nil
	}
	opts := o.writeOptions(n)
	if err := opts.Check(expected); err != nil {
		return nil, err
	}
	if o.path == "" && (opts.Format == notation.Binary || opts.Format == notation.PNG) && isTerminal(os.Stdout) {
		return nil, board.InputErrorf("%s is not for a terminal; name a file with -o", opts.Format)
	}
	file, err := s.create(cmp.Or(o.path, "-"))
	if err != nil {
		return nil, err
	}
	writer, err := notation.NewWriter(file, opts)
	if err != nil {
		file.Discard()
		return nil, err
	}
	if instead := betterExtension(o.path); instead != "" && o.format == "" {
		s.note(oneLine(fmt.Sprintf("%s gets plain text, since nqueens does not write that format; name it %s instead", o.path, instead)))
	}
	return &boardSink{Writer: writer, file: file}, nil
}

// deferred returns an Output to a sink that was opened for any size, so that a
// bad path was refused before the sources were read. It gives the sink a Writer
// for the size that they turn out to have. Missing boards take their base too.
func (o *boardOutput) deferred(s *session, sink *boardSink, areMissing bool) enumerate.Output {
	if sink.Writer == nil {
		return nil
	}
	return func(outline enumerate.Outline) (_ func(board.Board) error, err error) {
		opts := o.writeOptions(outline.N)
		all := amount{n: outline.N, boards: outline.Boards}
		if areMissing {
			opts.Base = outline.Base
			if outline.N > 0 && !isPublished(outline.N) && o.puzzle == nil {
				all = amountListed(outline.N, enumerate.ListOptions{})
			}
		}
		if outline.N == 0 && outline.Boards > 0 && (opts.Format == notation.CSV || opts.Format == notation.TSV || opts.Format == notation.Binary) {
			return nil, board.InputErrorf("%s holds boards of one size, and the sources have several; write text or json instead", opts.Format)
		}
		if err := opts.Check(outline.Boards); err != nil {
			return nil, err
		}
		if sink.Writer, err = notation.NewWriter(sink.file, opts); err != nil {
			return nil, err
		}
		return o.writerOfAll(s, sink, all)
	}
}

// betterExtension returns what to use in place of an extension that promises a
// format which is not written, and otherwise "".
func betterExtension(path string) string {
	path = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".zst")
	switch strings.TrimPrefix(filepath.Ext(path), ".") {
	case "xlsx", "xls", "ods", "numbers", "parquet", "feather", "db", "sqlite", "npy", "mat":
		return ".csv"
	case "pdf", "doc", "docx", "odt", "rtf", "ppt", "pptx", "htm":
		return ".html"
	case "jpg", "jpeg", "gif", "bmp", "webp", "tif", "tiff", "heic":
		return ".png"
	case "eps", "ps", "tex", "svgz":
		return ".svg"
	case "xml", "yaml", "yml", "toml", "pkl", "pickle":
		return ".json"
	case "ndjson":
		return ".jsonl"
	case "pgn":
		return ".fen"
	case "zip", "7z", "rar", "tar", "tgz", "bz2", "xz", "lz4":
		return ".txt.gz or .txt.zst"
	default:
		return ""
	}
}

func (b *boardSink) commit() (err error) {
	if b.whole != nil {
		err = b.whole.commit()
	}
	if err == nil && b.Writer != nil {
		err = b.Writer.Close()
	}
	if err == nil {
		err = b.file.Commit()
	}
	if err == nil && b.afterCommit != nil {
		b.afterCommit()
	}
	return err
}

func (b *boardSink) discard() {
	if b.file.Discard(); b.whole != nil {
		b.whole.discard()
	}
}

// withSet runs a job on a set of size n, which lives in dir unless that is
// empty, and closes the set however the job ends.
func (s *session) withSet(ctx context.Context, n int, dir string, memory int64, job func(*store.Set) error) error {
	set, err := store.Open(ctx, n, store.Options{Dir: dir, Memory: memory, Progress: s.track("store", "records")})
	if err != nil {
		return err
	}
	s.resumable = dir != ""
	jobErr, closeErr := job(set), set.Close()
	// Closing saves, and so may meet the job's own failure again.
	if errors.Is(jobErr, closeErr) {
		return jobErr
	}
	return errors.Join(jobErr, closeErr)
}
