package interpolate_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"lacuna/core/interpolate"
	"lacuna/core/mask"
	"lacuna/core/tensor"
)

var nan = math.NaN()

func Example() {
	t, err := tensor.From([]float64{
		1, nan, nan, 4,
		nan, 8, nan, 2,
	}, 2, 4)
	if err != nil {
		log.Fatal(err)
	}
	filled, err := interpolate.Fill(context.Background(), t, []float64{0, 1}) // along the rows only
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", filled.Data)
	// Output: [1.00 2.00 3.00 4.00 8.00 8.00 5.00 2.00]
}

// direct writes out the equations in full, and solves them by LU.
func direct(t *testing.T, in *tensor.Dense, weights []float64) []float64 {
	t.Helper()
	n := len(in.Data)
	a, b := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for mode, weight := range weights {
		_, length, stride := tensor.Split(in.Shape, mode)
		for i := range n {
			if j := i + stride; i/stride%length+1 < length {
				for _, pair := range [][2]int{{i, j}, {j, i}} {
					a.Set(pair[0], pair[0], a.At(pair[0], pair[0])+weight)
					a.Set(pair[0], pair[1], -weight)
				}
			}
		}
	}
	for i, v := range in.Data {
		if !math.IsNaN(v) {
			a.SetRow(i, make([]float64, n))
			a.Set(i, i, 1)
			b.SetVec(i, v)
		}
	}
	if err := b.SolveVec(a, b); err != nil {
		t.Fatal(err)
	}
	return b.RawVector().Data
}

func TestAgreesWithADirectSolveInAnyUnits(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, shape := range [][]int{{9, 11}, {4, 1, 7}, {3, 5, 4, 2}} {
		in, weights := tensor.New(shape...), make([]float64, len(shape))
		for mode := range weights {
			weights[mode] = 0.1 + 3*r.Float64()
		}
		for i := range in.Data {
			if in.Data[i] = r.NormFloat64(); r.Float64() < 0.8 {
				in.Data[i] = nan
			}
		}
		want := direct(t, in, weights)
		for _, units := range [][2]float64{{1, 0}, {1e-200, 0}, {1e200, 0}, {1, 1e9}} {
			scaled := in.Clone()
			for i, v := range in.Data {
				scaled.Data[i] = v*units[0] + units[1]
			}
			got, err := interpolate.Fill(t.Context(), scaled, weights)
			if err != nil {
				t.Fatal(err)
			}
			for i, v := range got.Data {
				if !(math.Abs((v-units[1])/units[0]-want[i]) < 1e-3) || !math.IsNaN(in.Data[i]) && v != scaled.Data[i] {
					t.Fatalf("shape %v, units %v: entry %d is %v, want %v", shape, units, i, v, want[i])
				}
			}
		}
	}
}

func TestWhatNoNeighbourReachesGetsTheMean(t *testing.T) {
	in := &tensor.Dense{Shape: []int{2, 2}, Data: []float64{1, 3, nan, nan}}
	for _, weights := range [][]float64{{0, 1}, {0, 0}} {
		if got, err := interpolate.Fill(t.Context(), in, weights); err != nil || !slices.Equal(got.Data, []float64{1, 3, 2, 2}) {
			t.Errorf("weights %v: got %v, %v", weights, got, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for want, c := range map[string]struct{ data, weights []float64 }{
		"nothing is known": {[]float64{nan, nan}, []float64{1, 1}},
		"infinite":         {[]float64{math.Inf(1), nan}, []float64{1, 1}},
		"one for each":     {[]float64{1, nan}, []float64{1}},
		"not negative":     {[]float64{1, nan}, []float64{1, -1}},
	} {
		_, err := interpolate.Fill(t.Context(), &tensor.Dense{Shape: []int{1, 2}, Data: c.data}, c.weights)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in := &tensor.Dense{Shape: []int{1, 3}, Data: []float64{1, 2, nan}}
	if _, err := interpolate.Fill(ctx, in, []float64{1, 1}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func BenchmarkSmallClip(b *testing.B) {
	in := tensor.New(16, 64, 96, 3)
	for i := range in.Data {
		if in.Data[i] = math.Sin(float64(i) / 50); !mask.Known(1, uint64(i), 0.1) {
			in.Data[i] = nan
		}
	}
	for b.Loop() {
		if _, err := interpolate.Fill(b.Context(), in, []float64{1, 1, 1, 0}); err != nil {
			b.Fatal(err)
		}
	}
}
