package main

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"lacuna/core/admm"
	"lacuna/core/penalty"
	"lacuna/core/tensor"
)

// relaxation is ρ in the baselines, here and in peers.py.
const relaxation = 1.8

// svdSolver is the same ADMM for the trace norm, written the obvious way: in
// float64, with unfolded copies and gonum's SVD. Its data is already centred.
type svdSolver struct {
	known       []float64
	w           *tensor.Dense
	multipliers [][]float64
	threshold   float64
}

// centred returns the problem's values less their mean, and a good threshold for them.
func centred(problem admm.Problem) (values []float64, threshold float64, err error) {
	solver, err := admm.New(problem, admm.Defaults())
	if err != nil {
		return nil, 0, err
	}
	offset := solver.Used().Offset
	for _, v := range problem.Values {
		values = append(values, v-offset)
	}
	return values, 0.08 * problem.Radius(offset), nil
}

func newSVDSolver(problem admm.Problem) (*svdSolver, error) {
	known, threshold, err := centred(problem)
	s := &svdSolver{known: known, w: tensor.New(problem.Shape...), threshold: threshold}
	for range problem.Shape {
		s.multipliers = append(s.multipliers, make([]float64, len(known)))
	}
	s.average()
	return s, err
}

func (s *svdSolver) step() error {
	for mode, u := range s.multipliers {
		x := s.w.Clone()
		for cell := range x.Data {
			x.Data[cell] -= u[cell]
		}
		var svd mat.SVD
		var left, right, shrunk mat.Dense
		if !svd.Factorize(x.Unfold(mode), mat.SVDThin) {
			return errors.New("gonum's SVD did not converge")
		}
		svd.UTo(&left)
		svd.VTo(&right)
		sigma := svd.Values(nil)
		kept := make([]float64, len(sigma))
		penalty.Trace{}.Prox(kept, sigma, s.threshold)
		left.Apply(func(_, j int, v float64) float64 { return v * kept[j] }, &left)
		shrunk.Mul(&left, right.T())
		_, length, after := tensor.Split(x.Shape, mode)
		for cell := range u {
			u[cell] += relaxation*shrunk.At(cell/after%length, cell/after/length*after+cell%after) + (1-relaxation)*s.w.Data[cell]
		}
	}
	s.average()
	for _, u := range s.multipliers {
		for cell := range u {
			u[cell] -= s.w.Data[cell]
		}
	}
	return nil
}

func (s *svdSolver) average() {
	for cell, v := range s.known {
		if math.IsNaN(v) {
			v = 0
			for _, u := range s.multipliers {
				v += u[cell] / float64(len(s.multipliers))
			}
		}
		s.w.Data[cell] = v
	}
}

func timeSVD(problem admm.Problem) (float64, error) {
	s, err := newSVDSolver(problem)
	var times []float64
	for i := 0; i < 4 && err == nil; i++ {
		times = append(times, milliseconds(func() { err = s.step() }))
	}
	if err != nil {
		return 0, err
	}
	return median(times[1:]), nil
}
