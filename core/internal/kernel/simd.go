//go:build goexperiment.simd && go1.27 && (amd64 || arm64 || wasm)

package kernel

import (
	"simd"
	"unsafe"
)

func init() {
	if !SIMD() {
		chosen = plain // on an older processor
		return
	}
	lanes = simd.VectorBitSize() / 32
	chosen = withAssembly(set{
		mul:         mulSIMD,
		addRowGram:  addRowGramSIMD,
		addColGram:  addColGramSIMD,
		combineRows: combineRowsSIMD,
		addOuter:    addOuterSIMD,
		rotate:      rotateSIMD,
		copy:        copyPlain,
		relax:       relaxSIMD,
		mix:         mixSIMD,
		pull:        pullSIMD,
		carry:       carrySIMD,
		reflect:     reflectSIMD,
		advance:     advanceSIMD,
	})
}

// lanes is the number of float32s in a vector.
var lanes int

// A cursor points into a slice whose bounds were checked before the loop.
// Checking them at each load would halve the speed in wasm.
type cursor struct{ p unsafe.Pointer }

// start returns a cursor on s, after checking that s has n entries.
func start(s []float32, n int) cursor {
	return cursor{unsafe.Pointer(unsafe.SliceData(s[:n]))}
}

// tiles returns a cursor on m, after checking that m is padded.
func tiles(m Matrix) cursor {
	return start(m.Data, (roundUp(m.Rows, TileRows)-1)*m.Stride+roundUp(m.Cols, TileCols))
}

func (c cursor) plus(i int) cursor { return cursor{unsafe.Add(c.p, 4*i)} }

// vector returns the entries from i on. Only one vector of them may be touched.
func (c cursor) vector(i int) []float32 {
	return (*[cacheLine]float32)(unsafe.Add(c.p, 4*i))[:]
}
