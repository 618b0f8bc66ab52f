package ga_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/ga"
	"github.com/nqueens/nqueens/symmetry"
)

func ExampleSolve() {
	result, err := ga.Solve(context.Background(), 50, ga.Options{
		Settings: ga.Settings{Strategy: "3", MutationRate: new(0.5)},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Stop, len(result.Board), result.Conflicts)
	// Output: solved 50 0
}

// Only one solution of N=6 has a queen in row 0, column 1.
func ExampleSolve_puzzle() {
	result, err := ga.Solve(context.Background(), 6, ga.Options{Fixed: []board.Square{{Row: 0, Col: 1}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Stop, result.Board)
	// Output: solved 1 3 5 0 2 4
}

// classSet is a small FoundSet that takes whole classes only. Package store has
// one that also takes single boards, and can outgrow memory.
type classSet struct {
	classes map[string]bool
	boards  uint64
}

func (s *classSet) Insert(b board.Board) (bool, error) { return s.InsertClass(b) }

func (s *classSet) InsertClass(b board.Board) (bool, error) {
	least, _ := symmetry.Canonical(nil, b)
	if s.classes[least.String()] {
		return false, nil
	}
	s.classes[least.String()] = true
	s.boards += uint64(symmetry.ClassSize(b))
	return true, nil
}

func (s *classSet) Counts() (boards, classes uint64) { return s.boards, uint64(len(s.classes)) }

func ExampleEnumerate() {
	found := &classSet{classes: map[string]bool{}}
	result, err := ga.Enumerate(context.Background(), 8, found, ga.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Found, "solutions in", result.Classes, "classes, stopped by the", result.Stop)
	// Output: 92 solutions in 12 classes, stopped by the sieve
}
