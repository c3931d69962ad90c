package tensor_test

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"lacuna/core/tensor"
)

// The second slice is twice the first, so the unfolding along mode 0 has rank one.
func Example() {
	t, err := tensor.From([]float64{
		1, 2, 2, 4,
		2, 4, 4, 8,
	}, 2, 2, 2)
	if err != nil {
		panic(err)
	}
	sigma, err := t.SingularValues(0)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%v\n%.2f\n", mat.Formatted(t.Unfold(0)), sigma)
	// Output:
	// ⎡1  2  2  4⎤
	// ⎣2  4  4  8⎦
	// [11.18 0.00]
}
