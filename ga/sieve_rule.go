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

// evenFoldRate is the share of children to fold for a sweep to meet symmetric
// classes as often as the others.
const evenFoldRate = 0.125

func sieveRuleFor(j job, s *Settings) sieveRule {
	n := j.n
	swept := s.RepairMethod == sweepRepair && *s.Repair >= n*n
	switch {
	case j.puzzle != nil:
		return sieveRule{150, 100_000, 50} // a class may have eight images that solve it, or one
	case swept && *s.FoldRate >= evenFoldRate && *s.FoldRate <= 2*evenFoldRate:
		return sieveRule{20, 50_000, 12} // r is about 0.3 or more, as measured up to N=17
	case swept || s.RepairMethod == wanderRepair && *s.Repair >= n:
		return sieveRule{30, 100_000, 50} // r is 0.2 or more up to N=14, and about 0.1 beyond
	default:
		return sieveRule{150, 100_000, 50} // a descent lets r fall to 0.04 by N=14
	}
}

func (r sieveRule) limit(known uint64) uint64 {
	const margin = 500 // widens it on small boards, where that is cheap
	return r.perClass*known + r.perFurtherClass*(max(known, r.manyClasses)-r.manyClasses) +
		uint64(margin*(1+math.Sqrt(float64(known))))
}
