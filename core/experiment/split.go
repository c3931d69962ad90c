// Package experiment repeats the experiments of Romera-Paredes and Pontil,
// "A New Convex Relaxation for Tensor Completion" (NIPS 2013).
//
// One trial deals the measurements of a tensor into a [Split]: a method is
// fitted to the training set, its γ is chosen on the validation set, and its
// error is taken on the test set. Both methods get the same splits, so their
// errors can be compared in pairs. A [Study] repeats that over a range of
// conditions; [Timing] measures what an iteration costs.
//
// Everything random follows from a seed, whatever the number of cores.
package experiment

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"lacuna/core/admm"
	"lacuna/core/tune"
)

// Split is three disjoint sets of measurements of one tensor.
type Split struct {
	Train, Validation, Test admm.Problem
}

// Fit is what one method made of a [Split].
type Fit struct {
	RMSE       float64 // on the test set
	Gamma      float64 // as chosen on the validation set
	AtGridEnd  bool    // Gamma is the largest or the smallest candidate
	Converged  bool    // the fit at Gamma met the tolerance
	Iterations int     // over all candidates
}

// Fit chooses γ from grid (nil is the paper's) on the validation set, and
// scores that fit on the test set.
func (s Split) Fit(ctx context.Context, settings admm.Settings, grid []float64) (Fit, error) {
	choice, err := tune.Gamma(ctx, s.Train, s.Validation, settings, grid)
	if err != nil {
		return Fit{}, err
	}
	rmse, err := tune.RMSE(choice.Result.Estimate, s.Test)
	if err != nil {
		return Fit{}, fmt.Errorf("test set: %w", err)
	}
	fit := Fit{
		RMSE:      rmse,
		Gamma:     choice.Gamma,
		AtGridEnd: choice.Warning != "",
		Converged: choice.Result.Status == admm.Converged,
	}
	for _, score := range choice.Scores {
		fit.Iterations += score.Iterations
	}
	return fit, nil
}

// MeanFill returns the test RMSE of predicting the training set's mean
// everywhere: what a method has to beat to be of any use.
func (s Split) MeanFill() float64 {
	mean := stat.Mean(s.Train.Values, nil)
	squares := 0.0
	for _, v := range s.Test.Values {
		squares += (v - mean) * (v - mean)
	}
	return math.Sqrt(squares / float64(len(s.Test.Values)))
}

// deal draws sets of the given sizes from all, without replacement. A nil
// all.Index stands for every cell in order.
func deal(rng *rand.Rand, all admm.Problem, train, validation, test int) Split {
	const (
		unused = iota
		inValidation
		inTest
		inTrain
	)
	// Marking the draws, then collecting them in order, keeps each set sorted
	// by position, so that scoring reads the estimate from start to end.
	owner := make([]uint8, len(all.Values))
	order := rng.Perm(len(all.Values))
	for set, size := range [...]int{inValidation: validation, inTest: test, inTrain: train} {
		for _, k := range order[:size] {
			owner[k] = uint8(set)
		}
		order = order[size:]
	}
	collect := func(set uint8, size int) admm.Problem {
		p := admm.Problem{Shape: all.Shape, Values: make([]float64, 0, size), Index: make([]int, 0, size)}
		for k, o := range owner {
			if o != set {
				continue
			}
			cell := k
			if all.Index != nil {
				cell = all.Index[k]
			}
			p.Values, p.Index = append(p.Values, all.Values[k]), append(p.Index, cell)
		}
		return p
	}
	return Split{Train: collect(inTrain, train), Validation: collect(inValidation, validation), Test: collect(inTest, test)}
}

// seeded returns the generator that belongs to a seed.
func seeded(seed uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed, 2013))
}
