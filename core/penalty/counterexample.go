package penalty

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"lacuna/core/tensor"
)

// Counterexample builds the tensor with which the paper shows that the tensor
// trace norm is not the convex envelope of the rank R.
//
// The shape needs N ≥ 3 modes, each of length 2 or more, not all equally long.
// Let p be the shortest length. Along the first of the longest modes the
// tensor has p+1 singular values √(p/(p+1)); along each other mode it has p
// singular values 1. So it lies in the spectral unit ball and on the Euclidean
// sphere of radius α = √p, and
//
//	trace norm = (p(N−1) + √(p²+p))/N  <  Ω_α = R = (pN + 1)/N.
//
// The p+1 orthonormal columns of factor are the left singular vectors along
// that longest mode. It may have as many rows as the mode is long; any
// orthogonal matrix of size p+1 will do, and nil stands for the identity.
func Counterexample(shape []int, factor mat.Matrix) (*tensor.Dense, error) {
	if _, err := tensor.Size(shape); err != nil {
		return nil, err
	}
	p, longest := slices.Min(shape), slices.Max(shape)
	if len(shape) < 3 || p < 2 || p == longest {
		return nil, fmt.Errorf("shape %v has no counterexample: it needs 3 or more modes, each of length 2 or more, not all equally long", shape)
	}
	if factor == nil {
		factor = identityMatrix(p + 1)
	}
	if err := checkFactor(factor, p+1, longest); err != nil {
		return nil, err
	}

	last := slices.Index(shape, longest) // the paper's mode N
	first := 0                           // the paper's mode 1
	if last == 0 {
		first = 1
	}
	t := tensor.New(shape...)
	rows, _ := factor.Dims()
	index := make([]int, len(shape))
	// setFibre writes scale·u^k along mode N, at i in mode 1 and j in the others.
	setFibre := func(i, j, k int, scale float64) {
		for n := range index {
			index[n] = j
		}
		index[first] = i
		for row := range rows {
			index[last] = row
			t.Set(scale*factor.At(row, k), index...)
		}
	}
	sigma := math.Sqrt(float64(p) / float64(p+1))
	for i := range p {
		setFibre(i, i, i, sigma)                             // v^i: one entry of the diagonal
		setFibre(i, (i+1)%p, p, sigma/math.Sqrt(float64(p))) // v^(p+1): the shifted diagonal
	}
	return t, nil
}

func checkFactor(factor mat.Matrix, columns, maxRows int) error {
	r, c := factor.Dims()
	if c != columns || r < columns || r > maxRows {
		return fmt.Errorf("the factor is %d×%d, but this shape needs %d columns and %d to %d rows", r, c, columns, columns, maxRows)
	}
	var gram mat.Dense
	gram.Mul(factor.T(), factor)
	if !mat.EqualApprox(&gram, identityMatrix(columns), 1e-12) {
		return errors.New("the factor's columns are not orthonormal to 1e-12: pass the Q of its QR factorisation")
	}
	return nil
}

func identityMatrix(size int) mat.Matrix {
	return mat.NewDiagDense(size, slices.Repeat([]float64{1}, size))
}
