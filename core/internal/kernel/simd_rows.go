//go:build goexperiment.simd && go1.27 && (amd64 || arm64 || wasm)

package kernel

import "simd"

// These kernels serve the eigensolver. Each takes a strip two vectors wide down
// the matrix, and keeps what the rows share in registers.

func combineRowsSIMD(dst, weights []float32, a Matrix) {
	pa, pd := tiles(a), start(dst, roundUp(a.Cols, TileCols))
	for j := 0; j < a.Cols; j += 2 * lanes {
		var left, right simd.Float32s
		for i, weight := range weights[:a.Rows] {
			row, s := pa.plus(i*a.Stride+j), simd.BroadcastFloat32s(weight)
			left = left.Add(s.Mul(simd.LoadFloat32s(row.vector(0))))
			right = right.Add(s.Mul(simd.LoadFloat32s(row.vector(s.Len()))))
		}
		storePair(pd.plus(j), left, right)
	}
}

func addOuterSIMD(a Matrix, col, row []float32) {
	pa, pr := tiles(a), start(row, roundUp(a.Cols, TileCols))
	for j := 0; j < a.Cols; j += 2 * lanes {
		left, right := simd.LoadFloat32s(pr.vector(j)), simd.LoadFloat32s(pr.vector(j+lanes))
		for i, v := range col[:a.Rows] {
			to, s := pa.plus(i*a.Stride+j), simd.BroadcastFloat32s(v)
			storePair(to, s.MulAdd(left, simd.LoadFloat32s(to.vector(0))), s.MulAdd(right, simd.LoadFloat32s(to.vector(s.Len()))))
		}
	}
}

func rotateSIMD(a Matrix, first int, cos, sin []float32) {
	pa := tiles(a.Corner(first+len(cos)+1, a.Cols)).plus(first * a.Stride)
	sin = sin[:len(cos)]
	for j := 0; j < a.Cols; j += 2 * lanes {
		lower := pa.plus(len(cos)*a.Stride + j)
		left, right := simd.LoadFloat32s(lower.vector(0)), simd.LoadFloat32s(lower.vector(lanes))
		for k := len(cos) - 1; k >= 0; k-- {
			upper := lower.plus(-a.Stride)
			c, s := simd.BroadcastFloat32s(cos[k]), simd.BroadcastFloat32s(sin[k])
			l, r := simd.LoadFloat32s(upper.vector(0)), simd.LoadFloat32s(upper.vector(c.Len()))
			storePair(lower, s.MulAdd(l, c.Mul(left)), s.MulAdd(r, c.Mul(right)))
			left, right = c.Mul(l).Sub(s.Mul(left)), c.Mul(r).Sub(s.Mul(right))
			lower = upper
		}
		storePair(lower, left, right)
	}
}

func storePair(c cursor, left, right simd.Float32s) {
	left.Store(c.vector(0))
	right.Store(c.vector(left.Len()))
}
