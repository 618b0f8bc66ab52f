// Package ga finds N-Queens solutions by evolution.
//
// [Solve] looks for one solution and [Enumerate] for all of them. Both run the
// same loop over shared parts: a start, a selection of parents and of
// survivors, a crossover, a mutation and a repair. A strategy is a named set of
// defaults for those parts, and [Settings] overrides any of them.
//
// A board's fitness is its number of attacking pairs, so less is better and 0
// is a solution. Every board scored and every swap tried is one evaluation.
//
// The repair is a local search on each new board. A run may have several populations
// side by side, called demes. With a ladder, it solves each smaller size first, and
// starts the next from that solution.
//
// Enumerate cannot know when it has everything. It stops when it has met many
// known solutions in a row, a rule that is called the sieve. A solution and its
// rotations and reflections make a class, and are recorded together. A known solution
// gets the penalty, a fitness worse than any board's, so that selection drops it.
//
// [Options.Fixed] and [Options.Blocked] confine either kind of run to a puzzle.
//
// Each individual draws from a random stream of its own, made from the seed,
// the generation and its place. So a seed gives the same run on any number of
// workers.
//
// The package knows no published count and no exact search, which leaves both
// free to judge it.
package ga
