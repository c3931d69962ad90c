// Package stopwatch splits the solver's time into phases for the benchmark.
// It is off unless the benchmark starts it, and then it serves one solver on
// one thread.
package stopwatch

import "time"

// Phase is one kind of work within an iteration.
type Phase int

// The phases of an iteration.
const (
	Gram Phase = iota
	Eigen
	Prox
	Product
	Elementwise
	phases
)

// Split is the time spent in each phase.
type Split [phases]time.Duration

var (
	running *Split
	last    time.Time
)

// Measure runs work, and returns where its time went.
func Measure(work func()) Split {
	running, last = new(Split), time.Now()
	defer func() { running = nil }()
	work()
	return *running
}

// Lap books the time since the last lap to the phase that has just ended.
func Lap(phase Phase) {
	if running != nil {
		now := time.Now()
		running[phase] += now.Sub(last)
		last = now
	}
}
