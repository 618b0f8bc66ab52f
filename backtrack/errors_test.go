package backtrack

import (
	"math/big"
	"testing"
)

// Programs compare these two errors with ==, as their documentation allows.
func TestSumAndClassSizesReturnTheErrorItself(t *testing.T) {
	var sum Sum
	sum.Add(Tally{Solutions: 3, Eighths: 3})
	_, sumErr := sum.Counts()
	_, sizesErr := Counts{big.NewInt(93), big.NewInt(12)}.ClassSizes(t.Context(), 8)
	for _, err := range []error{sumErr, sizesErr} {
		if err != ErrInconsistent { //nolint:errorlint // that is the point
			t.Errorf("got %v", err)
		}
	}
}
