//go:build goexperiment.simd && go1.27 && (amd64 || arm64)

package kernel

// withAssembly has nothing to replace: these processors wait for memory, not for the compiler's loops.
func withAssembly(k set) set { return k }
