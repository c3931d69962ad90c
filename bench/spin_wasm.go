//go:build goexperiment.simd && go1.27

package main

// spin runs six vector products and six sums a turn, all independent, and
// returns the flops done.
func spin(turns int) float64 {
	ones := [4]float32{1, 1, 1, 1}
	// In short calls, since an engine moves to optimised code only between calls.
	const batch = 10_000
	for range turns / batch {
		spin128(batch, &ones)
	}
	return 12 * 4 * float64(turns)
}

//go:noescape
func spin128(turns int, ones *[4]float32)
