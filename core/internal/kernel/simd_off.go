//go:build !(goexperiment.simd && go1.27 && (amd64 || arm64 || wasm))

package kernel

func init() { chosen = plain }

// SIMD reports that this build has no SIMD kernels.
func SIMD() bool { return false }
