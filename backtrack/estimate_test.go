package backtrack

import (
	"math"
	"testing"
)

func TestFewSamplesGetAWiderMargin(t *testing.T) {
	t.Parallel()
	// Student's t at 97.5%, by the number of samples.
	for count, want := range map[int]float64{3: 4.303, 5: 2.776, 11: 2.228, 31: 2.042, 1001: 1.962} {
		var m moments
		for i := range count { // 1, 2, 3...: the variance is count × (count+1) / 12
			m.add(float64(i + 1))
		}
		standardError := math.Sqrt(float64(count+1) / 12)
		if got := m.interval(); got.Value != float64(count+1)/2 || math.Abs(got.Margin/standardError-want) > want/100 {
			t.Errorf("%d samples: %+v, want a margin of %.3f", count, got, want*standardError)
		}
	}
}
