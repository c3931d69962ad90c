package experiment

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
)

// PairedT tests whether the differences a[i] − b[i] have mean 0. It returns
// Student's t, positive when a is the larger, and the two-sided p-value. Pairs
// that are all equal give t = 0 and p = 1; fewer than two pairs give NaN. It
// panics if the lengths differ.
func PairedT(a, b []float64) (t, p float64) {
	differences := floats.SubTo(make([]float64, len(a)), a, b)
	if len(differences) < 2 {
		return math.NaN(), math.NaN()
	}
	mean, deviation := stat.MeanStdDev(differences, nil)
	if mean == 0 {
		return 0, 1
	}
	n := float64(len(differences))
	t = mean / stat.StdErr(deviation, n)
	freedom := n - 1
	return t, mathext.RegIncBeta(freedom/2, 0.5, freedom/(freedom+t*t))
}
