package store_test

import (
	"cmp"
	"context"
	"fmt"
	"log"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/store"
)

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
