package admm_test

import (
	"context"
	"fmt"
	"math"

	"lacuna/core/admm"
	"lacuna/core/tensor"
)

// timesTable returns the 9×9×9 tensor (i+1)(j+1)(k+1), which has rank one.
func timesTable() *tensor.Dense {
	t := tensor.New(9, 9, 9)
	for cell := range t.Data {
		t.Data[cell] = float64((cell/81 + 1) * (cell/9%9 + 1) * (cell%9 + 1))
	}
	return t
}

func Example() {
	t := timesTable()
	t.Set(math.NaN(), 2, 3, 4) // hide 3·4·5

	result, err := admm.Complete(context.Background(), admm.Known(t), admm.Defaults())
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.0f, %s\n", result.Estimate.At(2, 3, 4), result.Status)
	// Output: 60, converged
}

// A solver goes on from where it was when the problem changes.
func ExampleSolver_Update() {
	t := timesTable()
	t.Set(math.NaN(), 2, 3, 4)
	solver, err := admm.New(admm.Known(t), admm.Defaults())
	if err != nil {
		panic(err)
	}
	for solver.Step().Status == admm.Running {
		// Draw solver.Estimate() here.
	}

	next := t.Clone() // the solver is still reading t
	next.Set(math.NaN(), 6, 5, 0)
	if err := solver.Update(admm.Known(next), admm.Defaults()); err != nil {
		panic(err)
	}
	if _, err := solver.Run(context.Background()); err != nil {
		panic(err)
	}
	fmt.Printf("%.0f\n", solver.Estimate().At(6, 5, 0))
	// Output: 42
}
