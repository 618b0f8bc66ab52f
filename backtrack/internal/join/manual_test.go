package join

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
)

// These tests work out the examples of docs/join.md, and look for them in the page.

// requireInManual fails unless the page has the text, apart from spacing.
func requireInManual(t *testing.T, text string) {
	t.Helper()
	page, err := os.ReadFile("../../../docs/join.md")
	if err != nil {
		t.Fatal(err)
	}
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	if !strings.Contains(squeeze(string(page)), squeeze(text)) {
		t.Errorf("docs/join.md lacks:\n%s", text)
	}
}

// choices returns the sets of so many lines of a parity, in the page's order, each
// with the digits of its lines.
func choices(n, parity, size int) (sets []set, names []string) {
	var choose func(from int, s set, name string)
	choose = func(from int, s set, name string) {
		if s.size() == size {
			sets, names = append(sets, s), append(names, name+strings.Repeat("-", isZero(uint64(size))))
			return
		}
		for l := from; l < n; l += 2 {
			for member := range lineCount(n, parity) {
				if line(n, parity, member) == l {
					choose(l+2, s|1<<member, name+strconv.Itoa(l))
				}
			}
		}
	}
	choose(parity, 0, "")
	return sets, names
}

// grid returns the page's grid for one k, with the number of its keys and solutions.
func grid(n, k int) (text string, keys int, solutions uint64) {
	evens, evenNames := choices(n, even, k+n%2)
	odds, oddNames := choices(n, odd, k)
	side := len(evens) * len(odds)
	name := func(i int) string { return evenNames[i/len(odds)] + "/" + oddNames[i%len(odds)] }
	text = fmt.Sprintf("k=%d", k)
	for y := range side {
		text += " " + name(y)
	}
	for x := range side {
		text += "\n" + name(x)
		for y := range side {
			key := key{evens[x/len(odds)], evens[y/len(odds)], odds[x%len(odds)], odds[y%len(odds)]}
			light, dark := plainFillings(n, key, false), plainFillings(n, key, true)
			format := " %d×%d"
			if light*dark > 0 {
				format = " [%d×%d]"
			}
			text += fmt.Sprintf(format, light, dark)
			solutions += light * dark
		}
	}
	return text, side * side, solutions
}

func TestTheManualCountsSixAndFive(t *testing.T) {
	t.Parallel()
	var total uint64
	for k := range 4 {
		text, _, solutions := grid(6, k)
		requireInManual(t, text)
		total += solutions
	}
	requireInManual(t, fmt.Sprintf("so N=6 has %d solutions", total))
	for k := range 3 {
		text, keys, solutions := grid(5, k)
		requireInManual(t, text)
		requireInManual(t, fmt.Sprintf("k=%d gives %d solutions from %d key", k, solutions, keys))
	}
}

func TestTheManualCountsTheKeys(t *testing.T) {
	t.Parallel()
	for _, n := range []int{6, 12, 16, 20, 24} {
		keys := 0
		for k := range n/2 + 1 {
			sets, _ := choices(n, odd, k)
			keys += len(sets) * len(sets) * len(sets) * len(sets)
		}
		digits := strconv.Itoa(keys)
		for at := len(digits) - 3; at > 0; at -= 3 {
			digits = digits[:at] + "," + digits[at:]
		}
		requireInManual(t, fmt.Sprintf("| %d | %s |", n, digits))
	}
}
