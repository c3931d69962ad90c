package experiment_test

import (
	"context"
	"fmt"

	"lacuna/core/admm"
	"lacuna/core/experiment"
)

// One trial of the paper's synthetic experiment, with 30% of the entries known.
func Example() {
	split, err := experiment.Synthetic(1, 1e-3, 0.3)
	if err != nil {
		panic(err)
	}
	fmt.Printf("mean fill %.1f\n", split.MeanFill())
	for _, method := range []admm.Method{admm.Trace, admm.Omega} {
		settings := admm.Defaults()
		settings.Method = method
		fit, err := split.Fit(context.Background(), settings, []float64{0.01, 0.1, 1})
		if err != nil {
			panic(err)
		}
		fmt.Printf("%s %.1f\n", method, fit.RMSE)
	}
	// Output:
	// mean fill 1.0
	// trace 0.6
	// omega 0.6
}
