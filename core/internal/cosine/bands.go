package cosine

import (
	"cmp"
	"math"
	"slices"

	"lacuna/core/internal/spectral"
)

// Bands cuts the cosine transform of a stored tensor into boxes.
//
// Along an ordered mode each band is half as wide as its first frequency: they
// start at 0, 1, 2, 3, 5, 8, 12, 18, … Along any other mode there are two: the
// mean and all the rest, which does not depend on the order of the slices. For
// colour those are brightness and hue.
type Bands struct {
	Ordered []bool

	axes []axis // from the mode stored first to the one stored last
	// A row is a fibre of the mode stored last. A sheaf is the rows that cross
	// the same bands, listed by where they start.
	sheaves [][]int
}

type axis struct {
	mode, stride int
	edges        []int // of its bands, from 0 to its length
}

// NewBands cuts up the transform of the tensors of one layout.
func NewBands(layout *spectral.Layout, ordered []bool) *Bands {
	b := &Bands{Ordered: ordered, sheaves: [][]int{{0}}}
	for mode, length := range layout.Shape {
		if _, _, stride := layout.Split(mode); length > 1 {
			b.axes = append(b.axes, axis{mode, stride, edges(length, ordered[mode])})
		}
	}
	slices.SortFunc(b.axes, func(p, q axis) int { return cmp.Compare(q.stride, p.stride) })
	for _, a := range b.axes[:len(b.axes)-1] {
		b.sheaves = a.divide(b.sheaves)
	}
	return b
}

func edges(length int, ordered bool) []int {
	switch {
	case length > MaxLength: // not transformed
		return []int{0, length}
	case !ordered:
		return []int{0, 1, length}
	}
	var list []int
	for k := 0; k < length; k += max((k+1)/2, 1) {
		list = append(list, k)
	}
	return append(list, length)
}

// divide extends each sheaf along the axis, into one sheaf for each band.
func (a axis) divide(sheaves [][]int) (finer [][]int) {
	for _, starts := range sheaves {
		for band, from := range a.edges[:len(a.edges)-1] {
			var rows []int
			for _, start := range starts {
				for k := from; k < a.edges[band+1]; k++ {
					rows = append(rows, start+k*a.stride)
				}
			}
			finer = append(finer, rows)
		}
	}
	return finer
}

// Gains returns by how much the differences between neighbours, weighted by
// mode, multiply a coefficient: the root mean square in each band, and overall.
func (b *Bands) Gains(weights []float64) (gains []float64, overall float64) {
	gains = []float64{0}
	for _, a := range b.axes {
		length, weight := a.edges[len(a.edges)-1], weights[a.mode]
		squares := make([]float64, len(a.edges)-1)
		for band := range squares {
			from, to := a.edges[band], a.edges[band+1]
			for k := from; k < to; k++ {
				gain := 2 * weight * math.Sin(math.Pi*float64(k)/float64(2*length))
				squares[band] += gain * gain / float64(to-from)
				overall += gain * gain / float64(length)
			}
		}
		finer := make([]float64, 0, len(gains)*len(squares))
		for _, before := range gains {
			for _, square := range squares {
				finer = append(finer, before+square)
			}
		}
		gains = finer
	}
	for band, square := range gains {
		gains[band] = math.Sqrt(square)
	}
	return gains, math.Sqrt(overall)
}

// Sheaves is the number of independent tasks in a pass over the bands.
func (b *Bands) Sheaves() int { return len(b.sheaves) }

// Scale multiplies each band of one sheaf by a factor that depends on the root
// mean square of its coefficients.
func (b *Bands) Scale(spectrum []float32, sheaf int, factor func(band int, rms float64) float64) {
	const mostBands = 24 // along a mode of MaxLength
	rows, edges := b.sheaves[sheaf], b.axes[len(b.axes)-1].edges
	bands := len(edges) - 1
	var squares [mostBands]float64
	for _, start := range rows {
		for band := range bands {
			squares[band] += sumOfSquares(spectrum[start+edges[band] : start+edges[band+1]])
		}
	}
	var factors [mostBands]float32
	for band := range bands {
		count := len(rows) * (edges[band+1] - edges[band])
		factors[band] = float32(factor(sheaf*bands+band, math.Sqrt(squares[band]/float64(count))))
	}
	for _, start := range rows {
		for band, f := range factors[:bands] {
			run := spectrum[start+edges[band] : start+edges[band+1]]
			for i := range run {
				run[i] *= f
			}
		}
	}
}

func sumOfSquares(run []float32) float64 {
	var sum float32
	for _, v := range run {
		sum += v * v
	}
	return float64(sum)
}
