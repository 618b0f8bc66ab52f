// Package join counts the solutions of an empty board by multiplying counts of
// half-boards. It shares no code with backtracking, so each checks the other.
//
// Queens on different colours share no diagonal. A key says which rows and
// columns hold their queen on the light colour, so the total is the sum over
// all keys of the ways to fill the light lines times the ways to fill the rest
// on the dark colour. A key is four sets: x0 and y0 of the even rows and
// columns, x1 and y1 of the odd ones. Each colour falls into two classes that
// share no line:
//
//	        indexed        streamed
//	light   x0 × y0        x1 × y1
//	dark    ^x0 × ^y1      ^x1 × ^y0
//
// so the ways to fill a colour are the pairs of placements, one from each class,
// that share no diagonal. The busiest diagonals are called coarse, and the others
// fine.
//
//   - Sets come in octets. An index holds the placements of 8 × 8 keys, its lanes.
//   - A stream holds those of thousands of keys, in groups that take the same
//     coarse diagonals. The groups form a trie.
//   - A pass walks the trie and sifts the index on the way. At a group, the few
//     per cent that are left become bit planes, one for each fine diagonal.
//     ANDing the planes of a streamed placement leaves the pairs that fit, and
//     they are added to the table row of its key.
//   - A tile is a chunk of x1, of y0 and of y1, and so fixes both streams. A step
//     takes one octet of x0 through a tile: a pass for each octet of y0 and y1,
//     and the dot product of the tables. A unit is a run of steps.
//
// The split by colour is from Peter Allen Webb's balanced checkerboard join.
package join
