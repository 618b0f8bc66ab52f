package store_test

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"os"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/store"
)

// A store keeps its boards for a later process, which need not know their size.
func ExampleOpenReadOnly() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	writer, err := store.Open(ctx, 6, store.Options{Dir: dir})
	if err != nil {
		log.Fatal(err)
	}
	if err := cmp.Or(writer.AddClass(board.Board{1, 3, 5, 0, 2, 4}), writer.Close()); err != nil {
		log.Fatal(err)
	}

	reader, err := store.OpenReadOnly(ctx, store.Options{Dir: dir})
	if err != nil {
		log.Fatal(err)
	}
	boards, classes := reader.Counts()
	fmt.Printf("N=%d: %d boards in %d class, digest %v\n", reader.N(), boards, classes, reader.Digest())
	if err := cmp.Or(reader.Close(), os.RemoveAll(dir)); err != nil {
		log.Fatal(err)
	}
	// Output: N=6: 4 boards in 1 class, digest 626b030edbbdf6e4
}

// AddAt finds the lines of a file that repeat an earlier one.
func ExampleSet_AddAt() {
	ctx := context.Background()
	set, err := store.Open(ctx, 4, store.Options{OnDuplicate: func(b board.Board, line uint64) {
		fmt.Printf("line %d repeats %v\n", line, b)
	}})
	if err != nil {
		log.Fatal(err)
	}
	for i, b := range []board.Board{{2, 0, 3, 1}, {1, 3, 0, 2}, {2, 0, 3, 1}} {
		if err := set.AddAt(b, uint64(i+1)); err != nil {
			log.Fatal(err)
		}
	}
	// Beyond memory, it is Save that finds the duplicates.
	if err := cmp.Or(set.Save(ctx), set.Close()); err != nil {
		log.Fatal(err)
	}
	// Output: line 3 repeats 2 0 3 1
}

func Example() {
	ctx := context.Background()
	set, err := store.Open(ctx, 4, store.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, b := range []board.Board{{2, 0, 3, 1}, {1, 3, 0, 2}, {2, 0, 3, 1}, {0, 1, 2, 3}} {
		fmt.Println(set.Insert(b))
	}
	fmt.Println(set.Counts())
	err = set.Sorted(ctx, store.Members, func(b board.Board) error {
		fmt.Println(b)
		return nil
	})
	if err := cmp.Or(err, set.Close()); err != nil {
		log.Fatal(err)
	}
	// Output:
	// true <nil>
	// true <nil>
	// false <nil>
	// false a set holds only solutions: the queens at (0,0) and (1,1) attack each other along a diagonal
	// 2 1
	// 1 3 0 2
	// 2 0 3 1
}
