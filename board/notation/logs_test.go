package notation_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestLogsAreNotBoards(t *testing.T) {
	var search, unrepeated strings.Builder
	for i, fitness := range []int{3, 2, 2, 0} {
		fmt.Fprintf(&search, "Generation %d best solution fitness %d\n", i, fitness)
	}
	for i := range 5000 {
		fmt.Fprintf(&unrepeated, "job z%c%c%c took %d\n", 'a'+i%26, 'a'+i/26%26, 'a'+i/26/26, i)
	}
	checkReadings(t, []reading{
		{"N steps before a grid", search.String() + ".Q..\n...Q\nQ...\n..Q.\n", "1302"},
		{"N steps before a list", search.String() + "[1, 3, 0, 2]\n", "1302"},
		{"a counter under ever new words", unrepeated.String() + "0 4 7 5 2 6 1 3\n", "04752613"},
		{"as many powers of two as queens", "Threads: 1 2 4 8 16 32 64 128\n0 4 7 5 2 6 1 3\n", "04752613"},
		{"amounts with units", "Limits: 1k 2k 4k 8k\n0 4 7 5 2 6 1 3\n", "04752613"},
	})
}

func TestLongRunOfPairsIsCutIntoBoards(t *testing.T) {
	const boards = 1000 // several windows
	want := strings.TrimSpace(strings.Repeat("1302 ", boards))
	checkReadings(t, []reading{
		{"on one line", strings.Repeat("(0,1) (1,3) (2,0) (3,2) ", boards) + "\n", want},
		{"wrapped", strings.Repeat("(0,1) (1,3)\n(2,0) (3,2)\n", boards), want},
	})
}
