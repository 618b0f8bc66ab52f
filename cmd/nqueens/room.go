package main

import (
	"cmp"
	"fmt"
	"math/big"
	"os"

	"github.com/dustin/go-humanize"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/atomicfile"
	"github.com/nqueens/nqueens/cmd/nqueens/internal/diskspace"
	"github.com/nqueens/nqueens/enumerate"
)

// leastPackedBytes is fewer than a board takes in a store or a compressed file.
const leastPackedBytes = 1

// An amount is how many boards a result is sure to have.
type amount struct {
	n       int // 0 for several sizes
	boards  uint64
	isFloor bool // there are more
}

// amountListed returns the length of a list. Past the published counts, the last
// of them is a floor. A puzzle's is not known.
func amountListed(n int, opts enumerate.ListOptions) amount {
	published := n
	for published > 0 && !isPublished(published) {
		published--
	}
	if !opts.Puzzle(n).IsEmpty() {
		return amount{n, 0, true}
	}
	boards := opts.Expected(published)
	return amount{n, boards, published < n && (opts.Limit == 0 || boards < opts.Limit)}
}

func isPublished(n int) bool {
	_, _, known := enumerate.Published(n)
	return known
}

func (a amount) String() string {
	text := humanize.BigComma(new(big.Int).SetUint64(a.boards))
	if a.isFloor {
		return "more than " + text
	}
	return text
}

// checkRoom refuses a result that the disk of the output or the store cannot hold.
func (o *boardOutput) checkRoom(s *session, a amount, advice string) error {
	refuse := func(where string, each, free uint64, isExact bool) error {
		size := new(big.Int).Mul(new(big.Int).SetUint64(a.boards), new(big.Int).SetUint64(each))
		if size.Cmp(new(big.Int).SetUint64(free)) <= 0 {
			return nil
		}
		about := "about"
		if a.isFloor || !isExact {
			about = "over"
		}
		return fmt.Errorf("no space for %s: %v boards take %s %s, and %s is free; %s", where, a, about, humanize.BigBytes(size), humanize.Bytes(free), advice)
	}
	if o.store != "" {
		if free, known := diskspace.At(o.store); known {
			if err := refuse(o.store, leastPackedBytes, free+diskspace.Used(o.store), false); err != nil {
				return err
			}
		}
	}
	if a.boards == 0 || o.goesNowhere(s) {
		return nil
	}
	where, opts := "standard output", o.writeOptions(a.n)
	free, known := diskspace.Behind(os.Stdout)
	if cmp.Or(o.path, "-") != "-" {
		where = o.path
		free, known = diskspace.At(atomicfile.Resolve(o.path))
	}
	switch {
	case !known:
		return nil
	case opts.Compression != "" || a.n == 0:
		return refuse(where, leastPackedBytes, free, false)
	default:
		return refuse(where, bytesOfABoard(opts), free, true)
	}
}

// bytesOfABoard returns what each further board adds to a file, or 0 for what
// limits itself or is not worth measuring: a picture, or a board beyond listing.
func bytesOfABoard(opts notation.WriteOptions) uint64 {
	if opts.N > board.MaxPuzzleSize || opts.Format == notation.SVG || opts.Format == notation.PNG || opts.Format == notation.HTML {
		return 0
	}
	diagonal := make(board.Board, opts.N)
	for row := range diagonal {
		diagonal[row] = row
	}
	var sizes [2]byteCounter
	for i := range sizes {
		w, err := notation.NewWriter(&sizes[i], opts)
		for written := 0; written <= i && err == nil; written++ {
			err = w.Write(diagonal)
		}
		if err != nil || w.Close() != nil {
			return 0
		}
	}
	return uint64(sizes[1] - sizes[0])
}

type byteCounter uint64

func (c *byteCounter) Write(p []byte) (int, error) {
	*c += byteCounter(len(p))
	return len(p), nil
}
