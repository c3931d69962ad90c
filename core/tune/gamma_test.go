package tune_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lacuna/core/admm"
	"lacuna/core/tensor"
	"lacuna/core/tune"
)

// noisyHalves deals the entries of a noisy rank-one 10×9×8 tensor into two sets.
func noisyHalves(noise float64) (train, validation admm.Problem) {
	rng := rand.New(rand.NewPCG(4, 1))
	train.Shape, validation.Shape = []int{10, 9, 8}, []int{10, 9, 8}
	for cell := range 720 {
		i, j, k := float64(cell/72), float64(cell/8%9), float64(cell%8)
		value := math.Sin(i+1)*math.Cos(j)*math.Sin(2*k+1) + noise*rng.NormFloat64()
		set := &train
		if rng.IntN(2) == 0 {
			set = &validation
		}
		set.Index, set.Values = append(set.Index, cell), append(set.Values, value)
	}
	return train, validation
}

func gammaSettings(method admm.Method) admm.Settings {
	settings := admm.Defaults()
	settings.Method, settings.Iterations, settings.Tolerance = method, 2000, 1e-5
	return settings
}

func TestGammaAgreesWithColdStarts(t *testing.T) {
	train, validation := noisyHalves(0.2)
	for _, method := range []admm.Method{admm.Trace, admm.Omega} {
		settings := gammaSettings(method)
		choice, err := tune.Gamma(t.Context(), train, validation, settings, []float64{1, 100, 0.01, 10, 0.1, 1})
		if err != nil {
			t.Fatal(err)
		}
		if len(choice.Scores) != 5 {
			t.Fatalf("scores %v, want one for each distinct γ", choice.Scores)
		}
		kept, _ := tune.RMSE(choice.Result.Estimate, validation)
		for _, score := range choice.Scores {
			settings.Gamma = score.Gamma
			cold, err := admm.Complete(t.Context(), train, settings)
			if err != nil {
				t.Fatal(err)
			}
			want, _ := tune.RMSE(cold.Estimate, validation)
			if math.Abs(score.RMSE-want) > 1e-3*want {
				t.Errorf("%s, γ = %g: RMSE %v warm and %v cold", method, score.Gamma, score.RMSE, want)
			}
			if score.RMSE < kept || (score.Gamma == choice.Gamma) != (score.RMSE == kept) {
				t.Errorf("%s: kept γ = %g with RMSE %v, but γ = %g has %v", method, choice.Gamma, kept, score.Gamma, score.RMSE)
			}
		}
	}
}

func TestGammaWarnsAtTheEndsOfTheGrid(t *testing.T) {
	for _, c := range []struct {
		noise float64
		grid  []float64
		want  string
	}{
		{0.3, []float64{0.01, 0.1}, "largest"},
		{0.3, []float64{0.01, 1, 100}, ""},
		{0, []float64{1, 10}, "smallest"},
		{0, []float64{0, 10}, ""}, // nothing lies below an exact fit
	} {
		train, validation := noisyHalves(c.noise)
		choice, err := tune.Gamma(t.Context(), train, validation, gammaSettings(admm.Trace), c.grid)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(choice.Warning, c.want) || (c.want == "") != (choice.Warning == "") {
			t.Errorf("grid %v: warning %q, want %q; scores %v", c.grid, choice.Warning, c.want, choice.Scores)
		}
	}
}

func TestGammaKeepsValidationValuesFromTheSolver(t *testing.T) {
	train, validation := noisyHalves(0.1)
	fit := func() []float64 {
		choice, err := tune.Gamma(t.Context(), train, validation, admm.Defaults(), []float64{0.1})
		if err != nil {
			t.Fatal(err)
		}
		return choice.Result.Estimate.Data
	}
	before := fit()
	clear(validation.Values)
	if !slices.Equal(before, fit()) {
		t.Error("the fit changed with the validation values")
	}
}

func TestGammaRefusals(t *testing.T) {
	train, validation := noisyHalves(0)
	shape := train.Shape
	for want, c := range map[string]struct {
		validation admm.Problem
		grid       []float64
	}{
		"is empty":      {validation, []float64{}},
		"γ = -1":        {validation, []float64{1, -1}},
		"γ = NaN":       {validation, []float64{math.NaN()}},
		"have shape":    {admm.Problem{Shape: []int{2, 2}}, nil},
		"do not fill":   {admm.Problem{Shape: shape, Values: []float64{1}}, nil},
		"but 2 indices": {admm.Problem{Shape: shape, Values: []float64{1}, Index: []int{0, 1}}, nil},
		"index 720":     {admm.Problem{Shape: shape, Values: []float64{1}, Index: []int{720}}, nil},
		"no held-out":   {admm.Problem{Shape: shape, Values: []float64{math.NaN()}, Index: []int{0}}, nil},
		"not finite":    {admm.Problem{Shape: shape, Values: []float64{math.Inf(1)}, Index: []int{0}}, nil},
	} {
		if _, err := tune.Gamma(t.Context(), train, c.validation, admm.Defaults(), c.grid); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one that says %q", err, want)
		}
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := tune.Gamma(stopped, train, validation, admm.Defaults(), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v after cancelling", err)
	}
}

func ExampleGamma() {
	train, validation := noisyHalves(0.3)
	settings := admm.Defaults()
	settings.Method = admm.Trace
	choice, err := tune.Gamma(context.Background(), train, validation, settings, nil)
	if err != nil {
		panic(err)
	}
	fmt.Println(choice.Gamma)
	fmt.Println(choice.Warning)
	// Output:
	// 1
	// the best γ, 1, is the largest tried: extend the grid upwards
}

func ExampleRMSE() {
	estimate, _ := tensor.From([]float64{1, 2, 3, 4}, 2, 2)
	heldOut, _ := tensor.From([]float64{math.NaN(), 3, math.NaN(), 11}, 2, 2)
	fmt.Println(tune.RMSE(estimate, admm.Known(heldOut)))
	// Output: 5 <nil>
}
