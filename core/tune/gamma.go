package tune

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"lacuna/core/admm"
	"lacuna/core/tensor"
)

// GammaGrid returns the paper's candidates for γ: 1e-7, 1e-6, … 1.
func GammaGrid() []float64 {
	return []float64{1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1}
}

// GammaChoice is the outcome of [Gamma].
type GammaChoice struct {
	Gamma  float64      // the candidate with the lowest validation error
	Result *admm.Result // the fit to the training set at that γ
	Scores []GammaScore // every candidate, by increasing γ
	// Warning is empty unless Gamma is at an end of the grid, where a better
	// value may lie beyond it.
	Warning string
}

// GammaScore is how one candidate fared.
type GammaScore struct {
	Gamma      float64
	RMSE       float64 // on the validation set
	Iterations int
}

// Gamma fits train once for each γ in grid, and keeps the fit that best
// predicts validation: other measurements of the same tensor, which the solver
// never sees. A nil grid is [GammaGrid]. settings.Gamma is ignored.
//
// The fits run from the largest γ down, each starting from the one before.
func Gamma(ctx context.Context, train, validation admm.Problem, settings admm.Settings, grid []float64) (*GammaChoice, error) {
	if grid == nil {
		grid = GammaGrid()
	}
	grid = slices.Compact(slices.Sorted(slices.Values(grid)))
	if len(grid) == 0 {
		return nil, errors.New("the grid of γ is empty: give some values, or nil for the paper's")
	}
	for _, gamma := range grid {
		if !(gamma >= 0) || math.IsInf(gamma, 0) {
			return nil, fmt.Errorf("the grid holds γ = %g: each value must be finite and at least 0", gamma)
		}
	}
	settings.Gamma = grid[len(grid)-1]
	solver, err := admm.New(train, settings)
	if err != nil {
		return nil, err
	}
	// Refuse a bad validation set before the first fit, not after it.
	if _, err := RMSE(solver.Estimate(), validation); err != nil {
		return nil, fmt.Errorf("validation set: %w", err)
	}

	choice := &GammaChoice{Scores: make([]GammaScore, len(grid))}
	lowest := math.Inf(1)
	for i, gamma := range slices.Backward(grid) {
		if gamma != settings.Gamma {
			settings.Gamma = gamma
			if err := solver.Update(train, settings); err != nil {
				return nil, fmt.Errorf("at γ = %g: %w", gamma, err)
			}
		}
		progress, err := solver.Run(ctx)
		if err != nil {
			return nil, fmt.Errorf("at γ = %g: %w", gamma, err)
		}
		estimate := solver.Estimate()
		rmse, err := RMSE(estimate, validation)
		if err != nil {
			return nil, fmt.Errorf("validation set: %w", err)
		}
		choice.Scores[i] = GammaScore{Gamma: gamma, RMSE: rmse, Iterations: progress.Iteration}
		if rmse < lowest {
			lowest, choice.Gamma = rmse, gamma
			choice.Result = &admm.Result{Estimate: estimate, Progress: progress, Used: solver.Used(), Warnings: solver.Warnings()}
		}
	}
	choice.Warning = gridEndWarning(choice.Gamma, grid)
	return choice, nil
}

func gridEndWarning(gamma float64, grid []float64) string {
	switch {
	case gamma == grid[len(grid)-1]:
		return fmt.Sprintf("the best γ, %g, is the largest tried: extend the grid upwards", gamma)
	case gamma == grid[0] && gamma > 0:
		return fmt.Sprintf("the best γ, %g, is the smallest tried: extend the grid downwards, or add 0 for an exact fit", gamma)
	}
	return ""
}

// RMSE returns the root mean squared error with which estimate predicts the
// measurements in heldOut. Values that are NaN are left out.
func RMSE(estimate *tensor.Dense, heldOut admm.Problem) (float64, error) {
	predicted, err := predictMeasurements(estimate, heldOut)
	if err != nil {
		return 0, err
	}
	var squares, count float64
	for k, value := range heldOut.Values {
		if !math.IsNaN(value) {
			squares += (predicted[k] - value) * (predicted[k] - value)
			count++
		}
	}
	if count == 0 {
		return 0, errors.New("there are no held-out values to measure the error on")
	}
	if math.IsNaN(squares) || math.IsInf(squares, 0) {
		return 0, errors.New("the error is not finite: remove infinite held-out values, and complete the estimate first")
	}
	return math.Sqrt(squares / count), nil
}

// predictMeasurements returns I(estimate) for the measurements I of p.
func predictMeasurements(estimate *tensor.Dense, p admm.Problem) ([]float64, error) {
	if !slices.Equal(estimate.Shape, p.Shape) {
		return nil, fmt.Errorf("the held-out values have shape %v, but the estimate has %v", p.Shape, estimate.Shape)
	}
	if p.Operator == nil && p.Index == nil {
		if len(p.Values) != len(estimate.Data) {
			return nil, fmt.Errorf("%d held-out values do not fill shape %v: give Index, or mark the other entries NaN", len(p.Values), p.Shape)
		}
		return estimate.Data, nil
	}
	predicted := make([]float64, len(p.Values))
	if p.Operator != nil {
		p.Operator.Apply(predicted, estimate.Data)
		return predicted, nil
	}
	if len(p.Index) != len(p.Values) {
		return nil, fmt.Errorf("there are %d held-out values but %d indices", len(p.Values), len(p.Index))
	}
	for k, cell := range p.Index {
		if cell < 0 || cell >= len(estimate.Data) {
			return nil, fmt.Errorf("held-out index %d is outside shape %v", cell, p.Shape)
		}
		predicted[k] = estimate.Data[cell]
	}
	return predicted, nil
}
