package backtrack_test

import (
	"context"
	"fmt"
	"log"
	"slices"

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

// A plan's units can be counted in any order and in any place. Here the even and the
// odd ones are counted apart, as two machines might.
func ExamplePlan() {
	plan, err := backtrack.Options{}.Plan(12)
	if err != nil {
		log.Fatal(err)
	}
	var even, odd []int
	for unit := range plan.Units() {
		if unit%2 == 0 {
			even = append(even, unit)
		} else {
			odd = append(odd, unit)
		}
	}

	var sum backtrack.Sum
	for _, units := range [][]int{even, odd} {
		// The zero kernel and workers mean the fastest kernel, on every CPU.
		err := plan.Run(context.Background(), "", 0, slices.Values(units), func(_ int, t backtrack.Tally) error {
			sum.Add(t)
			return nil
		})
		if err != nil {
			log.Fatal(err)
		}
	}

	counts, err := plan.Counts(&sum)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Method(), counts.Total, counts.Unique)
	// Output: cross-1 14200 1787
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
