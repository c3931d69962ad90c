//go:build goexperiment.simd && go1.27

package kernel

import "unsafe"

// withAssembly replaces the three element-wise kernels that run once for every
// mode. Each does whole cache lines, and leaves the rest to its twin.
func withAssembly(k set) set {
	k.relax, k.mix, k.reflect = relaxWasm, mixWasm, reflectWasm
	return k
}

func relaxWasm(x, y, w Matrix, rho float32) (gap float32) {
	n := x.Cols &^ (cacheLine - 1)
	for i := 0; n > 0 && i < x.Rows; i++ {
		gap += relax128(start(x.Row(i), n).p, start(y.Row(i), n).p, start(w.Row(i), n).p, n, rho)
	}
	if rest := x.Cols - n; rest > 0 {
		gap += relaxPlain(x.Columns(n, rest), y.Columns(n, rest), w.Columns(n, rest), rho)
	}
	return gap
}

func mixWasm(dst []float32, a float32, x []float32, b float32, y []float32) {
	n := len(dst) &^ (cacheLine - 1)
	if n > 0 {
		mix128(start(dst, n).p, start(x, n).p, start(y, n).p, n, a, b)
	}
	mixPlain(dst[n:], a, x[n:], b, y[n:])
}

func reflectWasm(x, w []float32, ratio float32) (size float32) {
	n := len(x) &^ (cacheLine - 1)
	if n > 0 {
		size = reflect128(start(x, n).p, start(w, n).p, n, ratio)
	}
	return size + reflectPlain(x[n:], w[n:], ratio)
}

// In the assembly n is a positive multiple of 16.

//go:noescape
func relax128(x, y, w unsafe.Pointer, n int, rho float32) float32

//go:noescape
func mix128(dst, x, y unsafe.Pointer, n int, a, b float32)

//go:noescape
func reflect128(x, w unsafe.Pointer, n int, ratio float32) float32
