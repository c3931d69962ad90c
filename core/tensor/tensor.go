// Package tensor holds dense tensors of any order from 2.
//
// A tensor is a flat slice in row-major order: the last index runs fastest. A
// clip has the shape (frames, height, width, colour). NaN marks a hidden entry.
//
// The unfolding along a mode is the matrix with one row for each index of that
// mode, and everything else along the row. Low-rank completion is about the
// singular values of these matrices.
package tensor

import (
	"fmt"
	"math"
	"slices"
)

// MaxOrder is the largest number of modes.
const MaxOrder = 8

// Dense is a tensor with every entry stored.
type Dense struct {
	Shape []int     // the length of each mode
	Data  []float64 // row-major
}

// Size returns the number of entries of a shape, or says what is wrong with it.
func Size(shape []int) (int, error) {
	if len(shape) < 2 || len(shape) > MaxOrder {
		return 0, fmt.Errorf("shape %v has order %d; a tensor needs 2 to %d modes", shape, len(shape), MaxOrder)
	}
	size := 1
	for mode, length := range shape {
		if length < 1 {
			return 0, fmt.Errorf("shape %v: mode %d has length %d; each needs at least 1", shape, mode, length)
		}
		if size > math.MaxInt/length {
			return 0, fmt.Errorf("shape %v has too many entries to count", shape)
		}
		size *= length
	}
	return size, nil
}

// New returns a tensor of zeros. It panics on a shape that [Size] refuses.
func New(shape ...int) *Dense {
	size, err := Size(shape)
	if err != nil {
		panic("tensor: " + err.Error())
	}
	return &Dense{slices.Clone(shape), make([]float64, size)}
}

// From returns a tensor that shares data.
func From(data []float64, shape ...int) (*Dense, error) {
	size, err := Size(shape)
	if err != nil {
		return nil, err
	}
	if size != len(data) {
		return nil, fmt.Errorf("shape %v has %d entries, but %d values were given", shape, size, len(data))
	}
	return &Dense{slices.Clone(shape), data}, nil
}

// Split returns the sizes that show a tensor, in place, as before × length ×
// after, with the given mode in the middle.
func Split(shape []int, mode int) (before, length, after int) {
	before, after = 1, 1
	for _, n := range shape[:mode] {
		before *= n
	}
	for _, n := range shape[mode+1:] {
		after *= n
	}
	return before, shape[mode], after
}

// At returns an entry. It panics on an index outside the shape.
func (t *Dense) At(index ...int) float64 { return t.Data[t.cell(index)] }

// Set changes an entry. It panics on an index outside the shape.
func (t *Dense) Set(value float64, index ...int) { t.Data[t.cell(index)] = value }

// Clone returns a copy that shares nothing with t.
func (t *Dense) Clone() *Dense {
	return &Dense{slices.Clone(t.Shape), slices.Clone(t.Data)}
}

func (t *Dense) cell(index []int) (cell int) {
	if len(index) != len(t.Shape) {
		panic(fmt.Sprintf("tensor: %d indices for shape %v", len(index), t.Shape))
	}
	for mode, i := range index {
		if i < 0 || i >= t.Shape[mode] {
			panic(fmt.Sprintf("tensor: index %d of mode %d is outside shape %v", i, mode, t.Shape))
		}
		cell = cell*t.Shape[mode] + i
	}
	return cell
}
