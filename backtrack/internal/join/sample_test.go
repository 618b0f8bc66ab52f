package join

import (
	"math/rand/v2"
	"testing"
)

// A sample runs parts of steps, which must leave nothing behind that a count would add.
func TestACounterCountsRightAfterSampling(t *testing.T) {
	t.Parallel()
	for _, way := range []string{bothDense, lightSparse, darkSparse} {
		c := force(wideSetups()[len(wideSetups())-1].counter(NewPlan(13)), way)
		random := rand.New(rand.NewPCG(1, 2))
		for _, position := range []float64{0, 0.3, 0.6, 1} {
			if seconds := c.Sample(position, random); !(seconds >= 0) {
				t.Errorf("%s: %v seconds at %v", way, seconds, position)
			}
		}
		if _, total := countUnits(t, c); total != published[13] {
			t.Errorf("%s: %d solutions, want %d", way, total, published[13])
		}
	}
}
