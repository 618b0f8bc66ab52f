package symmetry_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/symmetry"
)

func Example() {
	b := board.Board{7, 3, 0, 2, 5, 1, 6, 4}
	least, _ := symmetry.Canonical(nil, b)
	fmt.Println(least, "represents", symmetry.ClassSize(b), "boards")
	// Output: 0 4 7 5 2 6 1 3 represents 8 boards
}

// class finds the images by turning and mirroring, without the package.
func class(b board.Board) []board.Board {
	var images []board.Board
	for range 4 {
		turned, mirrored := make(board.Board, len(b)), make(board.Board, len(b))
		for row, col := range b {
			turned[col], mirrored[row] = len(b)-1-row, len(b)-1-col
		}
		images, b = append(images, turned, mirrored), turned
	}
	slices.SortFunc(images, slices.Compare)
	return slices.CompactFunc(images, slices.Equal)
}

func permute(b board.Board, from int, visit func(board.Board)) {
	if from == len(b) {
		visit(b)
	}
	for i := from; i < len(b); i++ {
		b[from], b[i] = b[i], b[from]
		permute(b, from+1, visit)
		b[from], b[i] = b[i], b[from]
	}
}

func TestEveryPermutationUpToSeven(t *testing.T) {
	for n := 1; n <= 7; n++ {
		permute(board.Board{0, 1, 2, 3, 4, 5, 6}[:n], 0, func(b board.Board) {
			want := class(b)
			least, back := symmetry.Canonical(nil, b)
			if !slices.Equal(least, want[0]) || symmetry.IsCanonical(b) != slices.Equal(b, least) || symmetry.ClassSize(b) != len(want) {
				t.Fatalf("%v: least %v in a class of %d, want %v", b, least, symmetry.ClassSize(b), want)
			}
			var images []board.Board
			for op, image := range symmetry.Images(nil, least) {
				if images = append(images, slices.Clone(image)); (op == back) != slices.Equal(image, b) {
					t.Fatalf("%v: Canonical names symmetry %d, but %d gives %v", b, back, op, image)
				}
			}
			if slices.SortFunc(images, slices.Compare); !slices.EqualFunc(images, want, slices.Equal) {
				t.Fatalf("%v: images %v, want %v", b, images, want)
			}
		})
	}
}

func TestOpsMoveASquareAsNamed(t *testing.T) {
	for op, want := range map[symmetry.Op]string{
		symmetry.Identity: "(0,1)", symmetry.Mirror: "(0,6)", symmetry.Flip: "(7,1)", symmetry.HalfTurn: "(7,6)",
		symmetry.Transpose: "(1,0)", symmetry.RightTurn: "(1,7)", symmetry.LeftTurn: "(6,0)", symmetry.AntiTranspose: "(6,7)",
	} {
		if got := op.Square(8, board.Square{Row: 0, Col: 1}); got.String() != want {
			t.Errorf("symmetry %d gives %v, want %s", op, got, want)
		}
	}
}

func TestNothingAllocates(t *testing.T) {
	b, dst := board.Board{7, 3, 0, 2, 5, 1, 6, 4}, make(board.Board, 8)
	allocs := testing.AllocsPerRun(10, func() {
		symmetry.Canonical(dst, b)
		for _, image := range symmetry.Images(dst, b) {
			symmetry.IsCanonical(image)
		}
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
