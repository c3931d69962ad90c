package main

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"lacuna/core/admm"
)

func TestBaselineSolvesTheSameProblem(t *testing.T) {
	f := cube()
	f.shape, f.levels = []int{6, 5, 7, 3}, f.levels[:630]
	problem := f.hiding(func(cell int) bool { return f.levels[629-cell] < 100 })
	baseline, err := newSVDSolver(problem)
	for i := 0; i < 200 && err == nil; i++ {
		err = baseline.step()
	}
	if err != nil {
		t.Fatal(err)
	}
	settings := admm.Defaults()
	settings.Method = admm.Trace
	result, err := admm.Complete(t.Context(), problem, settings)
	if err != nil {
		t.Fatal(err)
	}
	floats.AddConst(result.Used.Offset, baseline.w.Data)
	if !floats.EqualApprox(baseline.w.Data, result.Estimate.Data, 1e-3) {
		t.Errorf("the answers are %g apart", floats.Distance(baseline.w.Data, result.Estimate.Data, 2))
	}
}
