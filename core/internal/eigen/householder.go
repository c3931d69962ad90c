package eigen

import (
	"math"

	"lacuna/core/internal/kernel"
)

// reduce brings the symmetric matrix a to tridiagonal form by reflections
// I − u·uᵀ with ‖u‖² = 2. Reflection i clears row i up to its subdiagonal, and
// its u takes that row's place. Rows whose entries are negligible get u = 0.
func (s *ql) reduce(a kernel.Matrix, negligible float64) {
	for i := a.Rows - 1; i > 0; i-- {
		s.diagonal[i] = float64(a.Row(i)[i])
		clear(a.Data[i*a.Stride+i : (i+1)*a.Stride])
		u := a.Row(i)[:i]
		last := float64(u[i-1])
		rest := dot(u[:i-1], u[:i-1])
		if rest <= negligible*negligible {
			s.beside[i-1] = last
			clear(u)
			continue
		}
		norm := math.Copysign(math.Sqrt(rest+last*last), last)
		s.beside[i-1] = -norm
		u[i-1] = float32(last + norm)
		kernel.Mix(u, float32(1/math.Sqrt(norm*(last+norm))), u, 0, u)

		// With p = A·u and q = ½(uᵀp)·u − p, the reflected A is A + u·qᵀ + q·uᵀ.
		block, q := a.Corner(i, i), s.scratch.Corner(1, i)
		kernel.CombineRows(q.Row(0), u, block)
		q.ClearMargin()
		kernel.Mix(q.Row(0), float32(dot(u, q.Row(0))/2), u, -1, q.Row(0))
		kernel.AddOuter(block, u, q.Row(0))
		kernel.AddOuter(block, q.Row(0), u)
	}
	s.diagonal[0] = float64(a.Data[0])
}

// accumulate multiplies the reflections left in a, and sets the rows of
// s.vectors to the basis in which the matrix is tridiagonal.
func (s *ql) accumulate(a kernel.Matrix) {
	basis := s.vectors
	clear(basis.Data)
	for i := range a.Rows {
		basis.Row(i)[i] = 1
		if i < 2 {
			continue
		}
		u, block, p := a.Row(i)[:i], basis.Corner(i, i), s.scratch.Corner(1, i)
		kernel.CombineRows(p.Row(0), u, block)
		p.ClearMargin()
		kernel.Mix(u, -1, u, 0, u)
		kernel.AddOuter(block, u, p.Row(0))
	}
	for i := range basis.Rows {
		row := basis.Row(i)
		for j := range i {
			across := &basis.Data[j*basis.Stride+i]
			row[j], *across = *across, row[j]
		}
	}
}

func dot(x, y []float32) (sum float64) {
	for i, v := range x {
		sum += float64(v) * float64(y[i])
	}
	return sum
}
