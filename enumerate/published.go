package enumerate

// published holds, for each N, the terms of OEIS A000170 (all solutions) and
// A002562 (their classes), from oeis.org. They judge results; no search reads
// them.
var published = [...]struct{ total, unique uint64 }{
	1:  {1, 1},
	2:  {0, 0},
	3:  {0, 0},
	4:  {2, 1},
	5:  {10, 2},
	6:  {4, 1},
	7:  {40, 6},
	8:  {92, 12},
	9:  {352, 46},
	10: {724, 92},
	11: {2680, 341},
	12: {14200, 1787},
	13: {73712, 9233},
	14: {365596, 45752},
	15: {2279184, 285053},
	16: {14772512, 1846955},
	17: {95815104, 11977939},
	18: {666090624, 83263591},
	19: {4968057848, 621012754},
	20: {39029188884, 4878666808},
	21: {314666222712, 39333324973},
	22: {2691008701644, 336376244042},
	23: {24233937684440, 3029242658210},
	24: {227514171973736, 28439272956934},
	25: {2207893435808352, 275986683743434},
	26: {22317699616364044, 2789712466510289},
	27: {234907967154122528, 29363495934315694},
}

// publishedTurned holds, for the sizes whose total nobody has published, how many
// solutions a half turn (OEIS A032522) and a quarter turn (A033148) leave unchanged.
var publishedTurned = map[int]struct{ half, quarter int64 }{
	28: {1250901440, 32896},
	29: {3600075088, 43776},
	30: {14589438024, 0},
	31: {43266334696, 0},
	32: {181254386312, 406784},
}

// Published returns the published numbers of solutions (OEIS A000170) and of
// classes (A002562) for size n. They are known up to N=27.
func Published(n int) (total, unique uint64, known bool) {
	if n < 1 || n >= len(published) {
		return 0, 0, false
	}
	return published[n].total, published[n].unique, true
}

// A Verdict says how a result compares with the published counts.
type Verdict string

// The verdicts.
const (
	Match    Verdict = "match"
	Mismatch Verdict = "mismatch"
	Unknown  Verdict = "unknown" // nothing is published, or the result is partial by design
)

// judge compares the numbers of solutions and classes of size n with the
// published ones.
func judge(n int, total, unique uint64) Verdict {
	wantTotal, wantUnique, known := Published(n)
	switch {
	case !known:
		return Unknown
	case total == wantTotal && unique == wantUnique:
		return Match
	default:
		return Mismatch
	}
}
