package ga

import "math"

// A sieveRule gives the automatic sieve's limit. A class that is met r times as
// often as the average escapes a limit of c hits for each class with a chance of
// exp(-r*c), so the more evenly a repair meets the classes, the shorter its rule.
type sieveRule struct {
	perClass uint64
	// The more classes there are, the rarer the rarest.
	manyClasses, perFurtherClass uint64
}

func sieveRuleFor(n int, method string, swaps int) sieveRule {
	switch {
	case method == sweepRepair && swaps >= n*n:
		return sieveRule{24, 300_000, 20} // r is over 0.2 up to N=15, and 0.12 at N=16
	case method == wanderRepair && swaps >= n:
		return sieveRule{30, 100_000, 50} // r is 0.2 or more up to N=14, and 0.07 at N=15
	default:
		return sieveRule{150, 100_000, 50} // a descent lets r fall to 0.04 by N=14
	}
}

func (r sieveRule) limit(known uint64) uint64 {
	const margin = 500 // widens it on small boards, where that is cheap
	return r.perClass*known + r.perFurtherClass*(max(known, r.manyClasses)-r.manyClasses) +
		uint64(margin*(1+math.Sqrt(float64(known))))
}
