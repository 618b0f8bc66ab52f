package join

import "math/rand/v2"

// This file chooses, for each step, between the dense and the sparse pass. Both give the
// same sum, so only the speed depends on it.

const (
	// On smaller boards the streams are so short that making the worths costs more than
	// the sparse pass saves.
	leastSparseSize = 23

	// The hits of a step are forecast from so many keys, and about so many pairs of each.
	// That takes a few thousandths of the step's time.
	forecastKeys  = 24
	forecastPairs = 1 << 17
)

// breakEvenHits returns the hits for each record and 64 lanes at which the sparse and
// the dense pass take equally long. A sparse pass pays for each hit, and a dense one
// for each record and 64 lanes. The values are from timing steps of N=23 to 28 both ways.
func breakEvenHits(kernel string) float64 {
	switch kernel {
	case Portable:
		return 2
	case AVX2:
		return 1
	default: // AVX-512 helps the dense pass more, since a hit mostly waits for memory
		return 0.5
	}
}

// sparseColour returns the colour whose sparse pass should win in the step that has
// begun, or nil. Only the colour with more queens can have few enough hits.
func (c *Counter) sparseColour(breakEven float64) *pairer {
	if c.plan.n < leastSparseSize || c.stepTable.width != 2 { // a worth needs 16 bits
		return nil
	}
	x0, x1 := c.dark.x0.sets[0], c.dark.x1[0].sets[0]
	crowded := &c.dark
	if c.light.queens(x0, x1) > c.dark.queens(x0, x1) {
		crowded = &c.light
	}
	if c.forecastHits(crowded, breakEven) >= breakEven {
		return nil
	}
	return crowded
}

// forecastHits estimates the colour's hits for each record and 64 lanes in the step. It
// takes fewer keys if the first few put that far from breakEven.
func (c *Counter) forecastHits(p *pairer, breakEven float64) (mean float64) {
	const firstFew, far = forecastKeys / 3, 8
	random := rand.New(rand.NewPCG(0, 0)) // fixed, so that a step always goes the same way
	var hits float64
	for keys := 1; keys <= forecastKeys && !c.stop.Load(); keys++ {
		block, m := c.randomKey(random)
		hits += lanes * p.hitsPerRecord(block.key(m), random)
		mean = hits / float64(keys)
		isFar := mean < breakEven/far || mean > breakEven*far
		if keys == firstFew && isFar {
			break
		}
	}
	return mean
}

// hitsPerRecord estimates how many of the key's indexed placements fit a streamed one.
func (p *pairer) hitsPerRecord(k key, random *rand.Rand) float64 {
	if p.spareSpread(k) < 0 {
		return 0
	}
	indexedY, streamedY := p.columnsOf(k)
	streamed := p.place(&p.streamed, k.x1, streamedY)
	if len(streamed) == 0 {
		return 0
	}
	// The other quarter has about as many placements, and will take the placer's buffer.
	var buffer [256]diagonals
	records := buffer[:min(len(buffer), len(streamed), 1+forecastPairs/len(streamed))]
	for i := range records {
		records[i] = streamed[random.IntN(len(streamed))]
	}
	hits := 0
	for _, placement := range p.place(&p.indexed, k.x0, indexedY) {
		for _, record := range records {
			hits += isZero(uint64(placement & record))
		}
	}
	return float64(hits) / float64(len(records))
}
