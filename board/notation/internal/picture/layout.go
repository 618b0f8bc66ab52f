package picture

import (
	"image"
	"math"
	"strconv"
)

// Lengths in pixels.
const (
	border      = 2
	fontSize    = 12
	baseline    = 4 // below the middle of a digit
	wordSpacing = 3 // added to a space, to keep numbers apart
	textLine    = fontSize + 6

	// Below this a square is too small for a crown or a chequer, so the board is
	// drawn plain and each queen as a dot.
	minDetail = 6

	// A larger board would be scaled down to fit a screen, and its text with it.
	maxSide = 1100

	// A board is given coordinates if its squares or its side are this large.
	labelledSquare, labelledSide = 20, 120
)

// textWidth is a little more than the usual fonts need for a caption.
func textWidth(text string) int { return 7 * len(text) }

// A layout places boards in rows of equal slots.
type layout struct {
	square        int  // side of a square
	labelStep     int  // between numbered lines; 0 for none
	hasFilesBelow bool // the letters of chess stand under each board

	inset   image.Point // of a board in its slot
	slot    image.Point // the largest board, with its coordinates and a margin
	columns int
}

// newLayout lays out a sheet's boards, of size up to n, in slots without a caption.
func newLayout(s *Sheet, n, square int) *layout {
	l := &layout{square: square, columns: 1}
	margin := max(3*border, square/4)
	l.inset = image.Pt(margin, margin)
	after := l.inset
	if square >= labelledSquare || n*square >= labelledSide {
		widest := textWidth(strconv.Itoa(n))
		for i, step := 0, 1; l.labelStep == 0; i++ { // 1, 2, 5, 10, 20 and so on
			if step*square >= max(widest+4, fontSize+2) {
				l.labelStep = step
			}
			step = step * [...]int{4, 5, 4}[i%3] / 2
		}
		l.inset = l.inset.Add(image.Pt(widest+6, textLine))
		after.X = max(after.X, widest/2)
		switch {
		case s.FileName != nil:
			l.hasFilesBelow, l.inset.Y, after.Y = true, margin, l.inset.Y
		case len(s.Figures) == 1 && n <= 'z'-'a'+1:
			l.hasFilesBelow, after = true, l.inset
		}
	}
	l.slot = l.inset.Add(image.Pt(n*square, n*square)).Add(after)
	return l
}

// sheetLayout makes sheets half again as wide as high, and shrinks their squares
// to keep the boards near the target width.
func sheetLayout(s *Sheet) *layout {
	const targetWidth, maxSquare = 4000, 40
	n, boards := 1, len(s.Figures)
	for _, f := range s.Figures {
		n = max(n, f.N)
	}
	columns := max(1, min(boards, max(4, int(math.Sqrt(1.5*float64(boards))))))
	l := newLayout(s, n, max(1, min(maxSquare, maxSide/n, targetWidth/(columns*(n+1)))))
	l.columns, l.slot.Y = columns, l.slot.Y+textLine
	return l
}

func (l *layout) size(boards int) image.Point {
	return image.Pt(l.columns*l.slot.X, max(1, (boards+l.columns-1)/l.columns)*l.slot.Y)
}

// corner returns the top left of board i.
func (l *layout) corner(i int) image.Point {
	return image.Pt(i%l.columns*l.slot.X, i/l.columns*l.slot.Y).Add(l.inset)
}

// caption writes the fullest caption that fits under a board of size n.
func (l *layout) caption(c canvas, n int, captions []string) {
	side := n * l.square
	below := side + border + 4 + fontSize/2
	if l.hasFilesBelow {
		below += textLine
	}
	for _, text := range captions {
		if textWidth(text) <= side+2*(l.slot.X-l.inset.X-side) {
			c.label(point{float32(side) / 2, float32(below)}, text, queen)
			return
		}
	}
}

// dot returns the width of a queen that is too small for a crown. There are at most
// 200 across a board, so that they show when a page scales the picture down.
func (l *layout) dot(n int) int { return max(3, l.square, n*l.square/200) }
