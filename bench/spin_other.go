//go:build !amd64 && !(wasm && goexperiment.simd && go1.27)

package main

// spin returns 0: there is no loop that measures this machine's peak.
func spin(int) float64 { return 0 }
