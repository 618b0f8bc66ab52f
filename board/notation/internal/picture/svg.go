package picture

import (
	"bufio"
	"fmt"
	"hash/crc32"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
)

// defineQueen returns the id of the shape, the only id in a picture. It depends on
// the boards, so that a page may hold several pictures.
func defineQueen(out *bufio.Writer, boards []board.Board) (id string) {
	sum := crc32.NewIEEE()
	fmt.Fprint(sum, boards)
	id = fmt.Sprintf("queen-%08x", sum.Sum32())
	fmt.Fprintf(out, `<defs><path id="%s" fill="%v" transform="scale(%g)" d="`, id, queen, 1.0/queenBox)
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
func SVG(out *bufio.Writer, boards []board.Board, base int) {
	l := newLayout(boards)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" role="img" aria-label="%[3]s">`+"\n",
		l.size.X, l.size.Y, title(boards))
	id := defineQueen(out, boards)
	for i, b := range boards {
		at := l.corner(i)
		fmt.Fprintf(out, `<g transform="translate(%d %d) scale(%d)"><title>%s</title>`, at.X, at.Y, l.square, caption(i, b, base))
		drawBoard(out, b, l.square, id)
		fmt.Fprint(out, "</g>\n")
	}
	fmt.Fprint(out, "</svg>\n")
}

// HTML writes a self-contained page of captioned boards that flow to fit the
// window. Write errors stay in out.
func HTML(out *bufio.Writer, boards []board.Board, base int) {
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
<svg width="0" height="0" aria-hidden="true" style="position: absolute">`, title(boards))
	id := defineQueen(out, boards)
	fmt.Fprint(out, "</svg>\n<main>\n")
	for i, b := range boards {
		const maxSide, maxSquare = 2000, 28
		square := max(1, min(maxSquare, maxSide/len(b)))
		margin := border / float64(square)
		fmt.Fprintf(out, `<figure style="width: %dpx"><svg viewBox="%.3f %.3[2]f %.3f %.3[3]f" role="img" aria-label="Board %d">`,
			len(b)*square+2*border, -margin, float64(len(b))+2*margin, i+1)
		drawBoard(out, b, square, id)
		fmt.Fprintf(out, "</svg><figcaption>%s</figcaption></figure>\n", caption(i, b, base))
	}
	fmt.Fprint(out, "</main>\n</body>\n</html>\n")
}

func (i ink) String() string {
	c := i.color()
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}

// drawBoard draws in units of one square, which will be that many pixels wide.
func drawBoard(out *bufio.Writer, b board.Board, square int, queenID string) {
	n := len(b)
	fmt.Fprintf(out, `<path d="M0 0h%[1]dv%[1]dH0z" fill="%v" stroke="%v" stroke-width="%.3f" stroke-linejoin="round" paint-order="stroke"/>`,
		n, light, frame, 2*border/float64(square))
	if square < minDetail {
		const dotsAcross = 200 // at most, so that they show when a page scales the picture down
		fmt.Fprintf(out, `<path stroke="%v" stroke-width="%.3f" stroke-linecap="round" d="`, queen, max(3/float64(square), 1, float64(n)/dotsAcross))
		for row, col := range b {
			fmt.Fprintf(out, "M%d.5 %d.5h0", col, row)
		}
		fmt.Fprint(out, `"/>`)
		return
	}
	// Odd rows and odd columns cancel where they cross, which leaves a chequer.
	fmt.Fprintf(out, `<path fill="%v" fill-rule="evenodd" d="`, dark)
	for i := 1; i < n; i += 2 {
		fmt.Fprintf(out, "M0 %[1]dh%[2]dv1H0zM%[1]d 0v%[2]dh1V0z", i, n)
	}
	fmt.Fprint(out, `"/>`)
	for row, col := range b {
		fmt.Fprintf(out, `<use href="#%s" x="%d" y="%d"/>`, queenID, col, row)
	}
}

func title(boards []board.Board) string {
	if len(boards) == 1 {
		return "1 N-Queens board"
	}
	return fmt.Sprintf("%d N-Queens boards", len(boards))
}

// caption numbers board i and lists its columns, if they are few.
func caption(i int, b board.Board, base int) string {
	if len(b) > 32 {
		return fmt.Sprintf("#%d: N=%d", i+1, len(b))
	}
	columns := make([]string, len(b))
	for row, col := range b {
		columns[row] = strconv.Itoa(col + base)
	}
	return fmt.Sprintf("#%d: %s", i+1, strings.Join(columns, " "))
}
