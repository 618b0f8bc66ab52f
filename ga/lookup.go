package ga

import "github.com/nqueens/nqueens/board"

// Beside a repair as quick as the sweep, a large set's cache misses would take
// much of the time. A set that has KnownClasses overlaps the misses of a whole
// batch. An enumeration uses that in two ways:
//
//   - While most hits are new, nearly all must be inserted anyway. The judge then
//     looks up a few boards just before it inserts them, only to fill the cache.
//   - Once most hits are known, the workers look up what they find, and the judge
//     inserts only the rest.
//
// Neither changes the course of the run.

// A classFinder is a [FoundSet] with the optional method.
type classFinder interface {
	KnownClasses(boards board.Batch, known []bool)
}

// planLookUps chooses who looks up the next generation's solutions, from how
// many of this one's hits were new.
func (s *sieve) planLookUps(hits, newHits int) {
	classes, canFind := s.found.(classFinder)
	if !canFind || !s.pop.sweeps || s.pop.noSymmetry {
		return
	}
	var byWorkers classFinder
	s.warmer.classes = nil
	switch {
	case s.pop.hasExactHashes() && s.hits.isComplete():
		// The set is small, and the counts of hits tell sooner what it holds.
	case 2*newHits > hits:
		s.warmer.classes = classes
	default:
		byWorkers = classes
	}
	for _, b := range s.pop.breeders {
		b.classes = byWorkers
	}
}

// warmedAtOnce is enough boards to overlap their misses, and few enough that
// they are still in the cache when they are inserted.
const warmedAtOnce = 64

// A warmer looks up a generation's solutions a little ahead of the judge.
type warmer struct {
	classes classFinder // nil while the warmer is not in use
	columns []byte      // of this generation's solutions, in the order of their birth
	n, next int         // the board's size, and the solution that the judge takes next
	ignored [warmedAtOnce]bool
}

// begin takes the solutions of a generation that is yet to be judged.
func (w *warmer) begin(pop *population) {
	if w.classes == nil {
		return
	}
	w.columns, w.n, w.next = w.columns[:0], pop.n, 0
	for d, m := range pop.individuals() {
		if m.score == 0 {
			for _, col := range d.genesIn(m.slot) {
				w.columns = append(w.columns, byte(col))
			}
		}
	}
}

// advance is called before the judge takes each solution.
func (w *warmer) advance() {
	if w.classes != nil && w.next%warmedAtOnce == 0 {
		ahead := w.columns[w.next*w.n:]
		boards := board.Batch{N: w.n, Cols: ahead[:min(len(ahead), warmedAtOnce*w.n)]}
		w.classes.KnownClasses(boards, w.ignored[:boards.Len()])
	}
	w.next++
}
