//go:build !amd64 || purego

package sweep

func fastestStepper() stepper { return stepPortable }
