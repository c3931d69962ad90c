package admm

import (
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"lacuna/core/internal/spectral"
)

// surveyOperator extends the mean and the spread of known entries to any
// operator A, and agrees with them when A picks entries. The mean is the
// constant tensor that fits best. The spread is ‖y − A(offset)‖ over the
// Frobenius norm of A, which random signs estimate.
func surveyOperator(p Problem, entries int, choice Offset) (offset, spread float64, err error) {
	const probes = 8
	random := rand.New(rand.NewPCG(1, 1))
	w, y, back := make([]float64, entries), make([]float64, len(p.Values)), make([]float64, entries)
	frobenius := 0.0
	for range probes {
		for i := range w {
			w[i] = float64(2*random.IntN(2) - 1)
		}
		p.Operator.Apply(y, w)
		frobenius = math.Hypot(frobenius, floats.Norm(y, 2)/math.Sqrt(probes))
	}
	if !(frobenius > 0 && frobenius <= math.MaxFloat64) {
		return 0, 0, errors.New("the operator gives only zeros, or values that are not finite")
	}
	p.Operator.Adjoint(back, y)
	if squares := floats.Dot(y, y); !(math.Abs(floats.Dot(back, w)-squares) <= 1e-4*squares) {
		return 0, 0, errors.New("the operator's Adjoint is not the adjoint of its Apply: ⟨Apply(w), y⟩ must equal ⟨w, Adjoint(y)⟩")
	}

	fill(w, 1)
	p.Operator.Apply(y, w)
	offset = choice.value
	if !choice.fixed && floats.Norm(y, 2) > 1e-6*frobenius { // else A cannot see a constant
		offset = floats.Dot(y, p.Values) / floats.Dot(y, y)
	}
	floats.AddScaledTo(y, p.Values, -offset, y)
	return offset, floats.Norm(y, 2) / frobenius, nil
}

func fill(v []float64, value float64) {
	for i := range v {
		v[i] = value
	}
}

// linear is the data term of general measurements. Its W is the average plus a
// correction d, which conjugate gradients find from the last iteration's.
type linear struct {
	operator Operator
	layout   *spectral.Layout
	y        []float64 // in the solver's units
	goal     float64   // a squared gradient that is small enough

	stored                             []float32
	w, correction, gradient, direction []float64 // row-major
	misfit, image                      []float64 // one for each measurement
}

func newLinear(p Problem, layout *spectral.Layout, offset, scale float64) *linear {
	n, m := layout.Entries, len(p.Values)
	l := &linear{
		operator: p.Operator, layout: layout, stored: make([]float32, n),
		w: make([]float64, n), correction: make([]float64, n), gradient: make([]float64, n), direction: make([]float64, n),
		y: make([]float64, m), misfit: make([]float64, m), image: make([]float64, m),
	}
	fill(l.w, offset)
	l.operator.Apply(l.y, l.w)
	floats.SubTo(l.y, p.Values, l.y)
	floats.Scale(1/scale, l.y)
	l.operator.Adjoint(l.gradient, l.y)
	l.goal = 1e-15 * floats.Dot(l.gradient, l.gradient)
	return l
}

// prepare minimises ‖y − A(average + d)‖² + ‖d‖²/k by CGLS. As d stays in the
// range of the adjoint, k = +Inf gives the nearest W that fits best.
func (l *linear) prepare(k float64, copies averager) {
	const maxSteps = 200
	copies.average(l.stored, 0)
	l.layout.Widen(l.w, l.stored, 0, 1)
	floats.Add(l.w, l.correction)
	l.operator.Apply(l.misfit, l.w)
	floats.SubTo(l.misfit, l.y, l.misfit)

	damping, previous := 1/k, math.Inf(1)
	for range maxSteps {
		l.operator.Adjoint(l.gradient, l.misfit)
		floats.AddScaled(l.gradient, -damping, l.correction)
		size := floats.Dot(l.gradient, l.gradient)
		if !(size > l.goal) {
			break
		}
		floats.AddScaledTo(l.direction, l.gradient, size/previous, l.direction)
		l.operator.Apply(l.image, l.direction)
		length := size / (floats.Dot(l.image, l.image) + damping*floats.Dot(l.direction, l.direction))
		floats.AddScaled(l.correction, length, l.direction)
		floats.AddScaled(l.w, length, l.direction)
		floats.AddScaled(l.misfit, -length, l.image)
		previous = size
	}
	l.layout.Narrow(l.stored, l.w, 0, 1)
}

func (l *linear) pull(w []float32, first int) { copy(w, l.stored[first:]) }
