package picture

import (
	"image"
	"image/color"
	"image/png"
	"io"

	"golang.org/x/image/vector"

	"github.com/nqueens/nqueens/board"
)

// The palette holds the inks, then this many blends from each colour of square
// to the queen's, for smooth edges at one byte a pixel.
const shades = 32

func shade(ground ink, coverage uint8) uint8 {
	return uint8(queen) + 1 + uint8(ground-light)*shades + coverage/(256/shades)
}

func palette() color.Palette {
	var colors color.Palette
	for i := range queen + 1 {
		colors = append(colors, i.color())
	}
	for _, ground := range []ink{light, dark} {
		from, to := ground.color(), queen.color()
		for step := range shades {
			blend := func(a, b uint8) uint8 { return uint8(int(a) + (int(b)-int(a))*step/(shades-1)) }
			colors = append(colors, color.RGBA{blend(from.R, to.R), blend(from.G, to.G), blend(from.B, to.B), 0xff})
		}
	}
	return colors
}

// PNG writes the sheet that [SVG] writes, in pixels.
func PNG(out io.Writer, boards []board.Board) error {
	l := newLayout(boards)
	sheet := image.NewPaletted(image.Rectangle{Max: l.size}, palette())
	crown := queenMask(l.square)
	for i, b := range boards {
		area := image.Rect(0, 0, len(b)*l.square, len(b)*l.square).Add(l.corner(i))
		fill(sheet, area.Inset(-border), frame)
		fill(sheet, area, light)
		for row, queenCol := range b {
			squareAt := func(col int) image.Rectangle {
				return image.Rect(col*l.square, row*l.square, (col+1)*l.square, (row+1)*l.square).Add(area.Min)
			}
			if l.square < minDetail {
				fill(sheet, squareAt(queenCol).Inset(min(0, l.square/2-1)), queen)
				continue
			}
			for col := 1 - row%2; col < len(b); col += 2 {
				fill(sheet, squareAt(col), dark)
			}
			stamp(sheet, squareAt(queenCol).Min, crown, light+ink((row+queenCol)%2))
		}
	}
	return png.Encode(out, sheet)
}

func queenMask(side int) *image.Alpha {
	scale := float32(side) / queenBox
	outline := vector.NewRasterizer(side, side)
	for _, shape := range queenOutline() {
		outline.MoveTo(shape[0].x*scale, shape[0].y*scale)
		for _, p := range shape[1:] {
			outline.LineTo(p.x*scale, p.y*scale)
		}
		outline.ClosePath()
	}
	mask := image.NewAlpha(outline.Bounds())
	outline.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	return mask
}

func fill(sheet *image.Paletted, area image.Rectangle, with ink) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		line := sheet.Pix[sheet.PixOffset(area.Min.X, y):][:area.Dx()]
		for x := range line {
			line[x] = uint8(with)
		}
	}
}

func stamp(sheet *image.Paletted, at image.Point, mask *image.Alpha, ground ink) {
	for y := range mask.Rect.Dy() {
		for x := range mask.Rect.Dx() {
			sheet.SetColorIndex(at.X+x, at.Y+y, shade(ground, mask.AlphaAt(x, y).A))
		}
	}
}
