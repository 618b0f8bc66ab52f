package ga

import (
	"context"
	"slices"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// A member is one place in a population. Its genes never change, so survivors
// share them with the generation before.
type member struct {
	slot        int    // where its genes are
	score       int64  // fitness, or the penalty
	evaluations uint64 // spent on it in this generation

	// Set when a solution is born during an enumeration.
	boardHash, classHash uint64
	nearParent           bool // at least half its queens stand where a parent's do
	isKnown              bool // the set has said that it holds the whole class
}

// A breeder makes individuals. Each worker has one, for its scratch space, and
// nothing that it holds carries over from one individual to the next.
type breeder struct {
	*plan
	ctx context.Context

	// These belong to the deme that is being filled.
	pool *pool
	root []int32

	random      random
	tally       tally
	scored      bool // the tally follows the individual being made
	evaluations uint64

	batch   *batch      // nil unless the repair is a sweep
	classes classFinder // nil unless the batch is to look its solutions up

	marks           []bool // all false between uses
	drawn           []int
	spareGenes      []int32
	diagonalBits    []uint64
	board, smallest board.Board

	_ [64]byte // keeps the next breeder out of this one's cache lines
}

func newBreeder(ctx context.Context, p *plan) *breeder {
	b := &breeder{
		plan: p, ctx: ctx,
		tally:      newTally(p.boardSize, p.puzzle, p.freeColumns),
		marks:      unshared[bool](max(p.n+1, p.population)),
		drawn:      unshared[int](max(p.tournament, p.lambda)),
		spareGenes: unshared[int32](p.n + 1),
	}
	if p.sweeps {
		b.batch = newBatch(p.n)
	}
	return b
}

func (b *breeder) cancelled() bool { return isDone(b.ctx) }

func (b *breeder) score(genes []int32) {
	b.tally.load(b.ctx, genes)
	b.scored = true
	b.evaluations++
}

// distinct draws count different numbers below limit. They are valid until the
// next call.
func (b *breeder) distinct(count, limit int) []int {
	drawn := b.drawn[:0]
	for len(drawn) < count {
		if next := b.random.below(limit); !b.marks[next] {
			b.marks[next] = true
			drawn = append(drawn, next)
		}
	}
	for _, number := range drawn {
		b.marks[number] = false
	}
	return drawn
}

// begin prepares for a new individual.
func (b *breeder) begin(stream random) { b.random, b.scored, b.evaluations = stream, false, 0 }

// A newborn is an individual whose genes are bred, and which is yet to be scored
// and repaired.
type newborn struct {
	*member
	genes   []int32
	parents [2][]int32 // nil where there are fewer
}

// finish scores and repairs a new individual, at the latest in the next call of
// flush. After a cancel it may skip that, and give it the penalty.
func (b *breeder) finish(born newborn) {
	if !b.scored && b.batch == nil && !b.cancelled() {
		b.score(born.genes)
	}
	born.evaluations = b.evaluations
	switch {
	case b.cancelled():
		born.score = b.penalty
	case b.batch != nil:
		b.queue(born)
	default:
		if b.repairSwaps > 0 {
			born.evaluations += uint64(b.repairSwaps - b.repair(b, b.repairSwaps))
		}
		born.score = b.tally.fitness()
		if born.score == 0 && b.goal == AllSolutions {
			ofBoard, ofClass := b.hashes(born.genes)
			b.identify(&born, ofBoard, ofClass)
		}
	}
}

// identify does the part of recording a solution that can run in parallel.
func (b *breeder) identify(born *newborn, boardHash, classHash uint64) {
	born.boardHash, born.classHash = boardHash, classHash
	if b.noSymmetry {
		born.classHash = boardHash
	}
	for _, parent := range born.parents {
		same, genes := 0, born.genes[:len(parent)]
		for row, col := range parent {
			if genes[row] == col {
				same++
			}
		}
		born.nearParent = born.nearParent || 2*same >= b.n
	}
}

// hashes returns those of a solution and of its class.
func (b *breeder) hashes(genes []int32) (ofBoard, ofClass uint64) {
	if b.board == nil {
		b.board, b.smallest = unshared[int](b.boardSize), unshared[int](b.boardSize)
	}
	b.board = b.toBoard(b.board, genes)
	b.smallest, _ = symmetry.Canonical(b.smallest, b.board)
	return hashOf(b.board), hashOf(b.smallest)
}

// toBoard returns the board that genes stand for, in dst's storage if that is
// large enough.
func (p *plan) toBoard(dst board.Board, genes []int32) board.Board {
	dst = slices.Grow(dst[:0], p.boardSize)[:p.boardSize]
	if p.puzzle != nil {
		p.puzzle.fill(dst, genes)
		return dst
	}
	for row, col := range genes {
		dst[row] = int(col)
	}
	return dst
}

// hashOf serves statistics alone: no verdict rests on it.
func hashOf[T int | int32](columns []T) uint64 {
	var hash uint64
	for _, col := range columns {
		hash = (hash ^ hash>>29 + uint64(col) + 1) * 0x9e3779b97f4a7c15
	}
	return scramble(hash)
}
