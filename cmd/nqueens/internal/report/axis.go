package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

const (
	tickCount = 6   // at most, roughly
	logFrom   = 100 // the ratio of greatest to least from which MayLog applies
)

// An Axis says how to show the values along one side of a chart.
type Axis struct {
	Label    string
	FromZero bool      // starts at 0 unless it is logarithmic, and ends at a round value
	Whole    bool      // ticks stand only at whole numbers
	MayLog   bool      // logarithmic, if the values are positive and far apart
	Names    []string  // for the values 0, 1, 2 and so on, in place of numbers
	Reach    float64   // unless 0, a value that the axis takes in, whatever the others are
	Marks    []float64 // rising values that get the ticks, if there is room for their labels
}

// A scale maps an axis onto pixels. Its low, high and step are logarithms if
// the axis is logarithmic.
type scale struct {
	Axis
	log             bool
	low, high, step float64
	from, to        float64
}

type tick struct {
	At    float64
	Label string
}

func (a Axis) fit(values []float64, from, to float64) scale {
	s := scale{Axis: a, from: from, to: to}
	if len(values) > 0 {
		s.low, s.high = slices.Min(values), slices.Max(values)
	}
	if a.Reach != 0 {
		s.high = max(s.high, a.Reach)
	}
	s.log = a.MayLog && s.low > 0 && s.high >= logFrom*s.low
	switch {
	case a.Names != nil:
		s.low, s.high, s.step = -0.5, float64(len(a.Names))-0.5, 1
		return s
	case s.log:
		s.low, s.high = math.Floor(math.Log10(s.low)), math.Log10(s.high)
		if a.FromZero {
			s.high = math.Ceil(s.high)
		}
		s.step = math.Ceil((s.high - s.low) / (tickCount + 2))
		return s
	case a.FromZero:
		s.low = min(s.low, 0)
	}
	if s.high == s.low {
		s.high++
	}
	s.step = roundStep((s.high - s.low) / tickCount)
	if a.Whole {
		s.step = max(1, s.step)
	}
	if a.FromZero {
		s.high = math.Ceil(s.high/s.step) * s.step
	}
	return s
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that reaches step.
func roundStep(step float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(step)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= step {
			return factor * power
		}
	}
	return 10 * power
}

func (s scale) label() string {
	if s.log {
		return s.Label + " (log scale)"
	}
	return s.Label
}

func (s scale) pixel(value float64) float64 {
	if s.log {
		value = math.Log10(value)
	}
	return math.Round(10*(s.from+(value-s.low)/(s.high-s.low)*(s.to-s.from))) / 10
}

// markedTicks returns a tick for each mark, or none if two would be too close to read.
func (s scale) markedTicks() (ticks []tick) {
	const leastGap = 36 // pixels
	for i, mark := range s.Marks {
		if i > 0 && s.pixel(mark)-s.pixel(s.Marks[i-1]) < leastGap {
			return nil
		}
		ticks = append(ticks, tick{s.pixel(mark), short(mark)})
	}
	return ticks
}

func (s scale) ticks() []tick {
	ticks := s.markedTicks()
	if ticks != nil {
		return ticks
	}
	const slack = 1e-9 // for rounding at the ends
	for i := int64(math.Ceil(s.low/s.step - slack)); float64(i) <= s.high/s.step+slack; i++ {
		value := float64(i) * s.step
		if s.log {
			value = math.Pow(10, value)
		}
		label := short(value)
		if s.Names != nil {
			label = s.Names[int(value)]
		}
		ticks = append(ticks, tick{s.pixel(value), label})
	}
	return ticks
}

// short writes 2500000 as 2.5M, keeping enough digits to tell ticks apart.
func short(value float64) string {
	suffixes := []string{"", "k", "M", "G", "T"}
	for len(suffixes) > 1 && math.Abs(value) >= 1000 {
		value, suffixes = value/1000, suffixes[1:]
	}
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.8g", value), 64) // cannot fail
	return strconv.FormatFloat(rounded, 'f', -1, 64) + suffixes[0]
}
