package fewest

import (
	"bytes"
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
)

const (
	// mostInBatch bounds the solutions that are found in vain before a part of the
	// list proves too large, and so the wait for the first board.
	mostInBatch = 1 << 12

	piecesPerWorker = 256
)

// A List is the sorted solutions of a puzzle. The search finds them in no useful
// order, so it sorts them; if they are too many, it takes each square of the top
// open row in turn. All workers share each search, so the list has one lane.
type List struct {
	Puzzle  board.Puzzle
	Workers int
	Most    int // solutions in a batch

	// Start is the columns of some top rows. Whole parts that sort before it are left out.
	Start []byte
}

// Run passes each batch, at N bytes a board, to deliver, which returns the buffer
// for the next, or false to end the list.
func (l *List) Run(_ int, stop *atomic.Bool, deliver func(cols []byte, endsChunk bool) ([]byte, bool)) {
	t := newTree(l.Puzzle)
	top, crew := t.newSearch(stop), make([]*search, min(l.Workers, runtime.GOMAXPROCS(0)))
	for i := range crew {
		crew[i] = t.newSearch(stop)
	}
	var buffer []byte
	var send func(at *node) bool
	send = func(at *node) (more bool) {
		filled := min(bits.TrailingZeros64(at.open[rows]), len(l.Start))
		if bytes.Compare(top.queens[:filled], l.Start[:filled]) < 0 {
			return true
		}
		if boards, fits := gather(crew, at, &top.queens, min(l.Most, mostInBatch)); fits {
			slices.SortFunc(boards, bytes.Compare)
			buffer = buffer[:0]
			for _, cols := range boards {
				buffer = append(buffer, cols...)
			}
			buffer, more = deliver(buffer, true)
			return more
		}
		at.next = line{rows, uint8(bits.TrailingZeros64(at.open[rows]))}
		for left := at.choices(); left != 0; left &= left - 1 {
			if child := top.child(at, bits.TrailingZeros64(left)); stop.Load() || child != nil && !send(child) {
				return false
			}
		}
		return true
	}
	send(&t.root)
}

// gather returns the solutions below a node, whose own queens are given, in any
// order. It reports false if there are more than most.
func gather(crew []*search, at *node, queens *[maxSize]byte, most int) (boards [][]byte, fits bool) {
	pieces := int64(1 + (len(crew)-1)*piecesPerWorker)
	var taken atomic.Int64
	var turn sync.Mutex
	var running sync.WaitGroup
	for _, s := range crew {
		s.queens = *queens
		s.found = func(cols []byte) bool {
			turn.Lock()
			defer turn.Unlock()
			boards = append(boards, bytes.Clone(cols))
			return len(boards) <= most
		}
		running.Go(func() {
			for piece := taken.Add(1) - 1; piece < pieces; piece = taken.Add(1) - 1 {
				if !s.walkPiece(at, piece, 0, pieces) {
					taken.Store(pieces)
				}
			}
		})
	}
	running.Wait()
	return boards, len(boards) <= most
}
