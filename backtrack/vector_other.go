//go:build !amd64 || purego

package backtrack

func vectorKernels() []Kernel { return nil }

func newVectorEngine(Kernel, int) engine { panic("backtrack: this build has no vector kernel") }
