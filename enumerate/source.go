package enumerate

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// A Source is a file, a stream or a store of boards.
type Source struct {
	// Name is the path of a file or a store, unless Reader is set. Then it only
	// labels messages.
	Name   string
	Reader io.Reader
}

// SourceOptions say how [Verify] and [Export] read and collect their sources.
type SourceOptions struct {
	notation.ReadOptions

	Memory  int64  // the budget for all the boards, as in the store's options
	TempDir string // where the boards go beyond that

	ReadProgress Progress // counts the bytes of one file after another
	SetProgress  Progress // counts the steps of one pass over the boards after another
}

// A SourceSummary says how a source was read.
type SourceSummary struct {
	Name    string
	IsStore bool // if so, it passed the integrity check, and Summary is empty
	notation.Summary
}

func (s Source) isStore() bool {
	if s.Reader != nil {
		return false
	}
	info, err := os.Stat(s.Name)
	return err == nil && info.IsDir()
}

// A chunk carries records from the goroutine that parses them.
type chunk struct {
	records []notation.Record
	cols    []int // the storage of the records' boards
}

const (
	chunkRecords = 2048
	chunkCols    = 16 * chunkRecords
	chunksInUse  = 3
)

// A parser reads a file or stream on a goroutine of its own, so that parsing
// and collecting take a core each.
type parser struct {
	full, empty chan *chunk
	read, size  atomic.Int64

	// Valid once full is closed.
	summary notation.Summary
	err     error
}

// parse is [notation.Read] for a source that is not a store.
func (s Source) parse(ctx context.Context, opts *SourceOptions, visit func(*notation.Record) error) (notation.Summary, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	p := &parser{full: make(chan *chunk, chunksInUse), empty: make(chan *chunk, chunksInUse)}
	for range chunksInUse {
		p.empty <- &chunk{}
	}
	go func() {
		defer close(p.full)
		p.err = p.run(ctx, s, opts.ReadOptions)
	}()
	for {
		select {
		case <-ctx.Done(): // opening a named pipe can block for ever
			return notation.Summary{}, ctx.Err()
		case c, ok := <-p.full:
			if !ok {
				return p.summary, p.err
			}
			for i := range c.records {
				if err := visit(&c.records[i]); err != nil {
					return notation.Summary{}, err
				}
			}
			c.records, c.cols = c.records[:0], c.cols[:0]
			p.empty <- c
			opts.ReadProgress.report(p.read.Load(), p.size.Load())
		}
	}
}

func (p *parser) run(ctx context.Context, source Source, opts notation.ReadOptions) (err error) {
	if source.Reader == nil {
		file, err := os.Open(source.Name)
		if err != nil {
			return err
		}
		defer file.Close() //nolint:errcheck // it was only read
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			p.size.Store(info.Size())
		}
		source.Reader = file
	}
	c := <-p.empty
	p.summary, err = notation.Read(ctx, countingReader{source.Reader, &p.read}, opts, func(record notation.Record) error {
		if record.Board != nil {
			c.cols = append(c.cols, record.Board...)
			record.Board = board.Board(c.cols[len(c.cols)-len(record.Board):])
		}
		record.Queens = slices.Clone(record.Queens)
		if c.records = append(c.records, record); len(c.records) < chunkRecords && len(c.cols) < chunkCols {
			return nil
		}
		p.full <- c
		select {
		case c = <-p.empty:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	})
	if err != nil {
		return fmt.Errorf("%s: %w", source.Name, err)
	}
	p.full <- c
	return nil
}

type countingReader struct {
	io.Reader
	bytes *atomic.Int64
}

func (r countingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.bytes.Add(int64(n))
	return n, err
}
