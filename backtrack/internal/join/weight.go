package join

// weight returns how many keys each key of the block stands for, given that none of
// the block's octets ranks below x0. The weights of the images of a key, under the eight
// symmetries, add up to the number of those images. Checkpoints depend on which image gets
// what weight: see plan.go.
//
// On an odd board every symmetry keeps the colours. Turning it upside down reverses x0
// and x1, so of two twin octets of x0 only one is counted, and it stands for both.
// Mirroring left and right reverses y0 and y1, and does the same for y1. Exchanging rows
// with columns exchanges x0 with y0, so a key whose y0 ranks above x0 stands for two.
//
// On an even board four symmetries swap the colours, which doubles every weight: either
// the share with the larger k is left out, or the twin of x0. The other four keep the
// colours, and each brings another of the four sets to the place of x0. An image is counted
// if that set ranks least, so the more sets tie with x0, the more images share the weight.
func (b keyBlock) weight(n int) uint64 {
	tie := func(o *octet) int { return isZero(uint64(o.rank - b.x0.rank)) }
	if n%2 == 1 {
		return uint64(b.x0.standsFor * b.y1.standsFor * (2 - tie(b.y0)))
	}
	switch tie(b.y0) + tie(b.x1) + tie(b.y1) {
	case 0:
		return 8
	case 1:
		return 4
	case 2: // 8 does not divide by three images, so the one whose x1 is outside the tie takes all
		return uint64(8 * (1 - tie(b.x1)))
	default:
		return 2
	}
}
