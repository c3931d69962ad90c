//go:build goexperiment.simd && go1.27

package kernel

import (
	"simd"
	"simd/archsimd"
	"unsafe"
)

const outerRows, outerVectors = 6, 2

// SIMD reports whether the SIMD kernels are in use.
func SIMD() bool {
	return !simd.Emulated() && simd.VectorBitSize() >= 256 && archsimd.X86.FMA()
}

func outerTile(c cursor, cRow int, a cursor, aRow, aCol int, b cursor, bRow, depth int, add bool) {
	if lanes == 16 {
		outer512(c.p, 4*cRow, a.p, 4*aRow, 4*aCol, b.p, 4*bRow, depth, add)
	} else {
		outer256(c.p, 4*cRow, a.p, 4*aRow, 4*aCol, b.p, 4*bRow, depth, add)
	}
}

func innerTile(g cursor, gRow int, a, b cursor, stride, depth int) {
	if lanes == 16 {
		inner512(g.p, 4*gRow, a.p, b.p, 4*stride, 4*depth)
	} else {
		inner256(g.p, 4*gRow, a.p, b.p, 4*stride, 4*depth)
	}
}

// The assembly takes its distances in bytes.

//go:noescape
func outer512(c unsafe.Pointer, cRow int, a unsafe.Pointer, aRow, aCol int, b unsafe.Pointer, bRow, depth int, add bool)

//go:noescape
func outer256(c unsafe.Pointer, cRow int, a unsafe.Pointer, aRow, aCol int, b unsafe.Pointer, bRow, depth int, add bool)

//go:noescape
func inner512(gram unsafe.Pointer, gRow int, a, b unsafe.Pointer, stride, length int)

//go:noescape
func inner256(gram unsafe.Pointer, gRow int, a, b unsafe.Pointer, stride, length int)
