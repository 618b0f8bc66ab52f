package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// balance writes the routine that puts the fuller lane of each pair into the first
// vector. A lane's partner is 32 further on, with its octet reversed, so the two
// differ in both their sets and are seldom full together. The middle two octets of
// each vector change places, which the sweep's unpacking undoes.
func (u unit) balance() string {
	const half = 4 * lanes / 2 // bytes of starts
	descending := u.data("descending", u.bytes, func(i int) byte { return byte(max(0, 1-i%4) * (octet - 1 - i/4)) })
	name := u.function("balance", "(starts *laneStarts, newStarts, newEnds *int32, swapped *uint8) (longest int)")
	starts, newStarts, newEnds, swapped := u.param("starts"), u.param("newStarts"), u.param("newEnds"), u.param("swapped")
	reverse, longest := u.load(descending), u.zero()
	for to, from := range []int{0, 2, 1, 3} {
		var own, partner [2]reg.VecVirtual // the start and the end
		for i := range own {
			own[i], partner[i] = u.load(at(starts, from*u.bytes+4*i)), u.apply(u.VPERMD, at(starts, half+from*u.bytes+4*i), reverse)
		}
		ownLength, partnerLength, swap := u.apply(u.VPSUBD, own[0], own[1]), u.apply(u.VPSUBD, partner[0], partner[1]), u.vector()
		u.VPCMPGTD(ownLength, partnerLength, swap)
		u.VPMAXSD(u.apply(u.VPMINSD, ownLength, partnerLength), longest, longest)
		for i, bounds := range []reg.Register{newStarts, newEnds} {
			first, second := u.vector(), u.vector()
			u.VPBLENDVB(swap, partner[i], own[i], first)
			u.VPBLENDVB(swap, own[i], partner[i], second)
			u.move(first, at(bounds, to*u.bytes))
			u.move(second, at(bounds, half+to*u.bytes))
		}
		bytes := u.XMM()
		u.VEXTRACTI128(operand.U8(1), swap, bytes)
		u.VPACKSSDW(bytes, swap.AsX(), bytes)
		u.VPACKSSWB(bytes, bytes, bytes)
		u.VMOVQ(bytes, at(swapped, to*octet))
	}
	result := u.GP64()
	u.VMOVD(u.fold(longest, u.VPMAXSD, 4), result.As32())
	u.DECQ(result) // the mark
	u.Store(result, u.Return("longest"))
	u.end()
	return name
}
