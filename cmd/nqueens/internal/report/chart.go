package report

import (
	"fmt"
	"slices"
	"strings"
)

// The drawing area of a chart, in pixels.
const (
	chartWidth, chartHeight = 530, 320
	plotLeft, plotRight     = 70, chartWidth - 24
	plotTop, plotBottom     = 32, chartHeight - 48

	lettersAcross = 48 // in the larger type of a phone
	slantHeight   = 56
)

// A Style is how a series is drawn.
type Style int

// The styles.
const (
	Line   Style = iota
	Dotted       // a line with a dot at each point
	Dashed       // for a reference value
	Bars         // of the series' BarWidth, up from the axis
	Steps        // level from each point to the next
	Boxes        // of the series' BarWidth: each point with its Spread
)

// A Point is a pair of values.
type Point struct{ X, Y float64 }

// A Series is a set of points. Without a name it has no key.
type Series struct {
	Name     string
	Colour   string // as in CSS
	Style    Style
	Points   []Point
	BarWidth float64
	Spreads  []Spread // one for each point, or none; a line has them as a band
}

// A Spread is the range of the values around a point, and of their middle half.
type Spread struct{ Min, Q1, Q3, Max float64 }

// A Chart plots series against two axes.
type Chart struct {
	Title, Note string
	X, Y        Axis
	Series      []Series
}

// A Panel is some charts under one heading.
type Panel struct {
	Title, Note string
	Charts      []Chart
}

// drawing is a chart in pixels, as the template takes it.
type drawing struct {
	Title, Note, XLabel, YLabel        string
	Width, Height, Left, Right, Bottom int
	Crowded                            bool // the names along x must be slanted
	XTicks, YTicks                     []tick
	Shapes                             []shape
}

type shape struct {
	Name, Path, Colour string
	Stroke             int     // 0 for no outline
	Fill               float64 // its opacity
	Dashed             bool
}

func (c Chart) layout() drawing {
	var xs, ys []float64
	for _, s := range c.Series {
		for _, p := range s.Points {
			xs, ys = append(xs, p.X-s.BarWidth/2, p.X+s.BarWidth/2), append(ys, p.Y)
		}
		for _, spread := range s.Spreads {
			ys = append(ys, spread.Q1, spread.Q3)
			if s.Style == Boxes {
				ys = append(ys, spread.Min, spread.Max)
			}
		}
	}
	x, y := c.X.fit(xs, plotLeft, plotRight), c.Y.fit(ys, plotBottom, plotTop)
	d := drawing{
		Title: c.Title, Note: c.Note, XLabel: x.label(), YLabel: y.label(), XTicks: x.ticks(), YTicks: y.ticks(),
		Width: chartWidth, Height: chartHeight, Left: plotLeft, Right: plotRight, Bottom: plotBottom,
	}
	for _, name := range c.X.Names {
		d.Crowded = d.Crowded || len(name)*len(c.X.Names) > lettersAcross
	}
	if d.Crowded {
		d.Height += slantHeight
	}
	for _, s := range c.Series {
		for _, drawn := range s.shapes(x, y) {
			drawn.Colour = s.Colour
			d.Shapes = append(d.Shapes, drawn)
		}
	}
	return d
}

func (s Series) shapes(x, y scale) []shape {
	switch s.Style {
	case Bars:
		return []shape{{Name: s.Name, Path: s.bars(x, y), Fill: 1}}
	case Boxes:
		boxes, medians := s.boxes(x, y)
		return []shape{{Name: s.Name, Path: boxes, Stroke: 1, Fill: 0.25}, {Path: medians, Stroke: 3}}
	}
	shapes := []shape{{Name: s.Name, Path: s.line(x, y), Stroke: 2, Dashed: s.Style == Dashed}}
	if s.Spreads != nil {
		shapes = append(shapes, shape{Path: s.band(x, y), Fill: 0.18})
	}
	if s.Style == Dotted || len(s.Points) == 1 {
		shapes = append(shapes, shape{Path: s.dots(x, y), Stroke: 7})
	}
	return shapes
}

func (s Series) line(x, y scale) string {
	var path strings.Builder
	for i, p := range s.Points {
		format := "L%g %g"
		if i == 0 {
			format = "M%g %g"
		} else if s.Style == Steps {
			format = "H%gV%g"
		}
		fmt.Fprintf(&path, format, x.pixel(p.X), y.pixel(p.Y))
	}
	return path.String()
}

func (s Series) bars(x, y scale) string {
	var path strings.Builder
	for _, p := range s.Points {
		left, right := x.pixel(p.X-s.BarWidth*0.45), x.pixel(p.X+s.BarWidth*0.45)
		fmt.Fprintf(&path, "M%g %dV%gH%gV%dZ", left, plotBottom, y.pixel(p.Y), right, plotBottom)
	}
	return path.String()
}

func (s Series) boxes(x, y scale) (boxes, medians string) {
	for i, p := range s.Points {
		left, middle, right := x.pixel(p.X-s.BarWidth*0.35), x.pixel(p.X), x.pixel(p.X+s.BarWidth*0.35)
		spread := s.Spreads[i]
		q1, q3 := y.pixel(spread.Q1), y.pixel(spread.Q3)
		boxes += fmt.Sprintf("M%g %gV%gH%gV%gZ", left, q1, q3, right, q1) +
			fmt.Sprintf("M%g %gV%gM%[1]g %[4]gV%g", middle, q1, y.pixel(spread.Min), q3, y.pixel(spread.Max))
		medians += fmt.Sprintf("M%g %gH%g", left, y.pixel(p.Y), right)
	}
	return boxes, medians
}

// band goes out along the upper quartiles, and back along the lower.
func (s Series) band(x, y scale) string {
	var outline Series
	for i, p := range s.Points {
		outline.Points = append(outline.Points, Point{p.X, s.Spreads[i].Q3})
	}
	for i, p := range slices.Backward(s.Points) {
		outline.Points = append(outline.Points, Point{p.X, s.Spreads[i].Q1})
	}
	return outline.line(x, y) + "Z"
}

func (s Series) dots(x, y scale) string {
	var path strings.Builder
	for _, p := range s.Points {
		fmt.Fprintf(&path, "M%g %gh0", x.pixel(p.X), y.pixel(p.Y))
	}
	return path.String()
}
