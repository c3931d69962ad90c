package penalty_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"lacuna/core/penalty"
)

func TestExactProxOnCertifiedCases(t *testing.T) {
	text, err := os.ReadFile("../testdata/prox.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		X, Prox              []float64
		Lambda, Alpha, Value float64
	}
	if err := json.Unmarshal(text, &cases); err != nil || len(cases) == 0 {
		t.Fatalf("%d cases, error %v", len(cases), err)
	}
	for i, c := range cases {
		for _, unit := range []float64{1, 1e-100, 1e100} {
			x, got := slices.Clone(c.X), make([]float64, len(c.X))
			floats.Scale(unit, x)
			omega := penalty.Omega{Alpha: c.Alpha * unit}
			omega.Prox(got, x, c.Lambda*unit*unit)
			value := omega.Value(got)
			floats.Scale(1/unit, got)
			if !floats.EqualApprox(got, c.Prox, 1e-9) || !(math.Abs(value-c.Value) <= 1e-6) {
				t.Errorf("case %d in units of %g: prox %v of value %v, want %v of value %v", i, unit, got, value, c.Prox, c.Value)
			}
		}
	}
}

// awkwardSpectrum is sorted downwards, and often has ties and zeros.
func awkwardSpectrum(random *rand.Rand) []float64 {
	x := make([]float64, 1+random.IntN(30))
	spread := 3 * random.Float64()
	for i := range x {
		switch pick := random.IntN(8); {
		case pick == 0 && i > 0:
			x[i] = x[i-1]
		case pick > 1 || i == 0:
			x[i] = math.Exp(spread * random.NormFloat64())
		}
	}
	slices.Sort(x)
	slices.Reverse(x)
	return x
}

// p is the prox exactly when w = (x − p)/λ closes the Fenchel gap.
func TestExactProxClosesTheFenchelGap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		x := awkwardSpectrum(random)
		omega := penalty.Omega{Alpha: floats.Norm(x, 2) * math.Exp(0.7*random.NormFloat64())}
		lambda := omega.Alpha * omega.Alpha * math.Pow(10, -4*random.Float64())
		p, w := make([]float64, len(x)), make([]float64, len(x))
		omega.Prox(p, x, lambda)
		floats.ScaleTo(w, 1/lambda, floats.SubTo(w, x, p))
		if gap := omega.Value(p) + omega.Conjugate(w) - floats.Dot(p, w); !(math.Abs(gap) <= 1e-7) {
			t.Fatalf("gap %g at x = %v, λ = %v, α = %v", gap, x, lambda, omega.Alpha)
		}
	}
}

// No nearby point may do better than a prox, whatever the penalty.
func TestProxBeatsItsNeighbours(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		x := awkwardSpectrum(random)
		size := floats.Norm(x, 2)
		for _, psi := range []penalty.Penalty{penalty.Trace{}, penalty.Omega{Alpha: size * (0.5 + random.Float64())}} {
			lambda := 0.3 * x[0] * random.Float64() / psi.Value([]float64{0.1 * size}) * 0.1 * size
			objective := func(p []float64) float64 {
				return lambda*psi.Value(p) + math.Pow(floats.Distance(p, x, 2), 2)/2
			}
			p := make([]float64, len(x))
			psi.Prox(p, x, lambda)
			for range 10 {
				q := slices.Clone(p)
				q[random.IntN(len(q))] += 1e-3 * size * random.NormFloat64()
				if !(objective(p) <= objective(q)+1e-10*size*size) {
					t.Fatalf("%T: %v does better than the prox %v of %v", psi, q, p, x)
				}
			}
		}
	}
}

func TestExactProxDoesNotAllocate(t *testing.T) {
	x, p := []float64{3, 2, 1, 0.2}, make([]float64, 4)
	if n := testing.AllocsPerRun(5, func() { penalty.Omega{Alpha: 4}.Prox(p, x, 0.5) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
