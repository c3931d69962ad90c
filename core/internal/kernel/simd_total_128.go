//go:build goexperiment.simd && go1.27 && (arm64 || wasm)

package kernel

import (
	"simd"
	"simd/archsimd"
)

// total adds up the lanes of v.
func total(v simd.Float32s) float32 {
	four, _ := v.ToArch().(archsimd.Float32x4)
	return (four.GetElem(0) + four.GetElem(1)) + (four.GetElem(2) + four.GetElem(3))
}
