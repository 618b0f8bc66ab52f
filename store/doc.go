// Package store keeps an exact set of solutions, in memory or on disk, and
// computes the [Digest] by which sets are compared.
//
// [Open] returns a [Set]. It starts in memory, and moves to temporary files if it
// outgrows [Options.Memory]. With [Options.Dir] it lives in a directory, called
// a store, and a later process can add to it, or read it with [OpenReadOnly]. A
// [Pool] holds sets of several board sizes under one memory budget.
//
// Turning or reflecting a board gives up to eight boards, its images. Together
// they are a class, and the least of them is its representative. A set may hold
// some images of a class and not others; a [View] chooses which to read back.
//
// # Adding boards
//
// Start with [Set.Add]. The other ways each answer one further need:
//
//	Method       Adds                     Use it when
//	Add          a board                  only the finished set matters
//	AddClass     a board and its images   the same, and you have one board of each class
//	Insert       a board                  you must know at once whether it was new
//	InsertClass  a board and its images   you must know at once whether the class was new
//	AddAt        a board                  you must know, by the end, where the duplicates were
//	AddSet       the boards of a set      they are in another set, such as a store
//
// The Add methods look nothing up on disk, so they stay fast however large the
// set grows, but [Set.Counts] is exact only after [Set.Save]. The Insert methods
// keep it exact, and are slower once the set has outgrown memory.
//
// Two helpers serve long jobs. A [Feed] adds a sorted list and remembers how far
// it came, so that a later process can go on. [Set.KnownClasses] lets many
// goroutines weed out the boards that InsertClass need not see.
//
// # Keeping what was added
//
// [Set.Flush] makes the additions to a store durable, and is quick. [Set.Save]
// also makes the counts exact, which may take a pass over the whole set.
// [Set.Close] flushes, and removes any temporary files.
//
// docs/store.md has the memory budget, the errors and the format of a store.
package store

// How the package works, for those who change it.
//
// A set has one entry for each class. The entry's key is the packed
// representative, and its value is a byte with a bit for each image that is a
// member (addition.go, tally.go). The key's xxhash chooses where the entry goes,
// but keys decide equality, so a collision loses nothing.
//
// While the set fits its budget, a hash table holds all of it (table.go), and the
// set is called resident. Beyond that, each addition becomes a record (record.go)
// in a buffer. A full buffer is sorted (radix.go) and written to disk as a run
// (run.go, flush.go). A class may then have records in several runs. All runs are
// sorted alike, so merging them brings those records together (merge.go,
// scan.go). To say at once whether a board is new, Insert searches each run, and
// uses the hash table as a cache (lookup.go, index.go).
//
// A run is cut into pages, which are values in badger's table files (disk.go,
// pagetable.go, cursor.go). So "table" has two senses: the type table is the hash
// table, and a pageTable is one of badger's files.
//
// A store is a directory with such files and a marker (directory.go, marker.go).
// The marker lists the runs with their checksums. Runs never change, so replacing
// the marker is the only commit. Opening a store reads badger's files (load.go),
// checks the runs against the marker (check.go), and only then lets a writer tidy
// up (adopt.go).
