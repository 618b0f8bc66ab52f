package cross

import "math/bits"

// CanHold reports whether a unit can have these solutions and eighths of a class. A unit
// is a sum of completions of its terms, so what holds for one completion of each term
// holds for the unit.
func (p *Plan) CanHold(unit int, solutions uint64, eighths int64) bool {
	var mayAddSolutions, mayAddFewerEighths, mayAddMoreEighths, mayTakeEighths bool
	for piece := unit; piece < p.firstPiece[len(p.terms)]; piece += p.units {
		t := &p.terms[p.termOf(piece)]
		mostSolutions := int64(bits.OnesCount8(uint8(t.weight.images)))
		leavesClassToOthers := t.elsewhere != 0
		mayLoseImages := t.sieve != nil

		mayAddSolutions = mayAddSolutions || mostSolutions > 0
		mayAddFewerEighths = mayAddFewerEighths || t.weight.eighths < mostSolutions || leavesClassToOthers
		mayAddMoreEighths = mayAddMoreEighths || t.weight.eighths > mostSolutions || mayLoseImages
		mayTakeEighths = mayTakeEighths || t.weight.eighths < 0
	}
	switch {
	case solutions > 0 && !mayAddSolutions:
		return false
	case eighths < 0:
		return mayTakeEighths
	case uint64(eighths) < solutions:
		return mayAddFewerEighths
	case uint64(eighths) > solutions:
		return mayAddMoreEighths
	default:
		return true
	}
}
