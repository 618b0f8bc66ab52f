package spelling

import (
	"strings"
	"testing"
)

func TestNearest(t *testing.T) {
	choices := []string{"workers", "seed", "mutation-rate", "mutation"}
	for _, c := range []struct {
		word, nearest string
		isSlip        bool
	}{
		{"wrokers", "workers", true},
		{"wrokerz", "workers", false},
		{"wor", "workers", true},
		{"sed", "seed", true},
		{"se", "seed", false},
		{"MUTATION_RATE", "mutation-rate", true},
		{"Mutation", "mutation", true},
		{"mutation-rate" + strings.Repeat("x", 1<<20), "mutation-rate", false},
	} {
		if nearest, isSlip := Nearest(c.word, choices); nearest != c.nearest || isSlip != c.isSlip {
			t.Errorf("%.20s: got %s, %v; want %s, %v", c.word, nearest, isSlip, c.nearest, c.isSlip)
		}
	}
}
