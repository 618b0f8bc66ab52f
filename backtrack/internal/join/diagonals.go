package join

// diagonals has the coarse diagonals of some queens in its upper half, the busier
// the higher, and the fine ones in its lower half.
type diagonals uint64

func (d diagonals) coarse() uint32 { return uint32(d >> 32) }
func (d diagonals) fine() uint32   { return uint32(d) }

// spare is a fine diagonal that no board has, and so the most that there can be.
const spare = 31

// coarseCounts returns how many of the central diagonals are coarse, in a colour's
// first direction and in its second. More of them sift better, but make more and
// smaller groups. Up to N=22 about a thousand groups are best. Larger boards have
// too many diagonals for that, and take nearly all from one direction: those of a
// placement add up to a number that its key fixes, which keeps the groups few.
func coarseCounts(n, total int) (first, second int) {
	count := max(total-spare, min(n/2, 9))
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
			switch place := max(2*(i-middle)-1, 2*(middle-i)); {
			case place < secondCoarse:
				all[i] = 1 << (63 - 2*place - direction)
			case place < firstCoarse && direction == 0:
				all[i] = 1 << (63 - secondCoarse - place)
			default:
				all[i], nextFine = nextFine, nextFine<<1
			}
		}
	}
	return sums, differences
}
