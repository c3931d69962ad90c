package admm_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/floats"

	"lacuna/core/admm"
	"lacuna/core/penalty"
)

// A solvedCase was solved by another program, in float64 with a real SVD.
type solvedCase struct {
	Shape, Index              []int
	Values, Weights, Solution []float64
	Method                    admm.Method
	Gamma, Alpha              float64
}

// selection picks cells, as an operator that the solver knows nothing about.
type selection []int

func (s selection) Apply(y, w []float64) {
	for k, cell := range s {
		y[k] = w[cell]
	}
}

func (s selection) Adjoint(w, y []float64) {
	clear(w)
	for k, cell := range s {
		w[cell] += y[k]
	}
}

func TestSolvedCases(t *testing.T) {
	text, err := os.ReadFile("../testdata/completion.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []solvedCase
	if err := json.Unmarshal(text, &cases); err != nil || len(cases) == 0 {
		t.Fatalf("%d cases, error %v", len(cases), err)
	}
	for i, c := range cases {
		problem := admm.Problem{Shape: c.Shape, Index: c.Index, Values: c.Values}
		settings := admm.Defaults()
		settings.Method, settings.Gamma, settings.Alpha, settings.Weights = c.Method, c.Gamma, c.Alpha, c.Weights
		settings.Offset, settings.Tolerance, settings.Iterations = admm.FixedOffset(0), 1e-5, 5000
		check := func(name string, problem admm.Problem, settings admm.Settings) {
			t.Run(fmt.Sprint(i, " ", name), func(t *testing.T) {
				result := complete(t, problem, settings)
				off := floats.Distance(result.Estimate.Data, c.Solution, math.Inf(1))
				if result.Status != admm.Converged || !(off <= 2e-3) {
					t.Errorf("%s after %d iterations, off by %g", result.Status, result.Iteration, off)
				}
			})
		}
		check("cells", problem, settings)
		check("operator", admm.Problem{Shape: c.Shape, Values: c.Values, Operator: selection(c.Index)}, settings)
		settings.Method, settings.Penalty = "", penalty.Trace{}
		if c.Method == admm.Omega {
			settings.Penalty = penalty.Omega{Alpha: c.Alpha}
		}
		check("own penalty", problem, settings)
	}
}

func complete(t *testing.T, problem admm.Problem, settings admm.Settings) *admm.Result {
	t.Helper()
	result, err := admm.Complete(t.Context(), problem, settings)
	if err != nil {
		t.Fatal(err)
	}
	return result
}
