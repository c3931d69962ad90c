package kernel

import (
	"os"
	"syscall"
	"unsafe"
)

// adviseHugePages asks for large pages under a large vector. The solver sweeps
// through several tensors at once, and small pages overflow the address cache.
func adviseHugePages(v []float32) {
	if len(v) < 1<<20 {
		return
	}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&v[0])), 4*len(v))
	skip := -uintptr(unsafe.Pointer(&v[0])) % uintptr(os.Getpagesize())
	_ = syscall.Madvise(bytes[skip:], syscall.MADV_HUGEPAGE) // only a hint
}
