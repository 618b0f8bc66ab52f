// Package join counts the solutions of an empty board by multiplying counts of
// half-boards. It shares no code with backtracking, so each checks the other.
// docs/join.md explains the method with pictures and a worked example. This comment
// follows the same path, and says where each idea is in the code.
//
// The split by colour is from Peter Allen Webb's balanced checkerboard join.
//
// # The sum
//
// Call a square light if its row plus its column is even, and dark otherwise. A diagonal
// keeps to one colour, so a light and a dark queen can meet only in a row or a column.
// Decide beforehand which rows and columns get a light queen, and call that decision a
// key. The other rows and columns get a dark queen, and the colours no longer interact.
// A way to place the queens of one colour under a key is a filling, and
//
//	solutions = the sum, over all keys, of light fillings × dark fillings
//
// A key is four sets. x0 and y0 hold the even rows and columns that get a light queen,
// and x1 and y1 the odd ones. Each colour falls into two quarters, its even rows and its
// odd rows, and the key tells each quarter which rows and columns to fill (^ means the
// others of that parity):
//
//	        even rows      odd rows
//	light   x0 × y0        x1 × y1
//	dark    ^x0 × ^y1      ^x1 × ^y0
//
// A way to fill a quarter is a placement. The two quarters of a colour share no row or
// column, so a filling is a pair of placements that fit: that share no diagonal. Only its
// diagonals matter, so a placement is a 64-bit mask, and the test is one AND.
//
// Keys and quarters are in quarter.go, and place.go lists placements. plain.go counts the
// fillings of one key in just this way. Everything else is there for speed.
//
// # Tables
//
// A quarter's placements depend on two of the four sets: a choice of rows and columns. So
// we list the placements of many choices once, pair all with all, and get a table with
// the fillings of every combination (table.go).
//
// Sets are handled in octets, batches of eight (sets.go). For the quarter in the even rows
// we take one octet of rows and one of columns. Those 64 choices are the lanes, and their
// placements are the index. For the quarter in the odd rows we take thousands of choices.
// Their placements, called records, are the stream (stream.go). A pass reads the stream
// once, and pairs each record with the index.
//
// # Groups
//
// Most pairs collide near the centre. So the central diagonals are set apart as coarse,
// and the others are fine (diagonals.go). A stream is sorted into groups, whose records
// take the same coarse diagonals (sorter.go). For each group the pass sifts the index: it
// drops the placements that take any of those. The groups form a trie, so that they share
// the sifting by the diagonals that they have in common (trie.go, pairer.walk).
//
// # Planes
//
// The placements that reach a group are turned into planes. A plane is a bitset for one
// fine diagonal, and says which placements leave it free. The AND of the planes of a
// record's diagonals says which placements fit the record. There are two ways to go on:
//
//   - The dense pass gives each lane its own bytes of a plane. It counts the bits in each
//     byte, and adds the 64 counts to a row of the table (dense.go). The dot product of
//     the light and the dark table is the number of solutions.
//   - The sparse pass packs the planes tightly, and visits each bit that is left
//     (sparse.go). That is faster where few pairs fit (choose.go).
//
// The inner loops of both are kernels, in Go and in assembly (kernel.go).
//
// # Keys that are left out
//
// A symmetry of the board maps a key to one with equally many solutions. Octets have a
// rank, which picks one of those images; it is counted with a weight, and the others not
// at all (weight.go). A colour with many queens cannot be filled if its rows and columns
// lie too close together, and the bound says when (bound.go).
//
// # Dividing the work
//
// A share is the keys whose x1 has one size. Its octets of x1, of y0 and of y1 are cut into
// chunks. A tile is one chunk of each, which fixes the streams of both colours. A step
// takes one octet of x0 through a tile, and a unit is some consecutive steps (plan.go,
// steps.go). A [Counter] counts units (counter.go), and checks some keys of each (check.go).
//
// # Cost
//
// Backtracking pays for each solution, which is the product of the two colours' fillings.
// The join pays for the pairs that it tests on the light colour plus those on the dark one,
// at hundreds of pairs for each instruction. At N=28 a key holds some 7,000 solutions, and
// costs a few hundred nanoseconds. Memory goes mostly to the streams (memory.go).
package join
