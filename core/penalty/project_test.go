package penalty

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// nearestDescending is the min-max formula for the nearest non-increasing vector.
func nearestDescending(v []float64) []float64 {
	out := make([]float64, len(v))
	for i := range v {
		out[i] = math.Inf(1)
		for from := 0; from <= i; from++ {
			highest := math.Inf(-1)
			for to := i; to < len(v); to++ {
				highest = max(highest, floats.Sum(v[from:to+1])/float64(to+1-from))
			}
			out[i] = min(out[i], highest)
		}
	}
	return out
}

func inDescendingCone(v []float64) bool {
	for i := range v {
		if !(v[i] >= 0) || i > 0 && v[i] > v[i-1] {
			return false
		}
	}
	return true
}

func TestProjectIsTheNearestPointForNonNegativeInput(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 2000 {
		v := make([]float64, rng.IntN(10))
		for i := range v {
			if v[i] = 4 * rng.Float64(); trial%2 == 0 {
				v[i] = math.Floor(v[i]) // ties and zeros
			}
		}
		got := slices.Clone(v)
		project(got)
		if want := nearestDescending(v); !inDescendingCone(got) || !floats.EqualApprox(got, want, 1e-12) {
			t.Fatalf("project(%v) = %v, want %v", v, got, want)
		}
	}
}

// This is the property that the paper asks of an approximate projection.
func TestProjectMovesNoFartherFromAnyPointOfS(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		d := 1 + rng.IntN(8)
		v, z := make([]float64, d), make([]float64, d)
		for i := range v {
			v[i], z[i] = rng.NormFloat64(), max(rng.NormFloat64(), 0)
		}
		slices.Sort(z)
		slices.Reverse(z)
		got := slices.Clone(v)
		project(got)
		if !inDescendingCone(got) || floats.Distance(got, z, 2) > floats.Distance(v, z, 2)+1e-12 {
			t.Fatalf("project(%v) = %v: outside S, or farther from %v", v, got, z)
		}
	}
}
