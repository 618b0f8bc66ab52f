package enumerate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/internal/durable"
	"github.com/nqueens/nqueens/internal/filelock"
)

// syncInterval bounds what a power cut loses. A killed process loses nothing,
// since each result is written at once.
const syncInterval = time.Second

// A checkpoint is the open file of a running count.
type checkpoint struct {
	file   *os.File
	seed   uint32
	synced time.Time
}

// openCheckpoint returns a ledger of what the count's file holds, and makes the
// file ready for more. It changes no file but a checkpoint of this very count.
func openCheckpoint(ctx context.Context, n int, opts *CountOptions) (*checkpoint, *ledger, error) {
	file, err := os.OpenFile(opts.Checkpoint, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, nil, err
	}
	c := &checkpoint{file: file}
	book, err := c.resume(ctx, n, opts)
	if err != nil {
		return nil, nil, errors.Join(err, file.Close())
	}
	return c, book, nil
}

func (c *checkpoint) resume(ctx context.Context, n int, opts *CountOptions) (book *ledger, err error) {
	name := c.file.Name()
	if info, err := c.file.Stat(); err == nil && !info.Mode().IsRegular() {
		return nil, board.InputErrorf("%s is not a regular file, which a checkpoint must be", name)
	}
	// Some cluster file systems have no locks, so only a lock that is held refuses.
	if err := filelock.Try(c.file); errors.Is(err, filelock.ErrHeld) {
		return nil, fmt.Errorf("another count is using %s; wait for it, or give each count a checkpoint of its own", name)
	}
	whole, err := readCheckpoint(ctx, c.file, func(h checkpointHeader) (_ *ledger, err error) {
		if book, err = opts.newLedger(n, backtrack.AlgorithmOf(h.Method)); err != nil {
			return nil, err
		}
		if err := h.checkSameCount(name, book, "this count is"); err != nil {
			return nil, err
		}
		if own := headerOf(book.plan, opts.Shard); h.Shard != own.Shard || h.Shards != own.Shards {
			return nil, board.InputErrorf("%s belongs to shard %v, not %v; give each shard a checkpoint of its own", name, Shard{h.Shard, h.Shards}, opts.Shard)
		}
		return book, nil
	})
	if err == nil && book == nil {
		book, err = opts.newLedger(n, "")
	}
	if err != nil {
		return nil, err
	}
	return book, c.continueAfter(whole, headerOf(book.plan, opts.Shard))
}

// continueAfter drops a torn last line, and begins an empty file with the header.
func (c *checkpoint) continueAfter(whole wholeLines, header checkpointHeader) (err error) {
	if err := c.file.Truncate(whole.length); err != nil {
		return err
	}
	if _, err := c.file.Seek(whole.length, io.SeekStart); err != nil {
		return err
	}
	if c.seed = whole.seed; whole.length > 0 {
		return nil
	}
	var line []byte
	if line, c.seed, err = header.line(); err != nil {
		return err
	}
	return cmp.Or(c.write(line), durable.SyncFolderOf(c.file.Name()))
}

func (c *checkpoint) add(unit int, t backtrack.Tally) error {
	return c.write(recordLine(c.seed, unit, t))
}

func (c *checkpoint) write(line []byte) error {
	if _, err := c.file.Write(line); err != nil || time.Since(c.synced) < syncInterval {
		return err
	}
	err := c.file.Sync()
	c.synced = time.Now()
	return err
}

func (c *checkpoint) close() error { return errors.Join(c.file.Sync(), c.file.Close()) }
