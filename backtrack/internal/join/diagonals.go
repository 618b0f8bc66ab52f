package join

// diagonals is the diagonals that some queens of one colour take, as bits. The coarse
// ones are in the upper half, the more central the higher, so that a trie sifts by those
// first. The fine ones are in the lower half.
type diagonals uint64

func (d diagonals) coarse() uint32 { return uint32(d >> 32) }
func (d diagonals) fine() uint32   { return uint32(d) }

// spare is a fine diagonal that no board has, and so the most that there can be. Every
// placement leaves it free, so its plane says which bits hold a placement at all.
const spare = 31

// coarseCounts returns how many of a colour's diagonals are coarse, in its first
// direction and in its second. The numbers are from measurements.
//
// More coarse diagonals sift better, but make more and smaller groups. Nine are best, but
// from N=21 it takes more to leave no more fine ones than fit beside spare. Up to N=22 they
// come from both directions alike. From N=24 nearly all come from one: a placement's
// diagonals of one direction add up to a number that its choice fixes, which keeps the
// groups few. N=23 lies between the two.
func coarseCounts(n, total int) (first, second int) {
	const usualMost = 9
	count := max(total-spare, min(n/2, usualMost))
	switch {
	case n <= 22:
		second = count / 2
	case n == 23:
		second = 4
	case n%2 == 0:
		second = 1
	}
	return count - second, second
}

// numberDiagonals returns the bit of each diagonal of a colour, by half the sum of
// row and column, and by half their difference counted from the corner.
func numberDiagonals(n int, dark bool) (sums, differences []diagonals) {
	sums, differences = make([]diagonals, n), make([]diagonals, n-1+n%2)
	first, second := sums, differences
	if dark {
		sums, differences = make([]diagonals, n-1), make([]diagonals, n-n%2)
		first, second = differences, sums
	}
	firstCoarse, secondCoarse := coarseCounts(n, len(first)+len(second))
	nextFine := diagonals(1)
	for direction, all := range [][]diagonals{first, second} {
		middle := (len(all) - 1) / 2
		for i := range all {
			fromMiddle := max(2*(i-middle)-1, 2*(middle-i)) // 0 in the middle, then 1, 2... on alternate sides
			switch {
			case fromMiddle < secondCoarse: // the two directions take turns
				all[i] = 1 << (63 - 2*fromMiddle - direction)
			case fromMiddle < firstCoarse && direction == 0:
				all[i] = 1 << (63 - secondCoarse - fromMiddle)
			default:
				all[i], nextFine = nextFine, nextFine<<1
			}
		}
	}
	return sums, differences
}
