package enumerate_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/enumerate"
)

// Export reads boards in any notation, drops the repeats, and gives them back sorted.
func ExampleExport() {
	theirs := enumerate.Source{Name: "theirs", Reader: strings.NewReader("[3, 1, 4, 2]\n[2, 4, 1, 3]\n[3, 1, 4, 2]\n")}
	output := func(outline enumerate.Outline) (func(board.Board) error, error) {
		fmt.Println(outline.Boards, "boards of size", outline.N)
		return func(b board.Board) error {
			_, err := fmt.Println(b)
			return err
		}, nil
	}
	result, err := enumerate.Export(context.Background(), []enumerate.Source{theirs}, enumerate.ExportOptions{Output: output})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("repeats:", result.Sizes[0].Duplicates)
	// Output:
	// 2 boards of size 4
	// 1 3 0 2
	// 2 0 3 1
	// repeats: 1
}
