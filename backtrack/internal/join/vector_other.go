//go:build !amd64 || purego

package join

func hasVectors() bool { return false }

func newVectorEngine(kernel string) engine { panic("this build has no " + kernel + " kernel") }
