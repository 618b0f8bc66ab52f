package enumerate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
)

func ExampleEvolve() {
	var opts enumerate.EvolveOptions
	opts.Seed = new(uint64(1))
	opts.Output = func(b board.Board) error {
		fmt.Println(b) // the column of the queen in each row
		return nil
	}
	result, err := enumerate.Evolve(context.Background(), 6, opts)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("found %d; stop: %s; published count: %s\n", result.Found, result.Stop, result.OEIS)
	// Output:
	// 1 3 5 0 2 4
	// 2 5 1 4 0 3
	// 3 0 4 1 5 2
	// 4 2 0 5 3 1
	// found 4; stop: sieve; published count: match
}

// No run could find every solution of so large a board, so this one has a limit.
func ExampleEvolve_puzzle() {
	var opts enumerate.EvolveOptions
	opts.Fixed = []board.Square{{Row: 0, Col: 7}}
	opts.MaxSolutions = 2
	opts.Output = func(b board.Board) error {
		fmt.Println("a solution with its first queen in column", b[0])
		return nil
	}
	if _, err := enumerate.Evolve(context.Background(), 40, opts); err != nil {
		log.Fatal(err)
	}
	// Output:
	// a solution with its first queen in column 7
	// a solution with its first queen in column 7
}

// How much does a larger population help one strategy within 100 generations?
func ExampleStudy() {
	opts := enumerate.StudyOptions{
		Runs: 10,
		Vary: []enumerate.Variation{{Name: "population", Values: []string{"10", "100"}}},
	}
	opts.Strategy, opts.Generations, opts.Seed = "3", new(100), new(uint64(1))
	rows, err := enumerate.Study(context.Background(), 10, 11, opts) // N from 10 to 11
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range rows {
		fmt.Printf("%s: %d of %d runs solved it\n", row.Label(), row.Successes, row.Runs)
	}
	// Output:
	// N=10, population=10: 4 of 10 runs solved it
	// N=10, population=100: 8 of 10 runs solved it
	// N=11, population=10: 5 of 10 runs solved it
	// N=11, population=100: 9 of 10 runs solved it
}
