package experiment

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"lacuna/core/admm"
	"lacuna/core/tensor"
)

// The paper's text gives neither its noise levels and values of m, nor its
// stopping rule. Those below are this package's. Its code scales the data to
// about 0..1, as is done here; that matters because γ has the data's units.

// SyntheticStudy is the paper's first experiment: 20 draws of [Synthetic] with
// 10% known, at each noise variance σ² from 1e-4 to 1.
func SyntheticStudy() Study {
	study := newStudy(20, 1, 1e-4, 1e-3, 1e-2, 1e-1, 1)
	study.Draw = func(seed uint64, variance float64) (Split, error) {
		return Synthetic(seed, variance, 0.1)
	}
	return study
}

// ILEAStudy is the paper's experiment on exam scores from 0 to 70, one
// measurement for each student. Each of 20 repeats takes 5% of the students
// for testing, 5% for validation, and m of the rest for training. The solver
// sees the scores divided by 70.
func ILEAStudy(scores admm.Problem) Study {
	const topScore = 70
	study := newStudy(20, topScore, 3000, 6000, 9000, 12000)
	study.Draw = func(seed uint64, m float64) (Split, error) {
		if scores.Operator != nil || len(scores.Index) != len(scores.Values) {
			return Split{}, errors.New("the scores must be a list, with one Index for each of the Values")
		}
		return dealReal(seed, scores, topScore, m, fivePercent(scores))
	}
	return study
}

// OceanStudy is the paper's experiment on a video with values from 0 to 255.
// Each of 10 repeats takes m entries for training, 5% of all entries for
// validation, and the rest for testing. The solver sees the values divided by
// 255.
func OceanStudy(video *tensor.Dense) Study {
	const white = 255
	study := newStudy(10, white, 20_000, 40_000, 80_000, 160_000, 320_000)
	study.Settings.Tolerance = 1e-4 // iterations are dear here, and the gaps between the methods are wide
	study.Draw = func(seed uint64, m float64) (Split, error) {
		all := admm.Known(video)
		return dealReal(seed, all, white, m, max(1, len(all.Values)-fivePercent(all)-int(m)))
	}
	return study
}

func newStudy(repeats int, unit float64, conditions ...float64) Study {
	settings := admm.Defaults()
	settings.Iterations, settings.Tolerance = 2000, 1e-5
	return Study{Conditions: conditions, Repeats: repeats, Seed: 1, Unit: unit, Recipes: Recipes(), Settings: settings}
}

func fivePercent(all admm.Problem) int { return (len(all.Values) + 19) / 20 }

// dealReal draws m training values, 5% for validation and a test set of the
// given size, all divided by unit.
func dealReal(seed uint64, all admm.Problem, unit, m float64, test int) (Split, error) {
	if floats.HasNaN(all.Values) {
		return Split{}, errors.New("the data has hidden entries: an experiment needs every value, and hides them itself")
	}
	validation := fivePercent(all)
	if m != math.Trunc(m) || m < 1 || m > float64(len(all.Values)-validation-test) {
		return Split{}, fmt.Errorf("cannot train on m = %g of %d values: m must be a positive whole number that leaves room for the validation and test sets", m, len(all.Values))
	}
	split := deal(seeded(seed), all, int(m), validation, test)
	for _, set := range []admm.Problem{split.Train, split.Validation, split.Test} {
		floats.Scale(1/unit, set.Values)
	}
	return split, nil
}
