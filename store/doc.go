// Package store keeps an exact set of solutions, in memory or on disk, and
// computes the digest by which sets are compared.
//
// A [Set] holds one entry for each symmetry class: the packed representative,
// and a byte that says which of its images are members. xxhash chooses where an
// entry goes, but the packed boards decide equality, so a collision loses
// nothing.
//
// While the set fits its memory budget, a hash table holds it all. Beyond that,
// additions collect in a buffer, which is sorted by hash bucket and written to
// badger's tables as a run; merging the runs brings the records of each class together.
// Runs never change. A store's marker file lists them with their checksums, and
// replacing that file is the only commit. docs/store.md has the layout.
package store
