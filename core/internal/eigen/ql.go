package eigen

import (
	"cmp"
	"math"
	"slices"

	"lacuna/core/internal/kernel"
)

// ql keeps its matrices in float32, where the kernels are fast, and the
// tridiagonal form in float64, where the rounding would add up.
type ql struct {
	diagonal, beside []float64 // beside[i] joins i and i+1
	cos, sin         []float32 // the rotations of one sweep
	order            []int     // rows of vectors, by falling eigenvalue
	vectors, scratch kernel.Matrix
}

func newQL(n int) *ql {
	return &ql{
		diagonal: make([]float64, n), beside: make([]float64, n),
		cos: make([]float32, n), sin: make([]float32, n),
		order:   make([]int, n),
		vectors: kernel.NewMatrix(n, n), scratch: kernel.NewMatrix(1, n),
	}
}

func (s *ql) Solve(values []float64, g kernel.Matrix) error {
	trace := 0.0
	for i := range g.Rows {
		row := g.Row(i)
		trace += float64(row[i])
		for j, v := range row[:i] {
			g.Data[j*g.Stride+i] = v
		}
	}
	if !(trace <= math.MaxFloat32) {
		return ErrNoConvergence
	}
	g.ClearMargin()
	// Anything smaller is below the rounding of a float32 Gram matrix.
	negligible := 0x1p-24 * trace / float64(g.Rows)
	s.reduce(g, negligible)
	s.accumulate(g)
	if !s.diagonalise(negligible) {
		return ErrNoConvergence
	}
	for i := range s.order {
		s.order[i] = i
	}
	slices.SortFunc(s.order, func(i, j int) int { return cmp.Compare(s.diagonal[j], s.diagonal[i]) })
	for i, row := range s.order {
		values[i] = s.diagonal[row]
	}
	return nil
}

func (s *ql) Vector(i int) []float32 { return s.vectors.Row(s.order[i]) }

// diagonalise sweeps until every entry beside the diagonal is negligible.
func (s *ql) diagonalise(negligible float64) bool {
	n := len(s.diagonal)
	for first, sweeps := 0, 0; first < n; {
		last := first
		for last < n-1 && !(math.Abs(s.beside[last]) <= negligible) {
			last++
		}
		if last == first {
			first++
			continue
		}
		if sweeps++; sweeps > 30*n {
			return false
		}
		s.sweep(first, last)
		kernel.Rotate(s.vectors, first, s.cos[first:last], s.sin[first:last])
	}
	return true
}

// sweep does one implicit QL step on rows first to last, with Wilkinson's
// shift: a rotation at the bottom makes a bulge, and the rest chase it up.
func (s *ql) sweep(first, last int) {
	d, e := s.diagonal, s.beside
	half := (d[first+1] - d[first]) / 2
	shift := d[first] - e[first]*e[first]/(half+math.Copysign(math.Sqrt(half*half+e[first]*e[first]), half))

	pivot, cos, sin, carried := d[last]-shift, 1.0, 1.0, 0.0
	for i := last - 1; i >= first; i-- {
		bulge, kept := sin*e[i], cos*e[i]
		length := math.Sqrt(bulge*bulge + pivot*pivot)
		cos, sin = 1, 0
		if length > 0 {
			cos, sin = pivot/length, bulge/length
		}
		below := d[i+1] - carried
		turn := (d[i]-below)*sin + 2*cos*kept
		carried = sin * turn
		d[i+1], e[i+1] = below+carried, length
		pivot = cos*turn - kept
		s.cos[i], s.sin[i] = float32(cos), float32(sin)
	}
	d[first] -= carried
	e[first], e[last] = pivot, 0
}
