//go:build !purego

package sweep

import "golang.org/x/sys/cpu"

//go:generate go run -C ../../../internal/tools/asmgen ./repair ../../../ga/internal/sweep

func fastestStepper() stepper {
	if cpu.X86.HasAVX2 {
		return stepAVX2
	}
	return stepPortable
}

//go:noescape
func stepAVX2(walkers *[Capacity]walker, active []uint8, orders *[256]order, n int) int
