//go:build goexperiment.simd && go1.27

package kernel

import "unsafe"

// Engines have about 14 vector registers to give, and no fused multiply-add.
// Each row costs a shuffle, so the tile is wide and low.
const outerRows, outerVectors = 2, 4

// SIMD reports that the SIMD kernels are in use. As that is a constant here, the
// linker leaves the twins out of the download.
func SIMD() bool { return true }

func outerTile(c cursor, cRow int, a cursor, aRow, aCol int, b cursor, bRow, depth int, add bool) {
	outer128(c.p, 4*cRow, a.p, 4*aRow, 4*aCol, b.p, 4*bRow, depth, add)
}

func innerTile(g cursor, gRow int, a, b cursor, stride, depth int) {
	inner128(g.p, 4*gRow, a.p, b.p, 4*stride, 4*depth)
}

// The assembly takes its distances in bytes.

//go:noescape
func outer128(c unsafe.Pointer, cRow int, a unsafe.Pointer, aRow, aCol int, b unsafe.Pointer, bRow, depth int, add bool)

//go:noescape
func inner128(gram unsafe.Pointer, gRow int, a, b unsafe.Pointer, stride, length int)
