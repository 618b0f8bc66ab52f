package enumerate

import (
	"math"
	"slices"
)

// Statistics describe one measure over the runs of a study.
type Statistics struct {
	Mean   float64 `json:"mean"`
	Median float64 `json:"median"`
	StdDev float64 `json:"stddev"` // of the sample; 0 for one run
	Min    float64 `json:"min"`
	Max    float64 `json:"max"`

	// The middle half of the runs lies between these quartiles.
	Q1 float64 `json:"q1"`
	Q3 float64 `json:"q3"`
}

// statisticsOf sorts the values, of which there must be some.
func statisticsOf(values []float64) Statistics {
	slices.Sort(values)
	count := len(values)
	quantile := func(share float64) float64 {
		index, part := math.Modf(share * float64(count-1))
		return (1-part)*values[int(index)] + part*values[min(int(index)+1, count-1)]
	}
	s := Statistics{Min: values[0], Q1: quantile(0.25), Median: quantile(0.5), Q3: quantile(0.75), Max: values[count-1]}
	var sum, squares float64
	for _, value := range values {
		sum += value
	}
	s.Mean = sum / float64(count)
	for _, value := range values {
		squares += (value - s.Mean) * (value - s.Mean)
	}
	s.StdDev = math.Sqrt(squares / float64(max(1, count-1)))
	return s
}
