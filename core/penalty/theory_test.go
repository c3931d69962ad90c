package penalty_test

// The paper's lemmas and its main proposition, as tests.

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"lacuna/core/penalty"
	"lacuna/core/tensor"
)

// sparseVector has the given norm, and count non-zeros of either sign at random places.
func sparseVector(rng *rand.Rand, d, count int, norm float64) []float64 {
	x := make([]float64, d)
	for _, i := range rng.Perm(d)[:count] {
		x[i] = math.Copysign(0.05+rng.Float64(), rng.NormFloat64())
	}
	floats.Scale(norm/floats.Norm(x, 2), x)
	return x
}

// sumOfOuterProducts is a tensor of random shape, low rank and the given norm.
func sumOfOuterProducts(rng *rand.Rand, norm float64) *tensor.Dense {
	shape := make([]int, 2+rng.IntN(3))
	for n := range shape {
		shape[n] = 2 + rng.IntN(4)
	}
	t := tensor.New(shape...)
	for range 1 + rng.IntN(4) {
		term := []float64{1}
		for _, length := range shape {
			var outer mat.Dense
			outer.Outer(1, mat.NewVecDense(len(term), term), mat.NewVecDense(length, sparseVector(rng, length, length, 1)))
			term = outer.RawMatrix().Data
		}
		floats.Add(t.Data, term)
	}
	floats.Scale(norm/floats.Norm(t.Data, 2), t.Data)
	return t
}

// tensorValues returns the trace norm, Ω_α and R.
func tensorValues(t *testing.T, w *tensor.Dense, alpha float64) (trace, omega, rank float64) {
	t.Helper()
	trace, err := penalty.OfTensor(penalty.Trace{}, w)
	if err != nil {
		t.Fatal(err)
	}
	if omega, err = penalty.OfTensor(penalty.Omega{Alpha: alpha}, w); err != nil {
		t.Fatal(err)
	}
	if rank, err = penalty.Rank(w); err != nil {
		t.Fatal(err)
	}
	return trace, omega, rank
}

func TestTheoryEnvelopeCountsNonZerosOnTheSphere(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for range 500 {
		d := 1 + rng.IntN(12)
		count, alpha := 1+rng.IntN(d), math.Exp(3*rng.NormFloat64())
		x := sparseVector(rng, d, count, alpha)
		if got := (penalty.Omega{Alpha: alpha}).Value(x); !(math.Abs(got-float64(count)) < 1e-6) {
			t.Fatalf("ω**(%v) = %v at α = %v, want %d", x, got, alpha, count)
		}
	}
}

func TestTheoryEnvelopeIsConvex(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	omega := penalty.Omega{Alpha: 3}
	for range 2000 {
		d := 1 + rng.IntN(8)
		// Half of the points lie on the sphere, where ω** is steepest.
		x := sparseVector(rng, d, 1+rng.IntN(d), omega.Alpha*min(1, 0.5+rng.Float64()))
		y := sparseVector(rng, d, 1+rng.IntN(d), omega.Alpha*min(1, 0.5+rng.Float64()))
		share := rng.Float64()
		between := floats.AddScaledTo(make([]float64, d), x, share, floats.SubTo(make([]float64, d), y, x))
		chord := (1-share)*omega.Value(x) + share*omega.Value(y)
		if got := omega.Value(between); !(got <= chord+1e-6) || math.IsInf(chord, 0) {
			t.Fatalf("ω** = %v at %v of the way from %v to %v, above the chord's %v", got, share, x, y, chord)
		}
	}
}

// envelopeByLinearProgram is the definition of the convex envelope on the unit
// ball: the least mean count of non-zeros over mixtures of points that average
// to x ≥ 0. The points are the origin and a grid on the sphere, so it is an
// upper bound that tightens with the grid.
func envelopeByLinearProgram(t *testing.T, x []float64, steps int) float64 {
	t.Helper()
	d := len(x)
	var columns, counts []float64
	add := func(point []float64) {
		columns = append(append(columns, point...), 1)
		counts = append(counts, float64(floats.Count(func(v float64) bool { return v != 0 }, point)))
	}
	add(make([]float64, d))
	var walk func(point []float64, left int)
	walk = func(point []float64, left int) {
		if len(point) == d-1 {
			point = append(slices.Clone(point), float64(left))
			floats.Scale(1/floats.Norm(point, 2), point)
			add(point)
			return
		}
		for part := 0; part <= left; part++ {
			walk(append(point, float64(part)), left-part)
		}
	}
	walk(nil, steps)
	value, _, err := lp.Simplex(counts, mat.NewDense(len(counts), d+1, columns).T(), append(slices.Clone(x), 1), 1e-10, nil)
	if err != nil {
		t.Fatalf("at %v: %v", x, err)
	}
	return value
}

func TestTheoryEnvelopeMatchesBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 3))
	aboveL1 := 0
	for _, c := range []struct {
		d, steps  int
		tolerance float64
	}{{2, 200, 5e-4}, {3, 50, 1e-2}} {
		for range 20 {
			x := sparseVector(rng, c.d, c.d, 0.55+0.4*rng.Float64())
			got := penalty.Omega{Alpha: 1}.Value(x)
			for i := range x {
				x[i] = math.Abs(x[i])
			}
			if want := envelopeByLinearProgram(t, x, c.steps); !(got <= want+1e-9 && got >= want-c.tolerance) {
				t.Errorf("ω**(%v) = %v, brute force gives %v", x, got, want)
			}
			if got > floats.Sum(x)+5*c.tolerance {
				aboveL1++
			}
		}
	}
	if aboveL1 < 10 {
		t.Errorf("only %d points tell ω** from the ℓ₁ norm", aboveL1)
	}
}

