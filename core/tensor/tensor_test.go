package tensor_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"lacuna/core/tensor"
)

func TestUnfoldingHoldsEachEntryInItsRow(t *testing.T) {
	x := tensor.New(2, 3, 4)
	floats.Span(x.Data, 0, 23)
	for i := range 2 {
		for j := range 3 {
			for k := range 4 {
				want := float64(12*i + 4*j + k)
				got := []float64{x.At(i, j, k), x.Unfold(0).At(i, 4*j+k), x.Unfold(1).At(j, 4*i+k), x.Unfold(2).At(k, 3*i+j)}
				if floats.Min(got) != want || floats.Max(got) != want {
					t.Fatalf("entry (%d, %d, %d) reads as %v", i, j, k, got)
				}
			}
		}
	}
}

func TestSpectrumShowsNoRoundingAsRank(t *testing.T) {
	for _, unit := range []float64{1, 1e-200, 1e200} {
		x := tensor.New(20, 30, 9)
		for i := range x.Data {
			x.Data[i] = unit * math.Sin(0.37*float64(i)) // of rank 2 in every mode
		}
		for mode := range x.Shape {
			want, err := x.SingularValues(mode)
			if err != nil {
				t.Fatal(err)
			}
			got, err := x.Spectrum(mode)
			if err != nil || !(floats.Distance(got, want, math.Inf(1)) <= 1e-5*want[0]) || floats.Sum(got[2:]) != 0 {
				t.Errorf("mode %d: %v, error %v; want %v", mode, got, err, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	hidden := tensor.New(2, 2)
	hidden.Set(math.NaN(), 1, 0)
	for want, err := range map[string]error{
		"has order 9":      second(tensor.Size(make([]int, 9))),
		"has length -1":    second(tensor.Size([]int{3, -1})),
		"too many entries": second(tensor.Size([]int{1 << 30, 1 << 30, 1 << 30})),
		"but 3 values":     second(tensor.From(make([]float64, 3), 2, 2)),
		"entry 2 is NaN":   second(hidden.SingularValues(0)),
		"has no mode 2":    second(hidden.Spectrum(2)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func second[T any](_ T, err error) error { return err }
