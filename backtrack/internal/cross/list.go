package cross

import (
	"sync/atomic"

	"github.com/nqueens/nqueens/board"
)

// A List is the sorted solutions of a board, in chunks that go to its lanes in
// rotation. So each lane finds its own, and a reader knows whose comes next.
type List struct {
	Puzzle board.Puzzle
	Kernel string
	Lanes  int

	// Prune leaves out most boards of an empty board's list that are not the
	// least of their class: all with an image whose top queen is further left.
	Prune bool

	// Most bounds the solutions in a batch; a chunk with more comes in parts.
	Most int

	// Start is the columns of some top rows, which keep to the fixed queens. Whole
	// chunks that sort before it are left out.
	Start []byte
}

// Run lists the chunks of one lane. It passes each batch, at N bytes a board,
// to deliver, which returns the buffer for the next, or false to end the list.
func (l *List) Run(lane int, stop *atomic.Bool, deliver func(cols []byte, endsChunk bool) ([]byte, bool)) {
	n := l.Puzzle.N
	var search searcher
	var buffer []byte
	var send func(c *chunk, whole bool) bool
	send = func(c *chunk, whole bool) (more bool) {
		cols, fits := search.list(buffer[:0], c, l.Most)
		if !fits {
			if stop.Load() || !c.split(n, c.openRows()-1, nil, func(part *chunk) bool { return send(part, false) }) {
				return false
			}
			cols = buffer[:0]
		}
		buffer, more = deliver(cols, whole)
		return more
	}

	all := wholeList(l.Puzzle, l.Prune)
	openRows := chunkRows(n)
	if all.prune {
		openRows = min(openRows, n-2) // the bans follow from the top two rows
	}
	number := -1
	all.split(n, openRows, l.Start, func(c *chunk) bool {
		if number++; number%l.Lanes != lane {
			return true
		}
		if search == nil {
			search = newSearcher(l.Kernel, n, stop)
		}
		return send(c, true)
	})
}