func TestTheoryOmegaLiesBetweenTraceNormAndRank(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 4))
	for trial := range 300 {
		alpha := 1.0 // the proposition's case; the others follow by scaling
		if trial%2 == 1 {
			alpha = math.Exp(2 * rng.NormFloat64())
		}
		share := min(1, 1.25*rng.Float64())
		w := sumOfOuterProducts(rng, share*alpha)
		trace, omega, rank := tensorValues(t, w, alpha)
		if !(trace/alpha <= omega+1e-9 && omega <= rank+1e-9) {
			t.Fatalf("shape %v, α = %v: want trace/α = %v ≤ Ω = %v ≤ R = %v", w.Shape, alpha, trace/alpha, omega, rank)
		}
		if share == 1 && math.Abs(omega-rank) > 1e-4 {
			t.Fatalf("shape %v on the sphere: Ω = %v, want R = %v", w.Shape, omega, rank)
		}
		if _, outside, _ := tensorValues(t, w, 0.99*share*alpha); !math.IsInf(outside, 1) {
			t.Fatalf("Ω = %v outside the ball", outside)
		}
	}
}

func orthonormalColumns(rng *rand.Rand, rows, columns int) mat.Matrix {
	var qr mat.QR
	qr.Factorize(mat.NewDense(rows, rows, sparseVector(rng, rows*rows, rows*rows, 1)))
	var q mat.Dense
	qr.QTo(&q)
	return q.Slice(0, rows, 0, columns)
}

func TestTheoryCounterexample(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 5))
	shapes := [][]int{{2, 2, 3}, {3, 2, 2}, {2, 3, 2}, {4, 4, 5}, {40, 20, 10}, {2, 2, 2, 2, 2, 2, 2, 3}}
	for len(shapes) < 40 {
		shape := make([]int, 3+rng.IntN(3))
		for n := range shape {
			shape[n] = 2 + rng.IntN(4)
		}
		if slices.Min(shape) < slices.Max(shape) {
			shapes = append(shapes, shape)
		}
	}
	for _, shape := range shapes {
		size := slices.Min(shape) + 1
		p, order := float64(size-1), float64(len(shape))
		var previous *tensor.Dense
		for _, factor := range []mat.Matrix{nil, orthonormalColumns(rng, size, size), orthonormalColumns(rng, slices.Max(shape), size)} {
			w, err := penalty.Counterexample(shape, factor)
			if err != nil {
				t.Fatal(err)
			}
			if previous != nil && floats.EqualApprox(w.Data, previous.Data, 1e-6) {
				t.Errorf("%v: two factors give the same tensor", shape)
			}
			previous = w
			if norm := floats.Norm(w.Data, 2); math.Abs(norm-math.Sqrt(p)) > 1e-12 {
				t.Errorf("%v: norm %v, want √%v", shape, norm, p)
			}
			for mode := range shape {
				if sigma, err := w.SingularValues(mode); err != nil || sigma[0] > 1+1e-12 {
					t.Errorf("%v: mode %d is outside the spectral unit ball: %v, %v", shape, mode, sigma, err)
				}
			}
			trace, omega, rank := tensorValues(t, w, math.Sqrt(p))
			wantTrace, wantRank := (p*(order-1)+math.Sqrt(p*p+p))/order, (p*order+1)/order
			if !floats.EqualApprox([]float64{trace, omega, rank}, []float64{wantTrace, wantRank, wantRank}, 1e-9) || trace >= omega {
				t.Errorf("%v: trace norm %v, Ω %v, R %v; want %v < %v = R", shape, trace, omega, rank, wantTrace, wantRank)
			}
		}
	}
}

func TestCounterexampleRefusals(t *testing.T) {
	for _, c := range []struct {
		shape  []int
		factor mat.Matrix
		want   string
	}{
		{[]int{2, 3}, nil, "3 or more modes"},
		{[]int{3, 3, 3}, nil, "not all equally long"},
		{[]int{1, 2, 3}, nil, "length 2 or more"},
		{[]int{2, 2, 3}, mat.NewDense(2, 2, nil), "needs 3 columns"},
		{[]int{2, 2, 3}, mat.NewDense(4, 3, nil), "is 4×3"},
		{[]int{2, 2, 3}, mat.NewDiagDense(3, []float64{1, 1, 2}), "not orthonormal"},
		{[]int{2, 2, 3}, mat.NewDiagDense(3, []float64{1, 1, math.NaN()}), "not orthonormal"},
	} {
		if _, err := penalty.Counterexample(c.shape, c.factor); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: error %v, want one that says %q", c.shape, err, c.want)
		}
	}
}

func TestTensorValuesRefuseHiddenEntries(t *testing.T) {
	w := tensor.New(2, 2)
	w.Data[1] = math.NaN()
	if rank, err := penalty.Rank(w); err == nil {
		t.Errorf("rank %v, want an error", rank)
	}
}

func ExampleCounterexample() {
	w, err := penalty.Counterexample([]int{2, 2, 3}, nil)
	if err != nil {
		panic(err)
	}
	trace, _ := penalty.OfTensor(penalty.Trace{}, w)
	omega, _ := penalty.OfTensor(penalty.Omega{Alpha: math.Sqrt2}, w)
	rank, _ := penalty.Rank(w)
	fmt.Printf("trace norm %.4f < Ω %.4f = R %.4f\n", trace, omega, rank)
	// Output: trace norm 2.1498 < Ω 2.3333 = R 2.3333
}
