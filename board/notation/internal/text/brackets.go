package text

import "github.com/nqueens/nqueens/board"

const (
	// maxDepth is how many brackets may be open at once.
	maxDepth = 100
	// minBoardItems is how many items a bracket needs to be a board. Once such a bracket
	// closes, the lines after it are not held back for the sake of the brackets around it.
	minBoardItems = 4
)

// A bracket is one that is open.
type bracket struct {
	line, items             int
	hasBrackets, hasLetters bool
}

// brackets follows the brackets of a file, of whatever kind.
type brackets struct {
	open      []bracket
	inherited int  // how many of them earlier statements opened
	isAtBoard bool // the last thing in the statement is a bracket that may be a board
	// A very long line may be cut at this offset: after the shallowest such bracket.
	cut, cutDepth int

	outside bracket // stands in when none is open
}

func (b *brackets) startStatement() { b.inherited, b.cut, b.isAtBoard = len(b.open), 0, false }

// wait reports whether the statement needs more lines.
func (b *brackets) wait() bool { return len(b.open) > b.inherited && !b.isAtBoard }

func (b *brackets) innermost() *bracket {
	if len(b.open) == 0 {
		return &b.outside
	}
	return &b.open[len(b.open)-1]
}

// follow takes the next text of a statement, which starts at some offset in it.
func (b *brackets) follow(s *Statement, text []byte, offset int) error {
	if len(b.open) == 0 && !Has(text, IsBracket) {
		return nil
	}
	wasInItem := false
	for i, c := range text {
		top, isInItem := b.innermost(), false
		switch {
		case IsOpener(c) && len(b.open) == maxDepth:
			return board.InputErrorf("line %d: more than %d brackets are open", s.Last, maxDepth)
		case IsOpener(c):
			top.items++
			top.hasBrackets, b.isAtBoard = true, false
			b.open = append(b.open, bracket{line: s.Last})
		case IsCloser(c) && len(b.open) == 0:
			s.Unopened = true
		case IsCloser(c):
			b.closeInnermost(offset + i + 1)
		case c == ':': // what came before it was a key, and no item
			top.items = max(0, top.items-1)
		case !IsSpace(c) && c != ',' && c != ';':
			if !wasInItem {
				top.items++
			}
			isInItem, b.isAtBoard = true, false
			top.hasLetters = top.hasLetters || IsLetter(c)
		}
		wasInItem = isInItem
	}
	return nil
}

// closeInnermost closes a bracket that ends at some offset of the statement.
func (b *brackets) closeInnermost(end int) {
	mayBeBoard := b.innermost().items >= minBoardItems
	b.open = b.open[:len(b.open)-1]
	b.inherited = min(b.inherited, len(b.open))
	if !mayBeBoard {
		return
	}
	b.isAtBoard = true
	if b.cut == 0 || len(b.open) <= b.cutDepth {
		b.cut, b.cutDepth = end, len(b.open)
	}
}

// giveUpInnermost forgets the last bracket that the statement opened, and reports
// whether it did. One that holds other brackets and no letters stays open: it is the
// frame around a list of boards.
func (b *brackets) giveUpInnermost() bool {
	top := b.innermost()
	if len(b.open) <= b.inherited || top.hasBrackets && !top.hasLetters {
		return false
	}
	b.open = b.open[:len(b.open)-1]
	return true
}
