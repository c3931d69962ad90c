package penalty

import (
	"math"
	"slices"
)

// Subgradient is ω** with the prox found as the paper finds it, by the
// projected subgradient method of its Algorithm 1. It is here to be read and
// measured: [Omega] is the same penalty with a prox that is exact and faster.
type Subgradient struct {
	Alpha float64 // the radius α of the ball
}

const (
	firstStep = 0.5  // τ₀
	patience  = 1000 // steps without a better point that end the search
	// The paper sets no limit, but the best point can go on improving in its
	// last digits for millions of steps.
	maxSteps = 100_000
)

// Value returns ω**(sigma), as [Omega.Value] does.
func (s Subgradient) Value(sigma []float64) float64 {
	return Omega(s).Value(sigma)
}

// Prox sets dst to an approximate minimiser of λ·ω**(p) + ½‖p − σ‖².
//
// With the paper's β = 1/λ, Moreau's identity gives p = σ − w/β, where w is
// the prox of β·ω* at βσ.
func (s Subgradient) Prox(dst, sigma []float64, lambda float64) {
	beta := 1 / lambda
	y := make([]float64, len(sigma))
	for i, v := range sigma {
		y[i] = beta * v
	}
	w, _ := proxConjugate(y, s.Alpha, beta)
	for i, v := range sigma {
		dst[i] = v - w[i]/beta
	}
	// An inexact w can leave p negative or out of order. The true p lies in S,
	// so projecting can only bring the answer nearer to it.
	project(dst)
}

// proxConjugate is Algorithm 1. Over S = {w₁ ≥ … ≥ w_d ≥ 0} it minimises
//
//	h(w) = ½‖w − y‖² + β·max_r (α‖w_{1:r}‖ − r),
//
// and returns the best point met (ŵ) and the number of steps taken.
func proxConjugate(y []float64, alpha, beta float64) (best []float64, steps int) {
	w := slices.Clone(y)
	project(w)
	lowest, k, head := conjugateObjective(w, y, alpha, beta)
	best = slices.Clone(w)

	for improved := 0; steps-improved < patience && steps < maxSteps; {
		steps++
		tau := firstStep / math.Sqrt(float64(steps))
		for i := range k {
			w[i] -= tau * (w[i]*(1+alpha*beta/head) - y[i])
		}
		for i := k; i < len(w); i++ {
			w[i] -= tau * (w[i] - y[i])
		}
		project(w)

		var h float64
		h, k, head = conjugateObjective(w, y, alpha, beta)
		if h < lowest {
			lowest, improved = h, steps
			copy(best, w)
		}
	}
	return best, steps
}

// conjugateObjective returns h(w) for w in S, with what the next subgradient
// needs: the smallest r that attains the maximum in h (k), and ‖w_{1:k}‖.
func conjugateObjective(w, y []float64, alpha, beta float64) (h float64, k int, head float64) {
	var distance, squares, conjugate float64
	for i, v := range w {
		distance += (v - y[i]) * (v - y[i])
		squares += v * v
		norm := math.Sqrt(squares)
		if value := alpha*norm - float64(i+1); value > conjugate {
			conjugate, k, head = value, i+1, norm
		}
	}
	return distance/2 + beta*conjugate, k, head
}
