package notation_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

func ExampleRead() {
	file := strings.NewReader(`Four queens
Solution 1: [2, 4, 1, 3]
Solution 2: [3, 1, x, 2]
`)
	summary, err := notation.Read(context.Background(), file, notation.ReadOptions{}, func(r notation.Record) error {
		if r.Err != nil {
			fmt.Printf("line %d: %v\n", r.Line, r.Err)
		} else {
			fmt.Printf("line %d: %v\n", r.Line, r.Board)
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(summary.Notations, "from", summary.Base, "passing over lines", summary.FirstPassedOver)
	// Output:
	// line 2: 1 3 0 2
	// line 3: item 3 of the board is missing, or is not a whole number from 0 up
	// [numbers] from 1 passing over lines [1]
}

func ExampleWriter() {
	w, err := notation.NewWriter(os.Stdout, notation.WriteOptions{Format: notation.Grid})
	if err != nil {
		log.Fatal(err)
	}
	if err := w.Write(board.Board{1, 3, 0, 2}); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// . Q . .
	// . . . Q
	// Q . . .
	// . . Q .
}
