package main

import "golang.org/x/sys/cpu"

// spin runs twelve independent fused multiply-adds a turn, and returns the flops done.
func spin(turns int) float64 {
	switch {
	case cpu.X86.HasAVX512F:
		spin512(turns)
		return 12 * 32 * float64(turns)
	case cpu.X86.HasFMA:
		spin256(turns)
		return 12 * 16 * float64(turns)
	}
	return 0
}

func spin512(turns int)
func spin256(turns int)
