// Package root finds where a continuous function crosses zero.
package root

import "math"

// A Point is an argument and the function's value there.
type Point struct{ X, Y float64 }

// Between returns a zero of f between a and b, whose values must differ in
// sign. It stops where |f| is within tolerance, or at the precision of a float64.
//
// This is Chandrupatla's method (1997): inverse quadratic interpolation where
// the last three points show that it is safe, and bisection elsewhere.
func Between(f func(float64) float64, a, b Point, tolerance float64) float64 {
	const epsilon = 0x1p-52
	share := a.Y / (a.Y - b.Y) // the secant, which is exact for a straight line
	for range 200 {
		best := a
		if math.Abs(b.Y) < math.Abs(a.Y) {
			best = b
		}
		least := (2*epsilon*math.Abs(best.X) + 1e-300) / math.Abs(b.X-a.X)
		if math.Abs(best.Y) <= tolerance || least > 0.5 {
			return best.X
		}
		x := a.X + min(max(share, least), 1-least)*(b.X-a.X)
		next, dropped := Point{x, f(x)}, a
		if (next.Y < 0) != (a.Y < 0) {
			dropped, b = b, a
		}
		a = next
		share = interpolate(a, b, dropped)
	}
	return a.X
}

// interpolate says how far from a towards b to look next.
func interpolate(a, b, c Point) float64 {
	xi, phi := (a.X-b.X)/(c.X-b.X), (a.Y-b.Y)/(c.Y-b.Y)
	if phi*phi < xi && (1-phi)*(1-phi) < 1-xi {
		return a.Y/(b.Y-a.Y)*c.Y/(b.Y-c.Y) + (c.X-a.X)/(b.X-a.X)*a.Y/(c.Y-a.Y)*b.Y/(c.Y-b.Y)
	}
	return 0.5
}
