package text

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board/notation/internal/decode"
)

func statementsOf(lines ...string) (statements []string, err error) {
	j := Joiner{Emit: func(s *Statement) { statements = append(statements, string(s.Text)) }}
	for i, line := range lines {
		if err := j.Add(&decode.Line{Text: []byte(line), Number: i + 1}); err != nil {
			return nil, err
		}
	}
	j.Close()
	return statements, nil
}

func TestLinesAreCleanedAndJoined(t *testing.T) {
	got, err := statementsOf("\x1b[1mBest\x1b[0m： [1, 3,", "// the rest", "0, 2]", "Done")
	if want := []string{"Best: [1, 3,\n0, 2]", "Done"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v, want %q", got, err, want)
	}
}

// Each bound is tried with the last value at which something holds, and the first at which
// it does not.
func TestEachSideOfAThreshold(t *testing.T) {
	for name, c := range map[string]struct {
		holds       func(int) bool
		last, first int
	}{
		"maxDepth":          {mayOpen, 100, 101},
		"minBoardItems":     {endsStatement, 4, 3},
		"minFalses":         {func(n int) bool { return Contains(withBits(bytes.Repeat([]byte("false "), n)), '0') }, 2, 1},
		"maxStatementBytes": {mayHold, 160 << 20, 160<<20 + 1},
		"maxOutlined":       {isOrderOutlined, 4096, 4097},
		"maxCounterDigits":  {func(n int) bool { return Outline(bytes.Repeat([]byte{'7'}, n)) == Outline([]byte("7")) }, 3, 4},
	} {
		if !c.holds(c.last) || c.holds(c.first) {
			t.Errorf("%s: got %v at %d and %v at %d", name, c.holds(c.last), c.last, c.holds(c.first), c.first)
		}
	}
}

func mayOpen(brackets int) bool {
	_, err := statementsOf(strings.Repeat("[", brackets))
	return err == nil
}

// endsStatement takes an inner bracket of some items, while the outer one stays open.
func endsStatement(items int) bool {
	statements, _ := statementsOf("[["+strings.Repeat("7 ", items)+"],", "[7]]")
	return len(statements) == 2
}

func mayHold(size int) bool {
	j := Joiner{held: make([]byte, size), inLine: true}
	return j.holdOrEmit(nil) == nil
}

func isOrderOutlined(length int) bool {
	rest := strings.Repeat("z", length-2)
	return Outline([]byte("ab"+rest)) != Outline([]byte("ba"+rest))
}
