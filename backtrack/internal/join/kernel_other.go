//go:build !amd64 || purego

package join

func hasVectors() bool { return false }

func newVectorDense(kernel string) denseKernel { panic("this build has no " + kernel + " kernel") }

func newVectorSparse(string) sparseKernel { panic("this build has no vector kernel") }
