package tensor

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"

	"lacuna/core/internal/spectral"
)

// Unfold returns a copy of the unfolding along a mode. Its columns run through
// the other modes in row-major order.
func (t *Dense) Unfold(mode int) *mat.Dense {
	before, length, after := Split(t.Shape, mode)
	unfolding := mat.NewDense(length, before*after, nil)
	for slab := range before {
		for i := range length {
			copy(unfolding.RawRowView(i)[slab*after:], t.Data[(slab*length+i)*after:][:after])
		}
	}
	return unfolding
}

// SingularValues returns those of the unfolding along a mode, from the largest
// down, by an SVD in float64.
func (t *Dense) SingularValues(mode int) ([]float64, error) {
	if _, err := t.largest(mode); err != nil {
		return nil, err
	}
	var svd mat.SVD
	if !svd.Factorize(t.Unfold(mode), mat.SVDNone) {
		return nil, errors.New("the SVD did not converge")
	}
	return svd.Values(nil), nil
}

// Spectrum is [Dense.SingularValues] by the solver's route, a float32 Gram
// matrix. It is many times faster, but cannot see values under a thousandth of
// the largest, and returns 0 for them.
func (t *Dense) Spectrum(mode int) ([]float64, error) {
	scale, err := t.largest(mode)
	if err != nil {
		return nil, err
	}
	layout, err := spectral.NewLayout(t.Shape)
	if err != nil {
		return nil, err
	}
	scale = max(scale, 1e-300)
	stored := make([]float32, layout.Entries)
	layout.Narrow(stored, t.Data, 0, scale)
	return layout.Spectrum(stored, mode, scale)
}

// largest returns the largest magnitude in t, once t is fit to be factorised.
func (t *Dense) largest(mode int) (largest float64, err error) {
	if _, err := From(t.Data, t.Shape...); err != nil {
		return 0, err
	}
	if mode < 0 || mode >= len(t.Shape) {
		return 0, fmt.Errorf("shape %v has no mode %d; modes count from 0", t.Shape, mode)
	}
	for cell, v := range t.Data {
		if size := math.Abs(v); !(size <= math.MaxFloat64) {
			return 0, fmt.Errorf("entry %d is %v; singular values need every entry to be a finite number", cell, v)
		} else if size > largest {
			largest = size
		}
	}
	return largest, nil
}
