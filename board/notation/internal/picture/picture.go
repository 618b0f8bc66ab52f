// Package picture draws sheets of boards as SVG, HTML and PNG.
package picture

import (
	"image"
	"image/color"
	"math"

	"github.com/nqueens/nqueens/board"
)

// An ink is an index into the palette.
type ink uint8

const (
	paper ink = iota
	frame
	light
	dark
	queen
)

func (i ink) color() color.RGBA {
	return [...]color.RGBA{
		paper: {0xff, 0xff, 0xff, 0xff},
		frame: {0x2b, 0x3a, 0x55, 0xff},
		light: {0xf1, 0xf3, 0xf6, 0xff},
		dark:  {0xa9, 0xbd, 0xd6, 0xff},
		queen: {0x1b, 0x25, 0x3b, 0xff},
	}[i]
}

// A point lies in a square of side queenBox.
type point struct{ x, y float32 }

const queenBox = 100

// queenOutline returns the queen as polygons, all clockwise so that overlaps
// fill: a five-pointed crown with a pearl on each point, a collar and a foot.
func queenOutline() [][]point {
	tips := []point{{13, 33}, {30, 22}, {50, 17}, {70, 22}, {87, 33}}
	shapes := [][]point{
		{
			{27, 68}, {12, 33}, {14, 33}, {32, 53}, {29, 22}, {31, 22}, {43, 50}, {49, 17},
			{51, 17}, {57, 50}, {69, 22}, {71, 22}, {68, 53}, {86, 33}, {88, 33}, {73, 68},
		},
		{{27, 71}, {73, 71}, {72, 77}, {28, 77}},
		{{27, 80}, {73, 80}, {78, 84}, {79, 89}, {21, 89}, {22, 84}},
	}
	const corners, radius = 16, 5.5
	for _, tip := range tips {
		var pearl []point
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
			pearl = append(pearl, point{tip.x + float32(radius*cos), tip.y + float32(radius*sin)})
		}
		shapes = append(shapes, pearl)
	}
	return shapes
}

// Lengths in pixels.
const (
	border = 2
	// Below this a square is too small for a crown or a chequer, so the board is
	// drawn plain and each queen as a dot.
	minDetail = 6
)

// A layout places boards in rows of equal slots.
type layout struct {
	square  int // side of a square
	slot    int // side of the largest board
	gap     int
	columns int
	size    image.Point
}

func newLayout(boards []board.Board) layout {
	n := 1
	for _, b := range boards {
		n = max(n, len(b))
	}
	// Sheets are half again as wide as high, and their squares shrink to keep
	// them near the target width.
	const targetWidth, maxSquare = 4000, 40
	l := layout{columns: max(1, min(len(boards), max(4, int(math.Sqrt(1.5*float64(len(boards)))))))}
	l.square = max(1, min(maxSquare, targetWidth/(l.columns*(n+1))))
	l.slot, l.gap = n*l.square, max(6*border, l.square*3/4)
	rows := max(1, (len(boards)+l.columns-1)/l.columns)
	l.size = image.Pt(l.columns, rows).Mul(l.slot + l.gap).Add(image.Pt(l.gap, l.gap))
	return l
}

// corner returns the top left of board i.
func (l layout) corner(i int) image.Point {
	return image.Pt(i%l.columns, i/l.columns).Mul(l.slot + l.gap).Add(image.Pt(l.gap, l.gap))
}
