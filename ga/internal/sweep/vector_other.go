//go:build !amd64 || purego

package sweep

func fastestStepper(int) stepper { return stepPortable }
