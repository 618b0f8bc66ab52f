package picture

import (
	"bufio"
	"fmt"
	"hash/crc32"
	"image"

	"github.com/nqueens/nqueens/board"
)

// defineQueen returns the id of the shape, the only id in a picture. It depends on
// the boards, so that a page may hold several pictures.
func defineQueen(out *bufio.Writer, s *Sheet) (id string) {
	sum := crc32.NewIEEE()
	fmt.Fprint(sum, s.Figures)
	id = fmt.Sprintf("queen-%08x", sum.Sum32())
	fmt.Fprintf(out, `<defs><path id="%s" transform="scale(%g)" d="`, id, 1.0/queenBox)
	for _, shape := range queenOutline() {
		fmt.Fprint(out, "M")
		for _, p := range shape {
			fmt.Fprintf(out, " %.3g %.3g", p.x, p.y)
		}
		fmt.Fprint(out, "Z")
	}
	fmt.Fprint(out, "\"/></defs>\n")
	return id
}

// SVG writes one svg element, with no prolog, script, style or outside
// reference. Write errors stay in out.
func SVG(out *bufio.Writer, s *Sheet) {
	l := sheetLayout(s)
	size := l.size(len(s.Figures))
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" `, size.X, size.Y)
	finishOpening(out, size, s.title())
	c := svgCanvas{out: out, layout: l, queenID: defineQueen(out, s)}
	for i, f := range s.Figures {
		c.begin(l.corner(i))
		captions := s.draw(&c, l, i)
		l.caption(&c, f.N, captions)
		c.end(captions[0])
	}
	fmt.Fprint(out, "</svg>\n")
}

// finishOpening ends an svg element's opening tag, and lays the paper on which the
// text shows in a dark page too.
func finishOpening(out *bufio.Writer, size image.Point, label string) {
	fmt.Fprintf(out, `viewBox="0 0 %d %d" role="img" aria-label="%s" font-family="Helvetica, Arial, sans-serif" font-size="%d" word-spacing="%d" text-anchor="middle">`,
		size.X, size.Y, label, fontSize, wordSpacing)
	fmt.Fprintf(out, `<rect width="%d" height="%d" rx="6" fill="%v"/>`+"\n", size.X, size.Y, paper)
}

// HTML writes a self-contained page of captioned boards that flow to fit the
// window. Write errors stay in out.
func HTML(out *bufio.Writer, s *Sheet) {
	fmt.Fprintf(out, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%[1]s</title>
<style>
:root { color-scheme: light dark }
body { margin: 2rem; font-family: system-ui, sans-serif }
h1 { font-size: 1.4rem; font-weight: 600 }
main { display: flex; flex-wrap: wrap; gap: 1.5rem }
figure { margin: 0; max-width: 100%%; break-inside: avoid }
figure svg { display: block; width: 100%% }
figcaption { margin-top: .4rem; font: .8rem ui-monospace, monospace; text-align: center }
</style>
</head>
<body>
<h1>%[1]s</h1>
<svg width="0" height="0" aria-hidden="true" style="position: absolute">`, s.title())
	c := svgCanvas{out: out, queenID: defineQueen(out, s)}
	fmt.Fprint(out, "</svg>\n<main>\n")
	for i, f := range s.Figures {
		const maxSquare = 28
		c.layout = newLayout(s, f.N, max(1, min(maxSquare, maxSide/f.N)))
		fmt.Fprintf(out, `<figure style="width: %dpx"><svg `, c.slot.X)
		finishOpening(out, c.slot, fmt.Sprint("Board ", i+1))
		c.begin(c.inset)
		caption := s.draw(&c, c.layout, i)[0]
		c.end(caption)
		fmt.Fprintf(out, "</svg><figcaption>%s</figcaption></figure>\n", caption)
	}
	fmt.Fprint(out, "</main>\n</body>\n</html>\n")
}

func (i ink) String() string {
	c := i.color()
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}

// An svgCanvas draws in units of one square. It holds the labels back, to write
// them in pixels: browsers space tiny letters badly when they scale them up.
type svgCanvas struct {
	*layout
	out     *bufio.Writer
	queenID string
	n       int
	labels  []byte
}

func (c *svgCanvas) begin(corner image.Point) {
	fmt.Fprintf(c.out, `<g transform="translate(%d %d)" fill="%v"><g transform="scale(%d)" fill="%v">`, corner.X, corner.Y, coordinate, c.square, queen)
}

func (c *svgCanvas) end(title string) {
	fmt.Fprintf(c.out, "</g>%s<title>%s</title></g>\n", c.labels, title)
	c.labels = c.labels[:0]
}

func (c *svgCanvas) inSquares(pixels float32) float32 { return pixels / float32(c.square) }

func (c *svgCanvas) ground(n int) {
	c.n = n
	fmt.Fprintf(c.out, `<path d="M0 0h%[1]dv%[1]dH0z" fill="%v" stroke="%v" stroke-width="%.3f" stroke-linejoin="round" paint-order="stroke"/>`,
		n, light, frame, c.inSquares(2*border))
	if c.square < minDetail {
		return
	}
	// Odd rows and odd columns cancel where they cross, which leaves a chequer.
	fmt.Fprintf(c.out, `<path fill="%v" fill-rule="evenodd" d="`, dark)
	for i := 1; i < n; i += 2 {
		fmt.Fprintf(c.out, "M0 %[1]dh%[2]dv1H0zM%[1]d 0v%[2]dh1V0z", i, n)
	}
	fmt.Fprint(c.out, `"/>`)
}

func (c *svgCanvas) tile(s board.Square, with ink) {
	fmt.Fprintf(c.out, `<path fill="%v" d="M%d %dh1v1h-1z"/>`, with, s.Col, s.Row)
}

func (c *svgCanvas) stroke(from, to point, width float32, with ink) {
	fmt.Fprintf(c.out, `<path stroke="%v" stroke-width="%.3g" d="M%.6g %.6g %.6g %.6g"/>`, with, c.inSquares(width), from.x, from.y, to.x, to.y)
}

func (c *svgCanvas) queen(s board.Square, with ink) {
	if c.square < minDetail {
		fmt.Fprintf(c.out, `<circle cx="%d.5" cy="%d.5" r="%.3g"%s/>`, s.Col, s.Row, c.inSquares(float32(c.dot(c.n))/2), fillUnless(queen, with))
	} else {
		fmt.Fprintf(c.out, `<use href="#%s" x="%d" y="%d"%s/>`, c.queenID, s.Col, s.Row, fillUnless(queen, with))
	}
}

func (c *svgCanvas) label(at point, text string, with ink) {
	c.labels = fmt.Appendf(c.labels, `<text x="%g" y="%g"%s>%s</text>`, at.x, at.y+baseline, fillUnless(coordinate, with), text)
}

// fillUnless returns the attribute for an ink, unless the group has it already.
func fillUnless(inherited, with ink) string {
	if with == inherited {
		return ""
	}
	return fmt.Sprintf(` fill="%v"`, with)
}
