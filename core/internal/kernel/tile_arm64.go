//go:build goexperiment.simd && go1.27

package kernel

import "simd"

const outerRows, outerVectors = 6, 2

// SIMD reports whether the SIMD kernels are in use.
func SIMD() bool { return !simd.Emulated() }

func outerTile(c cursor, cRow int, a cursor, aRow, aCol int, b cursor, bRow, depth int, add bool) {
	var l0, r0, l1, r1, l2, r2, l3, r3, l4, r4, l5, r5 simd.Float32s
	n := l0.Len()
	if add {
		l0, r0 = simd.LoadFloat32s(c.vector(0)), simd.LoadFloat32s(c.vector(n))
		l1, r1 = simd.LoadFloat32s(c.vector(cRow)), simd.LoadFloat32s(c.vector(cRow+n))
		l2, r2 = simd.LoadFloat32s(c.vector(2*cRow)), simd.LoadFloat32s(c.vector(2*cRow+n))
		l3, r3 = simd.LoadFloat32s(c.vector(3*cRow)), simd.LoadFloat32s(c.vector(3*cRow+n))
		l4, r4 = simd.LoadFloat32s(c.vector(4*cRow)), simd.LoadFloat32s(c.vector(4*cRow+n))
		l5, r5 = simd.LoadFloat32s(c.vector(5*cRow)), simd.LoadFloat32s(c.vector(5*cRow+n))
	}
	for k := range depth {
		row, col := b.plus(k*bRow), a.plus(k*aCol)
		left, right := simd.LoadFloat32s(row.vector(0)), simd.LoadFloat32s(row.vector(n))
		s := simd.BroadcastFloat32s(*col.at(0))
		l0, r0 = s.MulAdd(left, l0), s.MulAdd(right, r0)
		s = simd.BroadcastFloat32s(*col.at(aRow))
		l1, r1 = s.MulAdd(left, l1), s.MulAdd(right, r1)
		s = simd.BroadcastFloat32s(*col.at(2 * aRow))
		l2, r2 = s.MulAdd(left, l2), s.MulAdd(right, r2)
		s = simd.BroadcastFloat32s(*col.at(3 * aRow))
		l3, r3 = s.MulAdd(left, l3), s.MulAdd(right, r3)
		s = simd.BroadcastFloat32s(*col.at(4 * aRow))
		l4, r4 = s.MulAdd(left, l4), s.MulAdd(right, r4)
		s = simd.BroadcastFloat32s(*col.at(5 * aRow))
		l5, r5 = s.MulAdd(left, l5), s.MulAdd(right, r5)
	}
	storePair(c, l0, r0)
	storePair(c.plus(cRow), l1, r1)
	storePair(c.plus(2*cRow), l2, r2)
	storePair(c.plus(3*cRow), l3, r3)
	storePair(c.plus(4*cRow), l4, r4)
	storePair(c.plus(5*cRow), l5, r5)
}

func innerTile(g cursor, gRow int, a, b cursor, stride, depth int) {
	var s00, s01, s02, s10, s11, s12, s20, s21, s22 simd.Float32s
	a1, a2, b1, b2 := a.plus(stride), a.plus(2*stride), b.plus(stride), b.plus(2*stride)
	for k := 0; k < depth; k += s00.Len() {
		v0, v1, v2 := simd.LoadFloat32s(b.vector(k)), simd.LoadFloat32s(b1.vector(k)), simd.LoadFloat32s(b2.vector(k))
		u := simd.LoadFloat32s(a.vector(k))
		s00, s01, s02 = u.MulAdd(v0, s00), u.MulAdd(v1, s01), u.MulAdd(v2, s02)
		u = simd.LoadFloat32s(a1.vector(k))
		s10, s11, s12 = u.MulAdd(v0, s10), u.MulAdd(v1, s11), u.MulAdd(v2, s12)
		u = simd.LoadFloat32s(a2.vector(k))
		s20, s21, s22 = u.MulAdd(v0, s20), u.MulAdd(v1, s21), u.MulAdd(v2, s22)
	}
	addTotals(g, s00, s01, s02)
	addTotals(g.plus(gRow), s10, s11, s12)
	addTotals(g.plus(2*gRow), s20, s21, s22)
}

func addTotals(g cursor, a, b, c simd.Float32s) {
	*g.at(0) += total(a)
	*g.at(1) += total(b)
	*g.at(2) += total(c)
}

func (c cursor) at(i int) *float32 { return (*float32)(c.plus(i).p) }
