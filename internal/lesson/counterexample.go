package lesson

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"lacuna/core/penalty"
	"lacuna/core/tensor"
)

// Counterexample is the paper's tensor W of shape p×p×(p+1), measured.
type Counterexample struct {
	Shape  []int       `json:"shape"`
	Slices [][]float64 `json:"slices"` // along the last mode, each row by row
	Modes  []Spectrum  `json:"modes"`
	// Ray follows t·W from t = 0 up to W itself, which is the last.
	Ray []Measures `json:"ray"`
	// Crossing is the t at which Ω overtakes the trace norm.
	Crossing float64 `json:"crossing"`
}

// Spectrum is one unfolding's singular values, and what each penalty makes of them.
type Spectrum struct {
	Sigma []float64 `json:"sigma"`
	Rank  int       `json:"rank"`
	Both[float64]
}

// Measures are the rank of t·W and its two convex lower bounds.
type Measures struct {
	T    float64 `json:"t"`
	Rank float64 `json:"rank"`
	Both[float64]
}

type counterexampleQuestion struct {
	Side    int
	Degrees float64 // turns the free orthogonal factor
}

func counterexample(_ context.Context, q counterexampleQuestion) (Counterexample, error) {
	if err := errors.Join(within("the side", q.Side, 2, 8), within("the angle", q.Degrees, 0, 360)); err != nil {
		return Counterexample{}, err
	}
	c := Counterexample{Shape: []int{q.Side, q.Side, q.Side + 1}}
	alpha := math.Sqrt(float64(q.Side))
	w, err := penalty.Counterexample(c.Shape, rotation(q.Side+1, q.Degrees*math.Pi/180))
	if err != nil {
		return c, err
	}
	slices := w.Unfold(2)
	for k := range q.Side + 1 {
		c.Slices = append(c.Slices, slices.RawRowView(k))
	}
	for mode := range w.Shape {
		sigma, err := w.SingularValues(mode)
		if err != nil {
			return c, err
		}
		rank := floats.Count(func(v float64) bool { return v > 1e-9 }, sigma)
		values := Both[float64]{penalty.Trace{}.Value(sigma), penalty.Omega{Alpha: alpha}.Value(sigma)}
		c.Modes = append(c.Modes, Spectrum{sigma, rank, values})
	}

	// Ω is steep at the sphere, so the samples crowd towards it.
	const samples = 24
	for i := range samples + 1 {
		m, err := measure(w, math.Sin(math.Pi/2*float64(i)/samples), alpha)
		if err != nil {
			return c, err
		}
		c.Ray = append(c.Ray, m)
	}
	// Ω is convex and the trace norm is linear along the ray: they cross once.
	below, above := 0.0, 1.0
	for above-below > 1e-5 {
		m, err := measure(w, (below+above)/2, alpha)
		if err != nil {
			return c, err
		}
		if m.Omega > m.Trace {
			above = m.T
		} else {
			below = m.T
		}
	}
	c.Crossing = above
	return c, nil
}

func measure(w *tensor.Dense, t, alpha float64) (Measures, error) {
	w = w.Clone()
	floats.Scale(t, w.Data)
	rank, rankErr := penalty.Rank(w)
	trace, traceErr := penalty.OfTensor(penalty.Trace{}, w)
	omega, omegaErr := penalty.OfTensor(penalty.Omega{Alpha: alpha}, w)
	return Measures{t, rank, Both[float64]{trace, omega}}, errors.Join(rankErr, traceErr, omegaErr)
}

// rotation turns each pair of neighbouring axes by the angle, one after another.
func rotation(size int, angle float64) *mat.Dense {
	r := mat.NewDense(size, size, nil)
	for i := range size {
		r.Set(i, i, 1)
	}
	sin, cos := math.Sincos(angle)
	for i := range size - 1 {
		a, b := r.RawRowView(i), r.RawRowView(i+1)
		for j := range a {
			a[j], b[j] = cos*a[j]-sin*b[j], sin*a[j]+cos*b[j]
		}
	}
	return r
}
