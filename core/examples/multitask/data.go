package main

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"lacuna/core/admm"
)

// A task is to predict how one customer rates one aspect of a restaurant from
// its features. The weights of all tasks form a customers × aspects × features
// tensor, in which each task's weights lie side by side.
const (
	customers, aspects, features = 12, 6, 16
	tasks                        = customers * aspects

	tastes = 3   // the rank of the true weights
	noise  = 0.1 // the deviation of a rating's noise; a rating's own is 1
)

// ratings is a set of examples. As an [admm.Operator] it maps the weights of
// all tasks to the predicted ratings.
type ratings struct {
	task []int
	x    [][]float64
	y    []float64
}

// weightsOf returns the part of w that belongs to one task.
func weightsOf(w []float64, task int) []float64 {
	return w[task*features:][:features]
}

// Apply sets y[k] = ⟨x[k], the weights of k's task⟩.
func (r ratings) Apply(y, w []float64) {
	for k, x := range r.x {
		y[k] = floats.Dot(x, weightsOf(w, r.task[k]))
	}
}

// Adjoint sets the weights of each task to Σ y[k]·x[k] over its examples.
func (r ratings) Adjoint(w, y []float64) {
	clear(w)
	for k, x := range r.x {
		floats.AddScaled(weightsOf(w, r.task[k]), y[k], x)
	}
}

func (r ratings) problem() admm.Problem {
	return admm.Problem{Shape: []int{customers, aspects, features}, Values: r.y, Operator: r}
}

// trueWeights is a sum of a few outer products: every customer mixes the same
// few tastes, in every aspect.
func trueWeights(rng *rand.Rand) []float64 {
	w := make([]float64, tasks*features)
	for range tastes {
		customer, aspect, taste := gaussian(rng, customers), gaussian(rng, aspects), gaussian(rng, features)
		for task := range tasks {
			floats.AddScaled(weightsOf(w, task), customer[task/aspects]*aspect[task%aspects], taste)
		}
	}
	floats.Scale(math.Sqrt(tasks)/floats.Norm(w, 2), w)
	return w
}

// draw returns perTask noisy ratings for each task.
func draw(rng *rand.Rand, w []float64, perTask int) ratings {
	var r ratings
	for k := range tasks * perTask {
		task, x := k/perTask, gaussian(rng, features)
		r.task, r.x = append(r.task, task), append(r.x, x)
		r.y = append(r.y, floats.Dot(x, weightsOf(w, task))+noise*rng.NormFloat64())
	}
	return r
}

func gaussian(rng *rand.Rand, length int) []float64 {
	v := make([]float64, length)
	for i := range v {
		v[i] = rng.NormFloat64()
	}
	return v
}
