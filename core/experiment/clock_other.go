//go:build !(linux || darwin || freebsd)

package experiment

import "time"

var clockStart = time.Now()

// threadTime returns elapsed time, for want of a fine clock of CPU time.
func threadTime() time.Duration {
	return time.Since(clockStart)
}
