package notation_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/nqueens/nqueens/board"
	"github.com/nqueens/nqueens/board/notation"
)

// A printer writes board number i as some program might. It marks where the
// queens start and end with « and ».
type printer func(i int, b board.Board) string

func joined(b board.Board, separator string, item func(row, col int) string) string {
	items := make([]string, len(b))
	for row, col := range b {
		items[row] = item(row, col)
	}
	return "«" + strings.Join(items, separator) + "»"
}

func printers() map[string]printer {
	columns := func(b board.Board, base int, separator string) string {
		return joined(b, separator, func(_, col int) string { return fmt.Sprint(col + base) })
	}
	pairs := func(b board.Board, format, separator string) string {
		return joined(b, separator, func(row, col int) string { return fmt.Sprintf(format, row+1, col+1) })
	}
	grid := func(b board.Board, queen, empty, separator string) string {
		return joined(b, separator, func(_, col int) string {
			return strings.TrimSpace(strings.Repeat(empty, col) + queen + strings.Repeat(empty, len(b)-1-col))
		})
	}
	return map[string]printer{
		"text":     func(_ int, b board.Board) string { return columns(b, 0, " ") + "\n" },
		"from 1":   func(_ int, b board.Board) string { return columns(b, 1, ",") + "\n" },
		"lists":    func(_ int, b board.Board) string { return "[" + columns(b, 0, ", ") + "]\n" },
		"labelled": func(i int, b board.Board) string { return fmt.Sprintf("Solution %d: %s\n", i+1, columns(b, 1, " ")) },
		"titled":   func(i int, b board.Board) string { return fmt.Sprintf("No. %d\n%s\n\n", i+1, columns(b, 0, " ")) },
		"indexed":  func(i int, b board.Board) string { return fmt.Sprintf("%d,%s\n", i+1, columns(b, 0, ",")) },
		"log": func(i int, b board.Board) string {
			return fmt.Sprintf("best: (%s), steps: %d\n", columns(b, 0, ", "), 99*i)
		},
		"digits": func(_ int, b board.Board) string { return columns(b, 1, "") + "\n" },
		"column": func(_ int, b board.Board) string { return columns(b, 0, "\n") + "\n\n" },
		"pairs":  func(_ int, b board.Board) string { return pairs(b, "(%d,%d)", " ") + "\n" },
		"dict":   func(_ int, b board.Board) string { return "{" + pairs(b, "%d: %d", ", ") + "}\n" },
		"named":  func(_ int, b board.Board) string { return pairs(b, "row %d col %d", "\n") + "\n\n" },
		"grid":   func(_ int, b board.Board) string { return grid(b, "Q ", ". ", "\n") + "\n\n" },
		"stars":  func(i int, b board.Board) string { return fmt.Sprintf("#%d\n%s\n", i, grid(b, "*", "-", "\n")) },
		"chequer": func(_ int, b board.Board) string {
			return joined(b, "\n", func(row, col int) string {
				line := []byte(strings.Repeat(". ", len(b))[row%2:][:len(b)])
				line[col] = 'Q'
				return string(line)
			}) + "\n\n"
		},
		"nested lists":    func(_ int, b board.Board) string { return "[" + columns(b, 0, ",") + "]," },
		"nested pairs":    func(_ int, b board.Board) string { return "[" + pairs(b, "(%d,%d)", ",") + "]," },
		"nested strings":  func(_ int, b board.Board) string { return `["` + grid(b, "Q", ".", `","`) + `"],` },
		"numbered digits": func(i int, b board.Board) string { return fmt.Sprintf("%d: %s\n", i+1, columns(b, 1, "")) },
		"labelled digits": func(i int, b board.Board) string { return fmt.Sprintf("Solution %d: %s\n", i+1, columns(b, 1, "")) },
		"matrix":          func(_ int, b board.Board) string { return grid(b, "1 ", "0 ", "\n") + "\n\n" },
		"strings":         func(_ int, b board.Board) string { return `["` + grid(b, "Q", ".", `","`) + "\"]\n" },
		"algebraic": func(_ int, b board.Board) string {
			return joined(b, " ", func(row, col int) string { return fmt.Sprintf("%c%d", 'a'+col, len(b)-row) }) + "\n"
		},
		"fen": func(_ int, b board.Board) string {
			return strings.ReplaceAll(joined(b, "/", func(_, col int) string { return fmt.Sprintf("%dQ%d", col, len(b)-1-col) }), "0", "") + "\n"
		},
	}
}

// eachPlace calls try with a printed file and each offset among the queens of its
// boards but the first.
func eachPlace(t *testing.T, try func(name, text string, at, index int, boards []board.Board)) {
	t.Helper()
	// The third solution of N=5 starts with one of N=4.
	sets := [][]board.Board{solutions(4), solutions(5)[:3], solutions(8)[:2]}
	if testing.Short() {
		sets = sets[:1]
	}
	for name, printer := range printers() {
		for _, boards := range sets {
			var text, end string
			if strings.HasPrefix(name, "nested") {
				text, end = "[", "]"
			}
			var spans [][2]int
			for i, b := range boards {
				before, rest, _ := strings.Cut(printer(i, b), "«")
				queens, after, _ := strings.Cut(rest, "»")
				spans = append(spans, [2]int{len(text + before), len(text + before + queens)})
				text += before + queens + after
			}
			text += end
			requireBoards(t, name, []byte(text), notation.ReadOptions{}, boards)
			for i, span := range spans {
				for at := span[0]; at < span[1] && i > 0; at++ {
					try(name, text, at, i, boards)
				}
			}
		}
	}
}

// passes reports whether a verifier would pass the file, and with which boards.
func passes(text string) (boards []board.Board, ok bool) {
	records, _, err := readAll(strings.NewReader(text), notation.ReadOptions{})
	for _, record := range records {
		if record.Err != nil || record.Board.Check() != nil {
			return nil, false
		}
		boards = append(boards, record.Board)
	}
	return boards, err == nil
}

func TestCutFileNeverPasses(t *testing.T) {
	eachPlace(t, func(name, text string, at, index int, boards []board.Board) {
		if got, ok := passes(text[:at+1]); ok && !slices.EqualFunc(got, boards[:index+1], slices.Equal) {
			t.Errorf("%s: %q passes as %v", name, text[:at+1], got)
		}
	})
}

func TestChangedFileNeverPassesAsAnother(t *testing.T) {
	eachPlace(t, func(name, text string, at, _ int, boards []board.Board) {
		for _, with := range []string{"", "x", "?", "9", "-", " ", "\n", "Q", ".", text[at:at+1] + text[at:at+1]} {
			changed := text[:at] + with + text[at+1:]
			if got, ok := passes(changed); ok && !slices.EqualFunc(got, boards, slices.Equal) {
				t.Errorf("%s: %q passes as %v", name, changed, got)
			}
		}
	})
}
