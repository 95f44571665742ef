//go:build !purego

package gf2x

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

func bestTier() tier {
	// Every Apple processor has PMULL, whether or not the system reports it.
	if cpu.ARM64.HasPMULL || runtime.GOOS == "darwin" {
		return tierCarryless
	}
	return tierPortable
}

func addColumns(dst, a, b []uint64, from int) {
	if active == tierPortable {
		addColumnsPortable(dst, a, b, from)
		return
	}
	addColumnsCarryless(dst, a, b, from)
}

func transform(u, v []uint64, p, q combination) {
	if active == tierPortable {
		transformPortable(u, v, p, q)
		return
	}
	transformCarryless(u, v, p, q)
}
