package fewest

// Finding one solution.
//
// A depth-first search of a large board is usually done at once, but after one
// unlucky queen near the root it can spend days in a subtree without a solution.
// The usual cure is to restart: search in random order, give up after a budget of
// nodes, and begin again elsewhere. Plain restarts throw work away, which makes
// them slow to prove that a puzzle has no solution.
//
// Here no work is lost. An attempt searches one subtree in random order. If its
// budget runs out, it hands back the branches that it has not tried. These wait in
// the frontier, and each later attempt takes the one nearest to the root, which is
// as good as a fresh start. No node is searched twice, so an empty frontier proves
// that there is no solution, at about the cost of a count.
//
// Attempts run in rounds, which the workers share. What an attempt does depends
// only on the seed and on earlier rounds, and the first solution in the round's
// order wins. So neither the number of workers nor their speed changes the answer.

import (
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nqueens/nqueens/backtrack/internal/squares"
	"github.com/nqueens/nqueens/board"
)

const (
	// attemptsPerRound is also the most workers that have something to do.
	attemptsPerRound = 64

	// leastBudget is the nodes that an early attempt may visit: enough to fill the
	// largest board and mend its last rows a few times.
	leastBudget = 512

	// A later attempt may visit one part in budgetShare of all nodes so far. Each
	// attempt that gives up adds to the frontier, so budgets that grow in this way
	// keep its size to the logarithm of the work.
	budgetShare = 256
)

// Solve returns one solution of the puzzle, or nil if it has none.
func Solve(p board.Puzzle, seed uint64, workers int, stop *atomic.Bool) board.Board {
	s := solver{seed: seed, leastBudget: leastBudget}
	return s.solve(treeOver(p.N, squares.Matchable(p.N, squares.Open(p))), workers, stop)
}

func (s *solver) solve(t *tree, workers int, stop *atomic.Bool) board.Board {
	for range min(workers, attemptsPerRound) {
		s.crew = append(s.crew, t.newSearch(stop))
	}
	s.frontier.add(fork{untried: t.root.choices()})
	for !stop.Load() {
		round := s.nextRound()
		if len(round) == 0 {
			break
		}
		s.runRound(round)
		for _, a := range round {
			if a.solution != nil {
				return a.solution
			}
			s.visited += a.visited
			s.frontier.add(a.unfinished...)
		}
	}
	return nil
}

// A path leads from the root to a node. Each step is the place of a queen along
// the line that her node branches on.
type path []uint8

// A fork is a node with branches that no attempt has taken.
type fork struct {
	path    path
	untried uint64 // some of the node's choices
}

// A frontier holds all that is left to search: the forks, by the length of their paths.
type frontier [maxSize][]fork

func (f *frontier) add(forks ...fork) {
	for _, fork := range forks {
		if fork.untried != 0 {
			f[len(fork.path)] = append(f[len(fork.path)], fork)
		}
	}
}

// take removes a branch that is nearest to the root, and returns the path to its
// subtree, or nil if the frontier is empty. Forks of one depth take turns.
func (f *frontier) take(random *rand.Rand) path {
	for depth, forks := range f {
		if len(forks) == 0 {
			continue
		}
		first := forks[0]
		along := randomChoice(first.untried, random)
		f[depth] = forks[1:]
		f.add(fork{first.path, first.untried &^ (1 << along)})
		return append(slices.Clone(first.path), uint8(along))
	}
	return nil
}

// A solver is the state of [Solve] between rounds.
type solver struct {
	seed        uint64
	leastBudget int64 // lowered by tests

	crew     []*search // one for each worker
	frontier frontier
	attempts uint64 // made so far
	visited  int64  // the nodes of all of them
}

func (s *solver) nextRound() (round []*attempt) {
	for len(round) < attemptsPerRound {
		random := rand.New(rand.NewPCG(s.seed, s.attempts))
		start := s.frontier.take(random)
		if start == nil {
			break
		}
		s.attempts++
		round = append(round, &attempt{path: start, random: random, budget: max(s.leastBudget, s.visited/budgetShare)})
	}
	return round
}

// runRound makes the attempts. Once one has a solution, those after it are
// cancelled; those before it go on, since a solution of theirs would win.
func (s *solver) runRound(round []*attempt) {
	var taken atomic.Int64
	var running sync.WaitGroup
	for _, worker := range s.crew {
		running.Go(func() {
			for {
				i := int(taken.Add(1)) - 1
				if i >= len(round) {
					return
				}
				round[i].run(worker)
				if round[i].solution != nil {
					cancelAll(round[i+1:])
				}
			}
		})
	}
	running.Wait()
}

func cancelAll(attempts []*attempt) {
	for _, a := range attempts {
		a.cancelled.Store(true)
	}
}

// An attempt is a search of one subtree, within a budget of nodes.
type attempt struct {
	path      path // to the subtree at first, and then to the node being searched
	random    *rand.Rand
	budget    int64
	cancelled atomic.Bool

	visited    int64
	solution   board.Board
	unfinished []fork // what was left of the subtree when the budget ran out
}

func (a *attempt) run(s *search) {
	if a.cancelled.Load() {
		return
	}
	at := &s.root
	for _, along := range a.path {
		at = s.child(at, int(along)) // only the last step is new, and can fail
	}
	if at != nil {
		a.descend(s, at)
	}
}

// descend searches below a node, and reports whether it has ruled all of that out.
func (a *attempt) descend(s *search, at *node) (isRuledOut bool) {
	if at.isSolution() {
		a.solution = board.Batch{N: s.n, Cols: s.queens[:s.n]}.Board(nil, 0)
		return false
	}
	a.visited++
	untried := at.choices()
	isRuledOut = true
	for untried != 0 && isRuledOut {
		if a.visited > a.budget || a.cancelled.Load() || s.stop.Load() {
			isRuledOut = false
			break
		}
		along := randomChoice(untried, a.random)
		untried &^= 1 << along
		if child := s.child(at, along); child != nil {
			a.path = append(a.path, uint8(along))
			isRuledOut = a.descend(s, child)
			a.path = a.path[:len(a.path)-1]
		}
	}
	if untried != 0 {
		a.unfinished = append(a.unfinished, fork{slices.Clone(a.path), untried})
	}
	return isRuledOut
}
