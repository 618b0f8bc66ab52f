package backtrack_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nqueens/nqueens/backtrack"
	"github.com/nqueens/nqueens/board"
)

func ExampleCount() {
	counts, err := backtrack.Count(context.Background(), 12, backtrack.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(counts.Total, counts.Unique)
	// Output: 14200 1787
}

func ExampleList() {
	err := backtrack.List(context.Background(), 4, backtrack.ListOptions{}, func(b board.Board) error {
		fmt.Println(b)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 1 3 0 2
	// 2 0 3 1
}
