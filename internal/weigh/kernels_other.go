//go:build !amd64 || purego

package weigh

func accelerated(int) []Kernel { return nil }
