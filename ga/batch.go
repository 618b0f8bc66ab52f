package ga

import (
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga/internal/sweep"
)

// A batch holds the individuals that wait for the sweep repair, which works on
// many boards at once.
type batch struct {
	*sweep.Batch
	waiting []newborn

	// These have an entry for each solution that the sweep reached.
	solved  []*member
	boards  board.Batch
	isKnown [sweep.Capacity]bool
}

func newBatch(n int) *batch {
	return &batch{Batch: sweep.NewBatch(n), waiting: make([]newborn, 0, sweep.Capacity), boards: board.Batch{N: n}}
}

// queue adds an individual to those that wait for a sweep.
func (b *breeder) queue(born newborn) {
	if !b.scored {
		born.evaluations++ // the batch scores it
	}
	b.batch.Add(born.genes, b.random.next())
	b.batch.waiting = append(b.batch.waiting, born)
	if len(b.batch.waiting) == sweep.Capacity {
		b.flush()
	}
}

// flush sweeps the individuals that wait. A step scores N-1 swaps, so the last
// one may pass the limit.
func (b *breeder) flush() {
	q := b.batch
	if q == nil || len(q.waiting) == 0 {
		return
	}
	for left := b.repairSwaps; left > 0 && !b.cancelled(); left -= b.n - 1 {
		if !q.Step() {
			break
		}
	}
	q.solved, q.boards.Cols = q.solved[:0], q.boards.Cols[:0]
	for i := range q.waiting {
		born := &q.waiting[i]
		score, swaps := q.Board(born.genes, i)
		born.score = score
		born.evaluations += swaps
		if score == 0 && b.goal == AllSolutions {
			ofBoard, ofClass := sweptHashes(born.genes, q.Columns(i))
			b.identify(born, ofBoard, ofClass)
			q.solved, q.boards.Cols = append(q.solved, born.member), append(q.boards.Cols, q.Columns(i)...)
		}
	}
	if b.classes != nil {
		b.classes.KnownClasses(q.boards, q.isKnown[:len(q.solved)])
		for i, m := range q.solved {
			m.isKnown = q.isKnown[i]
		}
	}
	q.Clear()
	q.waiting = q.waiting[:0]
}

// sweptHashes returns those of a solution, given in both forms, and of its class.
func sweptHashes(genes []int32, columns []byte) (ofBoard, ofClass uint64) {
	if len(genes) <= sweep.MaxKeyedSize {
		ofBoard, ofClass = sweep.Keys(genes)
	} else {
		ofBoard, ofClass = sweep.Fingerprints(columns)
	}
	return scramble(ofBoard), scramble(ofClass)
}

// hasExactHashes reports whether two classes never share a hash.
func (p *plan) hasExactHashes() bool { return p.sweeps && p.n <= sweep.MaxKeyedSize }
