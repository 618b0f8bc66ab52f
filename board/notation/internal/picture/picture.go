// Package picture draws sheets of boards as SVG, HTML and PNG.
package picture

import (
	"image/color"
	"math"
)

// An ink is an index into the palette.
type ink uint8

const (
	paper ink = iota
	frame
	light
	dark
	queen
	attackedQueen
	attackLine
	fixedTile
	blockedTile
	coordinate

	inks // their number
)

func (i ink) color() color.RGBA {
	return [...]color.RGBA{
		paper: {0xff, 0xff, 0xff, 0xff},
		frame: {0x2b, 0x3a, 0x55, 0xff},
		light: {0xf1, 0xf3, 0xf6, 0xff},
		dark:  {0xa9, 0xbd, 0xd6, 0xff},
		queen: {0x1b, 0x25, 0x3b, 0xff},

		attackedQueen: {0xb8, 0x12, 0x1f, 0xff},
		attackLine:    {0xf0, 0x6a, 0x5e, 0xff},
		fixedTile:     {0xf7, 0xcf, 0x58, 0xff},
		blockedTile:   {0x6b, 0x70, 0x7b, 0xff},
		coordinate:    {0x5a, 0x66, 0x7d, 0xff},
	}[i]
}

type point struct{ x, y float32 }

// queenBox is the side of the square in which the queen is outlined.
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
