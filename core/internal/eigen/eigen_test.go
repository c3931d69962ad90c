package eigen

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"lacuna/core/internal/kernel"
)

var spectra = map[string]func(i int) float64{
	"graded":   func(i int) float64 { return 1e6 * math.Pow(0.5, float64(i)) },
	"flat":     func(int) float64 { return 3 },
	"paired":   func(i int) float64 { return 1 / float64(1+i/2) },
	"rank one": func(i int) float64 { return float64(max(1-i, 0)) },
	"zero":     func(int) float64 { return 0 },
}

// planted returns Q·diag(spectrum)·Qᵀ for a random orthogonal Q, with rubbish
// above the diagonal.
func planted(n int, spectrum func(int) float64) (*mat.Dense, kernel.Matrix) {
	random := rand.New(rand.NewPCG(uint64(n), 1))
	a := mat.NewDense(n, n, nil)
	a.Apply(func(_, _ int, _ float64) float64 { return random.NormFloat64() }, a)
	var qr mat.QR
	var q, scaled mat.Dense
	qr.Factorize(a)
	qr.QTo(&q)
	scaled.Apply(func(_, j int, v float64) float64 { return v * spectrum(j) }, &q)
	a.Mul(&scaled, q.T())
	g := kernel.NewMatrix(n, n)
	for i := range g.Data {
		g.Data[i] = 77
	}
	for i := range n {
		for j := range i + 1 {
			g.Row(i)[j] = float32(a.At(i, j))
		}
	}
	return a, g
}

func solvers(n int) map[string]Solver {
	return map[string]Solver{"ql": newQL(n), "twin": newTwin(n)}
}

func TestRecoversPlantedSpectra(t *testing.T) {
	for _, n := range []int{1, 2, 3, 7, 32, 33, 70} {
		for solverName, solver := range solvers(n) {
			for name, spectrum := range spectra {
				a, g := planted(n, spectrum)
				values, vectors := make([]float64, n), mat.NewDense(n, n, nil)
				if err := solver.Solve(values, g); err != nil {
					t.Fatal(err)
				}
				vectors.Apply(func(i, j int, _ float64) float64 { return float64(solver.Vector(i)[j]) }, vectors)
				var diagonal, identity mat.Dense
				diagonal.Product(vectors, a, vectors.T())
				identity.Mul(vectors, vectors.T())
				worst := 0.0
				for i := range n {
					worst = max(worst, math.Abs(values[i]-spectrum(i)))
					diagonal.Set(i, i, diagonal.At(i, i)-spectrum(i))
					identity.Set(i, i, identity.At(i, i)-1)
				}
				worst = max(worst, mat.Max(&diagonal), -mat.Min(&diagonal))
				skew := max(mat.Max(&identity), -mat.Min(&identity))
				if !(worst <= 3e-6*spectrum(0) && skew <= 3e-6) {
					t.Errorf("%s, %s, side %d: off by %g, and from orthogonal by %g", solverName, name, n, worst, skew)
				}
			}
		}
	}
}

func TestRefusesNaN(t *testing.T) {
	for name, solver := range solvers(5) {
		_, g := planted(5, spectra["graded"])
		g.Row(3)[1] = float32(math.NaN())
		if err := solver.Solve(make([]float64, 5), g); !errors.Is(err, ErrNoConvergence) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, n := range []int{20, 160} {
		_, source := planted(n, func(i int) float64 { return 1 / float64(1+i*i) })
		g, values := kernel.NewMatrix(n, n), make([]float64, n)
		for name, solver := range solvers(n) {
			b.Run(fmt.Sprint(name, n), func(b *testing.B) {
				for b.Loop() {
					copy(g.Data, source.Data)
					if err := solver.Solve(values, g); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
