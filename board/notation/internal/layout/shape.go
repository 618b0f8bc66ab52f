package layout

import "github.com/nqueens/nqueens/board/notation/internal/text"

// A Shape is the template that a program prints a board from. Text of one shape
// is read in one way, whatever its numbers are.
type Shape struct {
	Label    text.Hash // the template of the text before the queens; 0 if there is none
	Gap      Gap       // that within a pair, or in a list if it is more than a separator; a table's marker; or 0
	Notation Notation
	Opener   byte // the bracket around a list, if any
	Single   bool // it holds one queen
}

// The shapes of "1 3 0 2" and of "7", with nothing around them.
var (
	BareList   = Shape{Notation: Numbers}
	BareNumber = Shape{Notation: Numbers, Single: true}
)

// A Gap stands for the text between two numbers, such as ", " or "] = ". It is a hash,
// and so can only be compared.
type Gap uint32

// The least values are no hashes. 0 is no gap at all, and two mark the rows of a table.
const (
	UnderQueens  Gap = 1 + iota // under a header that names the queens, such as q1,q2,q3,q4
	UnderHeader                 // under any other header
	FirstTextGap                // the least hash, which is that of plain spaces
)

// A Look is what a damaged board still has in common with a whole one.
type Look struct {
	Gaps  [3]Gap // the first few between its numbers, which cover a pair and a queen's name
	Marks Marks
}

// Marks are the characters of a grid's squares, or 0 for those that it lacks.
type Marks struct {
	Queen, Empty byte
	OtherEmpty   byte // the second colour of a chequer
}

// A Role says what text of some shape is.
type Role uint8

// The roles.
const (
	// Stray text is left to package weigh, one piece at a time.
	Stray Role = iota
	// Boards are boards, however wrong.
	Boards
	// Counters, and also axes and statistics, are passed over, however much they look like boards.
	Counters
)

// A Form says how text of one shape is read.
type Form struct {
	Role Role
	// A board that wraps runs on through the next lines of its shape. One that also
	// waits runs on past a few other lines, until it is whole.
	Wraps, Waits bool
	// Lead and Trail count the numbers before and after the queens: an index, statistics.
	Lead, Trail int
}

// Outer returns how many numbers of a row are no queens.
func (f Form) Outer() int { return f.Lead + f.Trail }
