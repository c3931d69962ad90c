//go:build goexperiment.simd && go1.27

package kernel

import (
	"simd"
	"simd/archsimd"
)

// total adds up the lanes of v.
func total(v simd.Float32s) float32 {
	var four archsimd.Float32x4
	switch v := v.ToArch().(type) {
	case archsimd.Float32x16:
		eight := v.GetLo().Add(v.GetHi())
		four = eight.GetLo().Add(eight.GetHi())
	case archsimd.Float32x8:
		four = v.GetLo().Add(v.GetHi())
	case archsimd.Float32x4:
		four = v
	}
	two := four.ConcatAddPairs(four)
	return two.ConcatAddPairs(two).GetElem(0)
}
