package ga

import "github.com/nqueens/nqueens/board"

// MaxEnumerateSize is the largest N that [Enumerate] accepts. [Solve] accepts
// up to [board.MaxSize].
const MaxEnumerateSize = 256

// Options configures a run. The zero value runs the memetic strategy on every
// CPU, with a seed drawn at random.
type Options struct {
	Settings

	// Fixed and Blocked confine the run to a puzzle: every solution holds the
	// fixed queens, and has no queen on a blocked square. No individual ever
	// lacks a fixed queen, and a queen on a blocked square adds 1 to its fitness.
	//
	// Evolution cannot prove that a puzzle has no solution, so a run that meets
	// none for long ends with [StopGaveUp]. Setting Generations, Evaluations or
	// Infinite turns that off.
	Fixed, Blocked []board.Square

	// MaxSolutions and MaxClasses, unless 0, end [Enumerate] with [StopLimit] once
	// its set holds that many. A solution is recorded together with its images,
	// so the set may pass MaxSolutions by up to seven.
	MaxSolutions, MaxClasses uint64

	// SeedBoards are solutions for N-1. If there are any, each population
	// starts from one of them, given a queen in a corner.
	SeedBoards []board.Board

	// Workers limits the goroutines that breed; 0 means one for each CPU. It
	// never changes the outcome.
	Workers int

	// Memory is the most bytes that the population may take; 0 means 4 GiB.
	// A larger population is an error.
	Memory int64

	// Observer, if set, sees each generation on the goroutine that started the
	// run. An error from it ends the run with that error.
	Observer func(*Generation) error
}

// A Goal says which kind of run some settings are meant for. Some defaults
// depend on it.
type Goal int

// The goals.
const (
	OneSolution  Goal = iota // that of [Solve]
	AllSolutions             // that of [Enumerate]
)

// A Stop is the reason why a run ended.
type Stop string

// The reasons for a run to end.
const (
	StopSolved      Stop = "solved"      // Solve found a solution
	StopSieve       Stop = "sieve"       // Enumerate met too many known solutions in a row
	StopGenerations Stop = "generations" // the limit on generations was reached
	StopTimeout     Stop = "timeout"     // the context's deadline passed
	StopInterrupt   Stop = "interrupt"   // the context was cancelled
	StopUnsolvable  Stop = "unsolvable"  // N is 2 or 3, or a puzzle leaves a row or column no free square
	StopEvaluations Stop = "evaluations" // the limit on evaluations was reached
	StopLimit       Stop = "limit"       // Enumerate's set holds MaxSolutions or MaxClasses
	StopGaveUp      Stop = "gave_up"     // a run within a puzzle met no solution for long; there may still be one
)

// A Run holds what [Solve] and [Enumerate] both report.
type Run struct {
	N           int
	Stop        Stop
	Evaluations uint64   // boards scored and swaps tried
	Generations int64    // after the first population, which is generation 0
	Restarts    int64    // populations or demes replaced because they had stalled
	Bred        bool     // some generation had children, and not only fresh boards
	Seed        uint64   // repeats the run; below 2^53 if it was drawn
	Settings    Settings // as [Resolve] returns them, with the seed
}

// isUnsolvable reports whether it is plain, without any search, that there is no solution.
func (p *plan) isUnsolvable() bool {
	return p.boardSize == 2 || p.boardSize == 3 || p.puzzle != nil && p.puzzle.hasDeadLine()
}
