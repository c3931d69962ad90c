package root

import (
	"math"
	"testing"
)

func TestFindsZerosInFewSteps(t *testing.T) {
	for name, c := range map[string]struct {
		f     func(float64) float64
		zero  float64
		steps int
	}{
		"line":            {func(x float64) float64 { return 4*x - 1 }, 0.25, 1},
		"curve":           {func(x float64) float64 { return 0.5 - math.Sin(x) }, math.Pi / 6, 10},
		"steep then flat": {func(x float64) float64 { return max(1-1e6*x, -1) }, 1e-6, 30},
	} {
		steps := 0
		counted := func(x float64) float64 { steps++; return c.f(x) }
		got := Between(counted, Point{0, c.f(0)}, Point{1, c.f(1)}, 0)
		if math.Abs(got/c.zero-1) > 1e-14 || steps > c.steps {
			t.Errorf("%s: %v after %d steps", name, got, steps)
		}
	}
}
