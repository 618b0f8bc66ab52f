package ga

import (
	"context"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// A FoundSet is an exact set of solutions of one size. [Enumerate] calls it
// from one goroutine, and reuses the boards that it passes. It may leave out a
// solution that it knows to be there.
//
// Most solutions of a long run are known. To have all the workers share those
// look-ups, a set may also have this method, as that of package store does:
//
//	KnownClasses(boards board.Batch, known []bool)
//
// It sets known[i] to whether board i and all its images are surely in the set.
// Several goroutines call it at once, but never during a call of another method.
type FoundSet interface {
	// Insert adds a board, and reports whether it was new.
	Insert(board.Board) (isNew bool, err error)
	// InsertClass adds a board and its symmetric images, and reports whether
	// any was new.
	InsertClass(board.Board) (isNew bool, err error)
	// Counts returns the number of boards, and of classes with a member.
	Counts() (boards, classes uint64)
}

// A classFinder is a [FoundSet] with the optional method.
type classFinder interface {
	KnownClasses(boards board.Batch, known []bool)
}

// An EnumerateResult is the outcome of [Enumerate].
type EnumerateResult struct {
	Run
	Found, Classes uint64 // the counts of the FoundSet, earlier runs included

	// EvaluationsToLast is the evaluations up to the last new solution.
	EvaluationsToLast uint64

	// EstimatedMissing is how many solutions the set still lacks, judged by how
	// often the run met the same ones. It tends to be low.
	EstimatedMissing float64
	// EstimateIsFloor says that the run met too few solutions twice for an
	// estimate, so that far more may be missing.
	EstimateIsFloor bool
}

// Enumerate evolves solutions for a board of size n into found, until the sieve
// or a limit stops it. What found already holds counts as known. Every board
// has passed [board.Board.Check] when found first sees it. Within a puzzle,
// found gets only those images of a solution that solve the puzzle too.
//
// A cancel or a deadline is not an error: the result says so in Stop.
func Enumerate(ctx context.Context, n int, found FoundSet, opts Options) (EnumerateResult, error) {
	if found == nil {
		return EnumerateResult{}, board.InputErrorf("an enumeration needs a set for the solutions that it finds")
	}
	p, run, err := begin(n, AllSolutions, opts)
	if err != nil {
		return EnumerateResult{}, err
	}
	s := &sieve{found: found, result: EnumerateResult{Run: run}, hits: newHitCounts(maxSampled)}
	result := &s.result
	result.Found, result.Classes = found.Counts()
	if result.Stop == "" && p.isEnough(result) {
		result.Stop, result.EstimateIsFloor = StopLimit, true
	}
	if result.Stop != "" {
		return *result, nil
	}
	if opts.SeedBoards, err = climb(ctx, p, &result.Run, opts); err == nil && result.Stop == "" {
		// A resumed run must not retrace the one that filled the set, even
		// with the same seed: it would meet only known solutions.
		origin := random(scramble(run.Seed))
		s.pop = newPopulation(ctx, p, &result.Run, opts, origin.fork(result.Found))
		result.Stop, err = s.pop.evolve(s.judge)
	}
	missing, isFloor := s.hits.estimate(s.known(p))
	if !p.noSymmetry && result.Classes > 0 {
		missing *= float64(result.Found) / float64(result.Classes)
	}
	result.EstimatedMissing, result.EstimateIsFloor = missing, isFloor
	return *result, err
}

// isEnough reports whether the set holds as much as the caller asked for.
func (p *plan) isEnough(r *EnumerateResult) bool {
	return r.Found >= p.maxSolutions || r.Classes >= p.maxClasses
}

// A sieve records an enumeration's solutions, penalizes the known ones, and
// decides when the run has met enough of them.
type sieve struct {
	pop    *population
	found  FoundSet
	result EnumerateResult
	board  board.Board
	image  board.Board

	counter uint64 // known solutions met since the last new one
	echoes  uint64 // those of them that were echoes
	hits    hitCounts

	// met holds hashes of the solutions that each deme has reached. A
	// later one may take an earlier one's place.
	met [1 << 13]uint64
}

// judge goes through the solutions born in this generation, in order.
func (s *sieve) judge() (stop Stop, err error) {
	pop := s.pop
	spent, limit := pop.before, s.limit()
	pop.finds = pop.finds[:0]
	for d, m := range pop.individuals() {
		if spent += m.evaluations; m.score != 0 {
			continue
		}
		if stop != "" || isDone(pop.ctx) {
			m.score = pop.penalty // born too late: an observer must not take it for new
			continue
		}
		pop.lastSolution = spent
		isNew, err := s.record(d, m)
		if err != nil {
			return "", err
		}
		if isNew {
			s.result.Found, s.result.Classes = s.found.Counts()
			s.result.EvaluationsToLast = spent
			pop.finds = append(pop.finds, find{spent, s.result.Found})
			s.counter, s.echoes, d.age = 0, 0, 0
		} else {
			m.score = pop.penalty
			s.counter++
		}
		limit = s.limit()
		if s.counter > limit {
			stop = StopSieve
		} else if pop.isEnough(&s.result) {
			stop = StopLimit
		}
	}
	s.shareLookUps()
	view := &pop.view
	view.Found, view.Classes, view.SieveCounter, view.SieveLimit = s.result.Found, s.result.Classes, s.counter, limit
	return stop, nil
}

// shareLookUps has the workers ask the set which of their solutions it holds,
// unless the counts of hits still tell that, which is quicker.
func (s *sieve) shareLookUps() {
	classes, canFind := s.found.(classFinder)
	hitsTell := s.pop.hasExactHashes() && s.hits.isComplete()
	if canFind && !hitsTell && !s.pop.noSymmetry {
		for _, b := range s.pop.breeders {
			b.classes = classes
		}
	}
}

func (s *sieve) record(d *deme, m *member) (isNew bool, err error) {
	// Most solutions are known, and inserting one takes longer than a sweep.
	isKnown := m.isKnown || d.hasExactHashes() && s.hits.has(m.classHash)
	if !isKnown {
		isNew, err = s.insert(d.genesIn(m.slot))
		if err != nil {
			return false, err
		}
	}
	if s.isEcho(d, m) && !isNew {
		s.echoes++
	} else {
		s.hits.add(m.classHash, isNew)
	}
	return isNew, nil
}

func (s *sieve) insert(genes []int32) (isNew bool, err error) {
	s.board = s.pop.toBoard(s.board, genes)
	if err := s.pop.check(s.board); err != nil {
		return false, err
	}
	switch {
	case s.pop.noSymmetry:
		return s.found.Insert(s.board)
	case s.pop.puzzle != nil:
		return s.insertImagesInPuzzle()
	}
	return s.found.InsertClass(s.board)
}

// insertImagesInPuzzle adds those images of s.board that solve the puzzle.
func (s *sieve) insertImagesInPuzzle() (anyNew bool, _ error) {
	for _, s.image = range symmetry.Images(s.image, s.board) {
		if !s.pop.puzzle.admits(s.image) {
			continue
		}
		isNew, err := s.found.Insert(s.image)
		if err != nil {
			return false, err
		}
		anyNew = anyNew || isNew
	}
	return anyNew, nil
}

// isEcho reports whether the deme has reached this very board before, and
// now did so by a short step. One that has converged beside a solution does that
// again and again, which says nothing about the solutions elsewhere.
func (s *sieve) isEcho(d *deme, m *member) bool {
	place, mark := &s.met[(m.boardHash+uint64(d.index))%uint64(len(s.met))], m.boardHash+uint64(d.serial)
	again := *place == mark
	*place = mark
	return again && m.nearParent
}

// known returns how many of the things that the run tells apart are in the set.
func (s *sieve) known(p *plan) uint64 {
	if p.noSymmetry {
		return s.result.Found
	}
	return s.result.Classes
}

func (s *sieve) limit() uint64 {
	if s.pop.sieve != SieveAuto {
		return uint64(s.pop.sieve)
	}
	return s.pop.sieveRule.limit(s.known(s.pop.plan)) + s.echoes
}
