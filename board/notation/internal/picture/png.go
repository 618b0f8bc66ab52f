package picture

import (
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/nqueens/nqueens/board"
)

// PNG writes the sheet that [SVG] writes, in pixels.
func PNG(out io.Writer, s *Sheet) error {
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: fontSize, DPI: 72, Hinting: font.HintingFull})
	if err != nil {
		return err
	}
	l := sheetLayout(s)
	c := &pngCanvas{layout: l, face: face, crown: crownMask(l.square), sheet: image.NewPaletted(image.Rectangle{Max: l.size(len(s.Figures))}, nil)}
	for i := range inks {
		c.sheet.Palette = append(c.sheet.Palette, i.color())
	}
	for i, f := range s.Figures {
		c.origin = l.corner(i)
		l.caption(c, f.N, s.draw(c, l, i))
	}
	return png.Encode(out, c.sheet)
}

// shades is how many blends of two colours smooth an edge.
const shades = 12

// A pngCanvas keeps to one byte a pixel, since a sheet may have millions. Its
// palette starts with the inks, and takes each blend when it is first needed.
type pngCanvas struct {
	*layout
	sheet  *image.Paletted
	blends [256][inks][shades]uint8 // by the colour below; 0 until known
	face   font.Face
	crown  *image.Alpha

	origin image.Point
	n      int
}

func (c *pngCanvas) area(s board.Square) image.Rectangle {
	return image.Rect(s.Col*c.square, s.Row*c.square, (s.Col+1)*c.square, (s.Row+1)*c.square).Add(c.origin)
}

func (c *pngCanvas) ground(n int) {
	c.n = n
	whole := image.Rect(0, 0, n*c.square, n*c.square).Add(c.origin)
	c.fill(whole.Inset(-border), frame)
	c.fill(whole, light)
	for row := 0; row < n && c.square >= minDetail; row++ {
		for col := 1 - row%2; col < n; col += 2 {
			c.tile(board.Square{Row: row, Col: col}, dark)
		}
	}
}

func (c *pngCanvas) tile(s board.Square, with ink) { c.fill(c.area(s), with) }

func (c *pngCanvas) queen(s board.Square, with ink) {
	if c.square < minDetail {
		c.fill(c.area(s).Inset((c.square-c.dot(c.n))/2), with)
	} else {
		c.stamp(c.area(s), c.crown, image.Point{}, with)
	}
}

// stroke covers each pixel by its distance from the line. It walks along the line,
// because a long diagonal touches few of the pixels in its bounds.
func (c *pngCanvas) stroke(from, to point, width float32, with ink) {
	scale := float64(c.square)
	x0, y0, x1, y1 := float64(from.x)*scale, float64(from.y)*scale, float64(to.x)*scale, float64(to.y)*scale
	steep := math.Abs(y1-y0) > math.Abs(x1-x0)
	if steep {
		x0, y0, x1, y1 = y0, x0, y1, x1
	}
	slope, reach := (y1-y0)/(x1-x0), int(width)+1
	for x := int(min(x0, x1)); x < int(math.Ceil(max(x0, x1))); x++ {
		middle := y0 + (float64(x)+0.5-x0)*slope
		for y := int(middle) - reach; y <= int(middle)+reach; y++ {
			at, distance := image.Pt(x, y), math.Abs(float64(y)+0.5-middle)/math.Hypot(1, slope)
			if steep {
				at = image.Pt(y, x)
			}
			c.blend(at.Add(c.origin), with, float64(width)/2+0.5-distance)
		}
	}
}

func (c *pngCanvas) label(at point, text string, with ink) {
	x := c.origin.X + int(at.x) - (font.MeasureString(c.face, text).Round()+wordSpacing*strings.Count(text, " "))/2
	dot := fixed.P(x, c.origin.Y+int(at.y)+baseline)
	for _, char := range text {
		area, mask, from, advance, _ := c.face.Glyph(dot, char)
		c.stamp(area, mask, from, with)
		if dot.X += advance; char == ' ' {
			dot.X += fixed.I(wordSpacing)
		}
	}
}

func (c *pngCanvas) fill(area image.Rectangle, with ink) {
	area = area.Intersect(c.sheet.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		line := c.sheet.Pix[c.sheet.PixOffset(area.Min.X, y):][:area.Dx()]
		for x := range line {
			line[x] = uint8(with)
		}
	}
}

func (c *pngCanvas) stamp(area image.Rectangle, mask image.Image, from image.Point, with ink) {
	for y := range area.Dy() {
		for x := range area.Dx() {
			_, _, _, coverage := mask.At(from.X+x, from.Y+y).RGBA()
			c.blend(area.Min.Add(image.Pt(x, y)), with, float64(coverage)/math.MaxUint16)
		}
	}
}

func (c *pngCanvas) blend(at image.Point, with ink, coverage float64) {
	shade := int(math.Round(min(coverage, 1) * shades))
	if shade <= 0 || !at.In(c.sheet.Rect) {
		return
	}
	pixel := &c.sheet.Pix[c.sheet.PixOffset(at.X, at.Y)]
	known := &c.blends[*pixel][with][shade-1]
	if *known == 0 {
		below, above := color.RGBAModel.Convert(c.sheet.Palette[*pixel]).(color.RGBA), with.color()
		mix := func(a, b uint8) uint8 { return uint8(int(a) + (int(b)-int(a))*shade/shades) }
		mixed := color.RGBA{mix(below.R, above.R), mix(below.G, above.G), mix(below.B, above.B), 0xff}
		if c.sheet.Palette.Convert(mixed) != mixed && len(c.sheet.Palette) < len(c.blends) {
			c.sheet.Palette = append(c.sheet.Palette, mixed)
		}
		*known = uint8(c.sheet.Palette.Index(mixed))
	}
	*pixel = *known
}

func crownMask(side int) *image.Alpha {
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
