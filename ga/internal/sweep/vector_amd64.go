//go:build !purego

package sweep

import "golang.org/x/sys/cpu"

//go:generate go run -C ../../../internal/tools/asmgen ./repair ../../../ga/internal/sweep

func fastestStepper(n int) stepper {
	switch {
	case !cpu.X86.HasAVX2:
		return stepPortable
	case n <= narrowSize:
		return stepNarrowAVX2
	}
	return stepWideAVX2
}

//go:noescape
func stepNarrowAVX2(walkers *[Capacity]walker, active []uint8, orders *[256]order, n int) int

//go:noescape
func stepWideAVX2(walkers *[Capacity]walker, active []uint8, orders *[256]order, n int) int
