//go:build !amd64 || purego

package cross

func vectorKernels() []string { return nil }

func newVectorEngine(string, int) engine { panic("cross: this build has no vector kernel") }
