//go:build !amd64 || purego

package backtrack

func vectorKernels() []Kernel { return nil }

func newVectorEngine(Kernel) engine { panic("backtrack: this build has no vector kernel") }
