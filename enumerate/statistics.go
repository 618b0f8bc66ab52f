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
}

// statisticsOf sorts the values, of which there must be some.
func statisticsOf(values []float64) Statistics {
	slices.Sort(values)
	count := len(values)
	s := Statistics{Median: (values[(count-1)/2] + values[count/2]) / 2, Min: values[0], Max: values[count-1]}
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
