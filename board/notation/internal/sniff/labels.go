package sniff

import (
	"regexp"

	"github.com/nqueens/nqueens/board/notation/internal/text"
)

// Where the numbers prove nothing, these words in a label decide.
var (
	aboutBoards = text.Pattern(`(?i)queen|row|col|board|sol|pos|place`)
	aboutQueens = text.Pattern(`(?i)queen\b|\brow|\bcol(umn)?\b`)
	aboutStates = text.Pattern(`(?i)(board|state|start|init|best)[^\d]*$`)
)

// isNamed reports whether the group's label has no words, or some about a topic.
func (g *group) isNamed(about func() *regexp.Regexp) bool {
	return !text.HasWord(g.label) || about().Match(g.label)
}
