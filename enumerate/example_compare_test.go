package enumerate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nqueens/nqueens/enumerate"
)

func ExampleCompare() {
	var opts enumerate.CompareOptions
	opts.Seed = new(uint64(1))
	result, err := enumerate.Compare(context.Background(), 8, opts)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Found, "of", result.Total, "found; complete:", result.Complete)
	// Output: 92 of 92 found; complete: true
}

func ExampleCount() {
	result, err := enumerate.Count(context.Background(), 12, enumerate.CountOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Total, result.Unique, result.OEIS)
	// Output: 14200 1787 match
}
