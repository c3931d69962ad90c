package penalty

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// decayingSpectrum has norm 1 and falls like a power of the index, as the
// singular values of a video do.
func decayingSpectrum(rng *rand.Rand, d int) []float64 {
	sigma, power := make([]float64, d), 0.3+1.2*rng.Float64()
	for i := range sigma {
		sigma[i] = (0.5 + rng.Float64()) / math.Pow(float64(i+1), power)
	}
	slices.Sort(sigma)
	slices.Reverse(sigma)
	floats.Scale(1/floats.Norm(sigma, 2), sigma)
	return sigma
}

// subgradientErrors returns, sorted, ‖p − exact p‖/‖σ‖ and the number of steps
// for seeded problems with α from ½‖σ‖ to 2‖σ‖ and λ/α² from 1e-4 to 1e-1.
func subgradientErrors(d, cases int) (distances, steps []float64) {
	rng := rand.New(rand.NewPCG(3, uint64(d)))
	got, want := make([]float64, d), make([]float64, d)
	for range cases {
		sigma := decayingSpectrum(rng, d)
		alpha := math.Pow(2, 2*rng.Float64()-1)
		lambda := alpha * alpha * math.Pow(10, -1-3*rng.Float64())
		Subgradient{Alpha: alpha}.Prox(got, sigma, lambda)
		Omega{Alpha: alpha}.Prox(want, sigma, lambda)
		_, taken := proxConjugate(floats.ScaleTo(sigma, 1/lambda, sigma), alpha, 1/lambda)
		distances, steps = append(distances, floats.Distance(got, want, 2)), append(steps, float64(taken))
	}
	slices.Sort(distances)
	slices.Sort(steps)
	return distances, steps
}

func TestSubgradientComesCloseToTheExactProx(t *testing.T) {
	for _, d := range []int{1, 3, 20} {
		distances, _ := subgradientErrors(d, 15)
		if median, worst := distances[7], distances[14]; !(median < 1e-3 && worst < 0.05) {
			t.Errorf("d = %d: the distance from the exact prox has median %.1e and maximum %.1e", d, median, worst)
		}
	}
}

func TestSubgradientEdges(t *testing.T) {
	got := []float64{1, 1, 1}
	if (Subgradient{Alpha: 4}).Prox(got, make([]float64, 3), 1); floats.Norm(got, 1) != 0 {
		t.Errorf("prox of zero = %v", got)
	}
	if _, steps := proxConjugate([]float64{0.1, 0.05}, 4, 1); steps != patience {
		t.Errorf("from the minimiser itself the search took %d steps, want %d", steps, patience)
	}
}

// BenchmarkSubgradientAccuracy measures how far Algorithm 1 ends from the exact
// prox, over 200 problems of each length. Run it with -benchtime 1x.
func BenchmarkSubgradientAccuracy(b *testing.B) {
	const cases = 200
	for _, d := range []int{3, 20, 160} {
		b.Run("d="+strconv.Itoa(d), func(b *testing.B) {
			var distances, steps []float64
			for b.Loop() {
				distances, steps = subgradientErrors(d, cases)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(1e6*distances[cases/2], "median-ppm")
			b.ReportMetric(1e6*distances[cases-1], "worst-ppm")
			b.ReportMetric(steps[cases/2], "median-steps")
			b.ReportMetric(float64(cases-sort.SearchFloat64s(steps, maxSteps)), "at-limit")
		})
	}
}
