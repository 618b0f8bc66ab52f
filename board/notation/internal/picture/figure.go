package picture

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nqueens/nqueens/board"
)

// A Sheet is the boards of one picture.
type Sheet struct {
	Figures []Figure
	Base    int          // of the coordinates and captions
	Skipped uint64       // the boards before the first, for the captions
	Puzzle  board.Puzzle // marked on each board of its size

	// FileName, unless nil, gives a column its letters in chess. The coordinates and
	// captions are then those of chess.
	FileName func(col int) string

	isPuzzleAlone bool
}

// ShowPuzzleAlone makes the puzzle, with just its fixed queens, the sheet's only figure.
func (s *Sheet) ShowPuzzleAlone() {
	s.Figures, s.isPuzzleAlone = []Figure{{N: s.Puzzle.N, Queens: board.Distinct(s.Puzzle.Fixed)}}, true
}

// A Figure is any queens on a board, as [board.Distinct] returns them.
type Figure struct {
	N      int
	Queens []board.Square
}

// A canvas draws one board, whose top left corner is its origin.
type canvas interface {
	ground(n int)
	tile(s board.Square, with ink)

	// stroke joins two points, given in squares. Its width is in pixels.
	stroke(from, to point, width float32, with ink)

	queen(s board.Square, with ink)

	// label centres text on a point given in pixels.
	label(at point, text string, with ink)
}

func centre(s board.Square) point { return point{float32(s.Col) + 0.5, float32(s.Row) + 0.5} }

// draw draws figure i and its coordinates, and returns its captions.
func (s *Sheet) draw(c canvas, l *layout, i int) (captions []string) {
	f := s.Figures[i]
	c.ground(f.N)
	if s.Puzzle.N == f.N {
		markPuzzle(c, l, s.Puzzle)
	}
	attacks, attacked := board.AttacksAmong(f.N, f.Queens), map[board.Square]bool{}
	for a, b := range attacks.Direct() {
		attacked[a], attacked[b] = true, true
		c.stroke(centre(a), centre(b), max(1, float32(l.square)/16), attackLine)
	}
	for _, at := range f.Queens {
		if attacked[at] {
			c.queen(at, attackedQueen)
		} else {
			c.queen(at, queen)
		}
	}
	s.labelLines(c, l, f.N)
	return s.captions(i, attacks.Len())
}

func markPuzzle(c canvas, l *layout, p board.Puzzle) {
	for _, at := range p.Fixed {
		c.tile(at, fixedTile)
	}
	for _, at := range p.Blocked {
		if c.tile(at, blockedTile); l.square >= 2*minDetail {
			const arm = 0.17
			mid, width := centre(at), max(1, float32(l.square)/20)
			c.stroke(point{mid.x - arm, mid.y - arm}, point{mid.x + arm, mid.y + arm}, width, light)
			c.stroke(point{mid.x - arm, mid.y + arm}, point{mid.x + arm, mid.y - arm}, width, light)
		}
	}
}

// labelLines writes the coordinates. Numbers stand above the board and to its left,
// and a lone board also gets the names of chess on its other two sides. A sheet in
// the names of chess has only those, below and to the left, as a chess diagram does.
func (s *Sheet) labelLines(c canvas, l *layout, n int) {
	const away = border + 3 + fontSize/2
	side := float32(n * l.square)
	leftOf := func(along float32, text string) {
		c.label(point{-border - 4 - float32(textWidth(text))/2, along}, text, coordinate)
	}
	for i := 0; i < n && l.labelStep > 0; i++ {
		along := (float32(i) + 0.5) * float32(l.square)
		if s.FileName != nil {
			if i%l.labelStep == 0 { // counted from a1
				c.label(point{along, side + away}, s.FileName(i), coordinate)
				leftOf(side-along, strconv.Itoa(i+1))
			}
			continue
		}
		if number := strconv.Itoa(i + s.Base); (i+s.Base)%l.labelStep == 0 {
			c.label(point{along, -away}, number, coordinate)
			leftOf(along, number)
		}
		if l.hasFilesBelow {
			c.label(point{along, side + away}, string(rune('a'+i)), coordinate)
			c.label(point{side + away + 2, along}, strconv.Itoa(n-i), coordinate)
		}
	}
}

// captions returns ways to caption figure i, from the fullest to the shortest.
func (s *Sheet) captions(i int, pairs uint64) []string {
	f := s.Figures[i]
	if s.isPuzzleAlone {
		return []string{"the puzzle; no solution to show", "the puzzle"}
	}
	var number, attacks string
	if len(s.Figures) > 1 || s.Skipped > 0 {
		number = fmt.Sprint("#", s.Skipped+uint64(i)+1)
	}
	if pairs == 1 {
		attacks = "1 attacking pair"
	} else if pairs > 1 {
		attacks = fmt.Sprint(pairs, " attacking pairs")
	}
	join := func(parts ...string) string {
		return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ": ")
	}
	return []string{join(number, s.describe(f), attacks), join(number, attacks), number}
}

// describe lists a figure's queens, if each row has one and they are few: by their
// columns, or by their names in chess.
func (s *Sheet) describe(f Figure) string {
	var queens []string
	for row, at := range f.Queens {
		if at.Row != row || f.N > board.MaxPuzzleSize {
			break
		}
		if s.FileName != nil {
			queens = append(queens, s.FileName(at.Col)+strconv.Itoa(f.N-row))
		} else {
			queens = append(queens, strconv.Itoa(at.Col+s.Base))
		}
	}
	if len(queens) != f.N || len(f.Queens) != f.N {
		return fmt.Sprint("N=", f.N)
	}
	return strings.Join(queens, " ")
}

func (s *Sheet) title() string {
	if len(s.Figures) == 1 {
		return "1 N-Queens board"
	}
	return fmt.Sprintf("%d N-Queens boards", len(s.Figures))
}
