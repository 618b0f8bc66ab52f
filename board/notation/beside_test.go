package notation_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// besideStyle prints a drawing of one board with the columns of another beside its rows.
func (a author) besideStyle() func(drawn, listed board.Board) string {
	queen, empty, pad := a.pick("Q", "*", "X", "R"), a.pick(".", " ", "-"), a.pick("", " ")
	bar, format, base := a.pick("", "|"), a.pick("%[1]s  %[2]d", "%[1]s (%[2]d)", "%[2]d: %[1]s"), a.IntN(2)
	return func(drawn, listed board.Board) string {
		var text strings.Builder
		for row, col := range drawn {
			squares := strings.Repeat(empty+pad, col) + queen + pad + strings.Repeat(empty+pad, len(drawn)-1-col)
			fmt.Fprintf(&text, format+"\n", bar+pad+squares+bar, listed[row]+base)
		}
		return text.String()
	}
}

func TestADrawingBesideItsNumbersPassesOnlyIfBothAreRight(t *testing.T) {
	all := slices.Concat(solutions(4), solutions(5), solutions(6), solutions(7)[:8])
	for seed := range uint64(150) {
		a := author{rand.New(rand.NewPCG(seed, 3))}
		show, right := a.besideStyle(), all[a.IntN(len(all))]
		wrong := slices.Clone(right)
		row := a.IntN(len(wrong))
		wrong[row] = (wrong[row] + 1 + a.IntN(len(wrong)-1)) % len(wrong)
		for _, text := range []string{show(wrong, right), show(right, wrong), show(wrong, wrong)} {
			if boards, ok := passes(text); ok {
				t.Errorf("passes as %v:\n%s", boards, text)
			}
		}
		// Numbers in brackets make no list, and hide a rare mark, so those may be refused.
		text := show(right, right)
		if _, ok := passes(text); ok || !strings.Contains(text, "(") {
			requireBoards(t, "both right", []byte(text), notation.ReadOptions{}, []board.Board{right})
		}
	}
}
