package backtrack

import (
	"strings"

	"github.com/nqueens/nqueens/board"
)

// An Algorithm is an exact way to count, and is what the command's --method chooses.
// The two share no search, so each checks the other.
//
// The zero value stands for [Join] on an empty board from N=17, unless the kernel is
// [Plain], and otherwise for [Cross]. It never depends on the CPU.
//
// Choose with an Algorithm. [Plan.Method] is a finer name, such as "join-1", which a
// plan reports so that it can be stored beside the results of its units.
type Algorithm string

// The algorithms.
const (
	Cross Algorithm = "cross" // backtracking, which visits every solution
	Join  Algorithm = "join"  // counts the light and the dark squares apart, and multiplies; it takes no puzzle
)

// leastJoinSize is the least N that the join counts faster on every kernel but
// AVX-512, which it matches.
const leastJoinSize = 17

// AlgorithmOf returns the algorithm that a [Plan.Method] belongs to.
func AlgorithmOf(method string) Algorithm {
	if strings.HasPrefix(method, string(Join)) {
		return Join
	}
	return Cross
}

// algorithm returns what the options' algorithm stands for, before their kernel is resolved.
func (o Options) algorithm(n int) (Algorithm, error) {
	isEmpty := o.Puzzle(n).IsEmpty()
	switch {
	case o.Algorithm == "" && isEmpty && n >= leastJoinSize && o.Kernel != Plain:
		return Join, nil
	case o.Algorithm == "" || o.Algorithm == Cross:
		return Cross, nil
	case o.Algorithm != Join:
		return "", board.InputErrorf("unknown method %q; choose %s or %s", o.Algorithm, Join, Cross)
	case !isEmpty:
		return "", board.InputErrorf("the join method counts only the empty board; a puzzle needs the cross method")
	default:
		return Join, nil
	}
}
