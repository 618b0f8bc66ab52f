package report

import (
	"fmt"
	"math"
)

// Colours for what is no series among others, so that none of them is in the palette.
const (
	plainColour     = "#44546a" // the only series of a chart
	referenceColour = "#8a939c" // a line to judge it by
)

// okabeIto is the palette of Okabe and Ito, which colour-blind readers can tell apart.
// Its yellow is darkened, to show as a line on white.
var okabeIto = [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#b8b000"}

// colour returns the colour of a series by its number, from 0. Past the palette it
// walks round the colour wheel, so that no colour has to serve twice.
func colour(series int) string {
	if series < len(okabeIto) {
		return okabeIto[series]
	}
	// Steps of the golden angle keep each hue as far as can be from those before it.
	// The walk starts at violet, which the palette lacks.
	const violet, goldenAngle = 270, 137.508
	step := series - len(okabeIto)
	hue := violet + goldenAngle*float64(step)
	lightness := [...]float64{140, 75, 175}[step%3] // of 255; tells near hues apart
	channel := func(peakHue float64) int {
		const saturation = 75 // of 255, on either side of the lightness
		return int(lightness + saturation*math.Cos((hue-peakHue)*math.Pi/180))
	}
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(120), channel(240))
}
