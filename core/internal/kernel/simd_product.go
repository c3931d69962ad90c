//go:build goexperiment.simd && go1.27 && (amd64 || arm64 || wasm)

package kernel

// The products are made of two tiles, whose sums stay in registers:
//
// outerTile(c, cRow, a, aRow, aCol, b, bRow, depth, add) sums depth outer
// products into outerRows rows by outerVectors vectors of c, or adds them to c.
// Entry (i, k) of a is at i·aRow + k·aCol, and depth is at least 1.
//
// innerTile(g, gRow, a, b, stride, depth) adds to g the nine dot products of
// three rows of a with three of b. Depth is a positive multiple of 16.
//
// For amd64 and wasm they are in assembly, since the compiler's forms of them
// run at a third to a half of the speed.

// The strip of b that a tile reads stays in the first cache while a streams by.
func mulSIMD(c, a, b Matrix) {
	pc, pa, pb := tiles(c), tiles(a), tiles(b)
	for j := 0; j < c.Cols; j += outerVectors * lanes {
		for i := 0; i < c.Rows; i += outerRows {
			outerTile(pc.plus(i*c.Stride+j), c.Stride, pa.plus(i*a.Stride), a.Stride, 1, pb.plus(j), b.Stride, a.Cols, false)
		}
	}
}

func addColGramSIMD(g, x Matrix) {
	pg, px := tiles(g), tiles(x)
	for j := 0; j < g.Cols; j += outerVectors * lanes {
		for i := j / outerRows * outerRows; i < g.Rows; i += outerRows {
			outerTile(pg.plus(i*g.Stride+j), g.Stride, px.plus(i), 1, x.Stride, px.plus(j), x.Stride, x.Rows, true)
		}
	}
}

func addRowGramSIMD(g, x Matrix) {
	pg, px := tiles(g), tiles(x)
	for i := 0; i < x.Rows; i += 3 {
		for j := 0; j <= i; j += 3 {
			innerTile(pg.plus(i*g.Stride+j), g.Stride, px.plus(i*x.Stride), px.plus(j*x.Stride), x.Stride, roundUp(x.Cols, cacheLine))
		}
	}
}
