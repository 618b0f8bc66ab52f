package report

import (
	"fmt"

	"strings"
)

// The drawing area of a chart, in pixels.
const (
	chartWidth, chartHeight = 530, 310
	plotLeft, plotRight     = 56, chartWidth - 18
	plotTop, plotBottom     = 26, chartHeight - 42
)

// A Style is how a series is drawn.
type Style int

// The styles.
const (
	Line   Style = iota
	Dotted       // a line with a dot at each point
	Dashed       // for a reference value
	Bars         // of the series' BarWidth, up from the axis
)

// A Point is a pair of values.
type Point struct{ X, Y float64 }

// A Series is a set of points. Without a name it has no key.
type Series struct {
	Name     string
	Style    Style
	Points   []Point
	BarWidth float64
}

// A Chart plots series against two axes.
type Chart struct {
	Title, Note string
	X, Y        Axis
	Series      []Series
}

// drawing is a chart in pixels, as the template takes it.
type drawing struct {
	Title, Note, XLabel, YLabel        string
	Width, Height, Left, Right, Bottom int
	XTicks, YTicks                     []tick
	Shapes                             []shape
}

type shape struct {
	Name, Path, Colour string
	Stroke             int
	Filled, Dashed     bool
}

// colour returns the colours of Okabe and Ito, which colour-blind readers can
// tell apart.
func colour(series int) string {
	palette := [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#f0e442"}
	return palette[series%len(palette)]
}

func (c Chart) layout() drawing {
	var xs, ys []float64
	for _, s := range c.Series {
		for _, p := range s.Points {
			xs, ys = append(xs, p.X-s.BarWidth/2, p.X+s.BarWidth/2), append(ys, p.Y)
		}
	}
	x, y := c.X.fit(xs, plotLeft, plotRight), c.Y.fit(ys, plotBottom, plotTop)
	d := drawing{
		Title: c.Title, Note: c.Note, XLabel: x.label(), YLabel: y.label(), XTicks: x.ticks(), YTicks: y.ticks(),
		Width: chartWidth, Height: chartHeight, Left: plotLeft, Right: plotRight, Bottom: plotBottom,
	}
	for i, s := range c.Series {
		d.Shapes = append(d.Shapes, shape{s.Name, s.path(x, y), colour(i), 2, s.Style == Bars, s.Style == Dashed})
		if s.Style == Dotted || s.Style == Line && len(s.Points) == 1 {
			d.Shapes = append(d.Shapes, shape{Path: s.dots(x, y), Colour: colour(i), Stroke: 7})
		}
	}
	return d
}

func (s Series) path(x, y scale) string {
	var path strings.Builder
	for i, p := range s.Points {
		switch {
		case s.Style == Bars:
			left, right := x.pixel(p.X-s.BarWidth*0.45), x.pixel(p.X+s.BarWidth*0.45)
			fmt.Fprintf(&path, "M%g %dV%gH%gV%dZ", left, plotBottom, y.pixel(p.Y), right, plotBottom)
		case i == 0:
			fmt.Fprintf(&path, "M%g %g", x.pixel(p.X), y.pixel(p.Y))
		default:
			fmt.Fprintf(&path, "L%g %g", x.pixel(p.X), y.pixel(p.Y))
		}
	}
	return path.String()
}

func (s Series) dots(x, y scale) string {
	var path strings.Builder
	for _, p := range s.Points {
		fmt.Fprintf(&path, "M%g %gh0", x.pixel(p.X), y.pixel(p.Y))
	}
	return path.String()
}
