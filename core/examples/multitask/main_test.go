package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestLearningTogetherBeatsLearningAlone(t *testing.T) {
	errors, err := compare(1)
	if err != nil {
		t.Fatal(err)
	}
	// Half as many examples as weights explain half of the variance.
	if math.Abs(errors[0]-math.Sqrt(0.5)) > 0.08 {
		t.Errorf("ridge has RMSE %.3f, want about √½", errors[0])
	}
	for i, rmse := range errors[1:] {
		if !(rmse < errors[0]/2) {
			t.Errorf("%s: RMSE %.3f, against %.3f alone", learners[i+1].name, rmse, errors[0])
		}
	}
}

func TestAdjointIsTheTransposeOfApply(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	r := draw(rng, trueWeights(rng), 3)
	w, y := gaussian(rng, tasks*features), gaussian(rng, len(r.y))
	applied, adjoint := gaussian(rng, len(y)), gaussian(rng, len(w))
	r.Apply(applied, w)
	r.Adjoint(adjoint, y)
	if left, right := floats.Dot(applied, y), floats.Dot(w, adjoint); math.Abs(left-right) > 1e-9 {
		t.Errorf("⟨Aw, y⟩ = %v but ⟨w, Aᵀy⟩ = %v", left, right)
	}
}
