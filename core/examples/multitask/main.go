// Multitask learns 72 related regression tasks from 8 examples each, though
// each task has 16 weights. Alone, no task can be learnt. Together, their
// weights form a tensor of low rank, of which each example is one linear
// measurement: this is multilinear multitask learning.
//
//	go run ./core/examples/multitask
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"lacuna/core/admm"
	"lacuna/core/tensor"
	"lacuna/core/tune"
)

// grid holds the strengths of regularisation that every learner chooses from.
var grid = []float64{1e-3, 1e-2, 1e-1, 1, 10, 100}

type learner struct {
	name  string
	learn func(train, validation ratings) (*tensor.Dense, error)
}

var learners = []learner{
	{"each task alone (ridge)", alone},
	{"together, trace norm", together(admm.Trace)},
	{"together, ω**", together(admm.Omega)},
}

func main() {
	errors, err := compare(1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("RMSE on new ratings (the noise alone is %.2f)\n", noise)
	for i, l := range learners {
		fmt.Printf("%.2f  %s\n", errors[i], l.name)
	}
}

// compare returns the test error of each learner on the same seeded data.
func compare(seed uint64) ([]float64, error) {
	rng := rand.New(rand.NewPCG(seed, 0))
	truth := trueWeights(rng)
	train, validation, test := draw(rng, truth, 8), draw(rng, truth, 2), draw(rng, truth, 50)
	errors := make([]float64, len(learners))
	for i, l := range learners {
		weights, err := l.learn(train, validation)
		if err == nil {
			errors[i], err = tune.RMSE(weights, test.problem())
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", l.name, err)
		}
	}
	return errors, nil
}

// together learns all tasks at once, as one tensor.
func together(method admm.Method) func(train, validation ratings) (*tensor.Dense, error) {
	return func(train, validation ratings) (*tensor.Dense, error) {
		settings := admm.Defaults()
		settings.Method = method
		choice, err := tune.Gamma(context.Background(), train.problem(), validation.problem(), settings, grid)
		if err != nil {
			return nil, err
		}
		return choice.Result.Estimate, nil
	}
}

// alone fits each task by ridge regression, at the strength that validates best.
func alone(train, validation ratings) (*tensor.Dense, error) {
	var best *tensor.Dense
	lowest := math.Inf(1)
	for _, strength := range grid {
		weights, err := ridge(train, strength)
		if err != nil {
			return nil, err
		}
		rmse, err := tune.RMSE(weights, validation.problem())
		if err != nil {
			return nil, err
		}
		if rmse < lowest {
			best, lowest = weights, rmse
		}
	}
	return best, nil
}

// ridge solves (XᵀX + strength·I)·w = Xᵀy for each task.
func ridge(train ratings, strength float64) (*tensor.Dense, error) {
	weights := tensor.New(customers, aspects, features)
	train.Adjoint(weights.Data, train.y)
	for task := range tasks {
		normal := mat.NewSymDense(features, nil)
		for i := range features {
			normal.SetSym(i, i, strength)
		}
		for k, x := range train.x {
			if train.task[k] == task {
				normal.SymRankOne(normal, 1, mat.NewVecDense(features, x))
			}
		}
		w := mat.NewVecDense(features, weightsOf(weights.Data, task))
		if err := w.SolveVec(normal, w); err != nil {
			return nil, err
		}
	}
	return weights, nil
}
