package ga

import (
	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

// A sieve records an enumeration's solutions, penalizes the known ones, and
// decides when the run has met enough of them.
type sieve struct {
	pop    *population
	found  FoundSet
	warmer warmer
	result EnumerateResult

	board, image board.Board // scratch space

	counter   uint64 // known solutions met since the last new one
	echoes    uint64 // those of them that were echoes
	baseLimit uint64 // the automatic limit, before echoes add to it
	hits      hitCounts

	// met holds hashes of the solutions that each deme has reached. A
	// later one may take an earlier one's place.
	met [1 << 13]uint64
}

// judge goes through the solutions born in this generation, in order. The
// workers wait for it, so it does as little as it can for a known solution.
func (s *sieve) judge() (stop Stop, err error) {
	pop := s.pop
	spent, hits := pop.before, 0
	pop.finds = pop.finds[:0]
	s.setBaseLimit()
	s.warmer.begin(pop)
	for d, m := range pop.individuals() {
		spent += m.evaluations
		if m.score != 0 {
			continue
		}
		m.score = pop.penalty // unless it proves to be new
		if stop != "" || !m.isKnown && isDone(pop.ctx) {
			continue
		}
		hits++
		pop.lastSolution = spent
		s.warmer.advance()
		isNew, err := s.record(d, m)
		if err != nil {
			return "", err
		}
		if isNew {
			m.score, d.age = 0, 0
			s.noteFind(spent)
		} else {
			s.counter++
		}
		if s.counter > s.limit() {
			stop = StopSieve
		} else if pop.isEnough(&s.result) {
			stop = StopLimit
		}
	}
	s.planLookUps(hits, len(pop.finds))
	view := &pop.view
	view.Found, view.Classes, view.SieveCounter, view.SieveLimit = s.result.Found, s.result.Classes, s.counter, s.limit()
	return stop, nil
}

// noteFind starts the sieve afresh after a new solution, which took the run so
// many evaluations.
func (s *sieve) noteFind(evaluations uint64) {
	s.result.Found, s.result.Classes = s.found.Counts()
	s.result.EvaluationsToLast = evaluations
	s.pop.finds = append(s.pop.finds, find{evaluations, s.result.Found})
	s.counter, s.echoes = 0, 0
	s.setBaseLimit()
}

// record puts a solution in the set unless it is there, and counts the hit.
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

func (s *sieve) setBaseLimit() { s.baseLimit = s.pop.sieveRule.limit(s.known(s.pop.plan)) }

// limit returns the greatest counter with which the run goes on.
func (s *sieve) limit() uint64 {
	if s.pop.sieve != SieveAuto {
		return uint64(s.pop.sieve)
	}
	return s.baseLimit + s.echoes
}
