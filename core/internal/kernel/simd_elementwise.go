//go:build goexperiment.simd && go1.27 && (amd64 || arm64 || wasm)

package kernel

import "simd"

// Each of these kernels does the whole vectors, and leaves the rest to its twin.

// whole is the part of n entries that fills whole vectors.
func whole(n int) int { return n &^ (lanes - 1) }

func relaxSIMD(x, y, w Matrix, rho float32) (gap float32) {
	var sum simd.Float32s
	n, r := whole(x.Cols), simd.BroadcastFloat32s(rho)
	for i := range x.Rows {
		px, py, pw := start(x.Row(i), n), start(y.Row(i), n), start(w.Row(i), n)
		for j := 0; j < n; j += sum.Len() {
			centre := simd.LoadFloat32s(pw.vector(j))
			d := simd.LoadFloat32s(py.vector(j)).Sub(centre)
			r.MulAdd(d, centre.Add(centre).Sub(simd.LoadFloat32s(px.vector(j)))).Store(px.vector(j))
			sum = d.MulAdd(d, sum)
		}
	}
	if n < x.Cols {
		rest := x.Cols - n
		gap = relaxPlain(x.Columns(n, rest), y.Columns(n, rest), w.Columns(n, rest), rho)
	}
	return gap + total(sum)
}

func mixSIMD(dst []float32, a float32, x []float32, b float32, y []float32) {
	n, va, vb := whole(len(dst)), simd.BroadcastFloat32s(a), simd.BroadcastFloat32s(b)
	pd, px, py := start(dst, n), start(x, n), start(y, n)
	for j := 0; j < n; j += va.Len() {
		va.MulAdd(simd.LoadFloat32s(px.vector(j)), vb.Mul(simd.LoadFloat32s(py.vector(j)))).Store(pd.vector(j))
	}
	mixPlain(dst[n:], a, x[n:], b, y[n:])
}

func pullSIMD(w, known []float32, share float32) {
	n, s := whole(len(w)), simd.BroadcastFloat32s(share)
	pw, pk := start(w, n), start(known, n)
	for j := 0; j < n; j += s.Len() {
		v := simd.LoadFloat32s(pw.vector(j))
		d := simd.LoadFloat32s(pk.vector(j)).Sub(v)
		s.MulAdd(d.Masked(d.Equal(d)), v).Store(pw.vector(j))
	}
	pullPlain(w[n:], known[n:], share)
}

func carrySIMD(v []float32, scale, shift float32, before, now []float32) {
	n, a, b := whole(len(v)), simd.BroadcastFloat32s(scale), simd.BroadcastFloat32s(shift)
	pv, pb, pn := start(v, n), start(before, n), start(now, n)
	for j := 0; j < n; j += a.Len() {
		was, is := simd.LoadFloat32s(pb.vector(j)), simd.LoadFloat32s(pn.vector(j))
		a.MulAdd(simd.LoadFloat32s(pv.vector(j)), b).Masked(is.Equal(is).Or(was.NotEqual(was))).Store(pv.vector(j))
	}
	carryPlain(v[n:], scale, shift, before[n:], now[n:])
}

func reflectSIMD(x, w []float32, ratio float32) float32 {
	var sum simd.Float32s
	n, r := whole(len(x)), simd.BroadcastFloat32s(-ratio)
	px, pw := start(x, n), start(w, n)
	for j := 0; j < n; j += sum.Len() {
		centre := simd.LoadFloat32s(pw.vector(j))
		d := simd.LoadFloat32s(px.vector(j)).Sub(centre)
		r.MulAdd(d, centre).Store(px.vector(j))
		sum = d.MulAdd(d, sum)
	}
	return total(sum) + reflectPlain(x[n:], w[n:], ratio)
}

func advanceSIMD(w, next []float32) (moved, size float32) {
	var moves, sizes simd.Float32s
	n := whole(len(w))
	pw, pn := start(w, n), start(next, n)
	for j := 0; j < n; j += moves.Len() {
		v := simd.LoadFloat32s(pn.vector(j))
		d := v.Sub(simd.LoadFloat32s(pw.vector(j)))
		v.Store(pw.vector(j))
		moves, sizes = d.MulAdd(d, moves), v.MulAdd(v, sizes)
	}
	moved, size = advancePlain(w[n:], next[n:])
	return moved + total(moves), size + total(sizes)
}
