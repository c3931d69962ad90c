package experiment

import (
	"errors"
	"fmt"
	"math"

	"lacuna/core/admm"
	"lacuna/core/tensor"
)

// The paper does not list its noise levels or its values of m in the text, nor
// its stopping rule or the scale of its data. Those below are this package's.

// heldOutShare is the paper's 5%, for each held-out set of the real data.
const heldOutShare = 0.05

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
func ILEAStudy(scores admm.Problem) (Study, error) {
	const topScore = 70
	if scores.Operator != nil || len(scores.Index) != len(scores.Values) {
		return Study{}, errors.New("the scores must be a list: one Index for each of the Values")
	}
	all, err := divided(scores, topScore)
	if err != nil {
		return Study{}, err
	}
	heldOut := int(math.Ceil(heldOutShare * float64(len(all.Values))))
	study := newStudy(20, topScore, 3000, 6000, 9000, 12000)
	study.Draw = func(seed uint64, m float64) (Split, error) {
		if err := checkTrainingSize(m, len(all.Values)-2*heldOut); err != nil {
			return Split{}, err
		}
		return deal(seeded(seed), all, int(m), heldOut, heldOut), nil
	}
	return study, nil
}

// OceanStudy is the paper's experiment on a video with values from 0 to 255.
// Each of 10 repeats takes m entries for training, 5% of all entries for
// validation, and the rest for testing. The solver sees the values divided by
// 255.
func OceanStudy(video *tensor.Dense) (Study, error) {
	const white = 255
	all, err := divided(admm.Known(video), white)
	if err != nil {
		return Study{}, err
	}
	heldOut := int(math.Ceil(heldOutShare * float64(len(all.Values))))
	rest := len(all.Values) - heldOut
	study := newStudy(10, white, 20_000, 40_000, 80_000, 160_000)
	study.Draw = func(seed uint64, m float64) (Split, error) {
		if err := checkTrainingSize(m, rest-1); err != nil {
			return Split{}, err
		}
		return deal(seeded(seed), all, int(m), heldOut, rest-int(m)), nil
	}
	return study, nil
}

func newStudy(repeats int, unit float64, conditions ...float64) Study {
	settings := admm.Defaults()
	settings.Iterations, settings.Tolerance = 500, 1e-3
	return Study{Conditions: conditions, Repeats: repeats, Seed: 1, Unit: unit, Recipes: Recipes(), Settings: settings}
}

// divided returns a copy of p with its values divided by unit.
func divided(p admm.Problem, unit float64) (admm.Problem, error) {
	values := make([]float64, len(p.Values))
	for k, v := range p.Values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return p, fmt.Errorf("value %d of the data is %g: an experiment needs the truth everywhere, and hides entries itself", k+1, v)
		}
		values[k] = v / unit
	}
	p.Values = values
	return p, nil
}

func checkTrainingSize(m float64, available int) error {
	if m != math.Trunc(m) || m < 1 || m > float64(available) {
		return fmt.Errorf("cannot train on m = %g values: m must be a whole number from 1 to the %d that are not held out", m, max(available, 0))
	}
	return nil
}
