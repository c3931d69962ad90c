package experiment

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"lacuna/core/admm"
)

// Timing is the paper's experiment on running time. For each size p it draws a
// p×p×p tensor as [Synthetic] does, with 10% known, and times the same number
// of iterations of the trace norm and of ω** with each of its two proxes.
//
// Other work on the machine disturbs it little: the solvers take turns, one
// iteration each on one thread, and are charged that thread's CPU time. (On
// systems other than Linux, macOS and FreeBSD they are charged elapsed time.)
type Timing struct {
	Sizes      []int
	Repeats    int
	Iterations int
	Seed       uint64
}

// PaperTiming returns the experiment at the paper's sizes, p = 20, 40, … 200.
func PaperTiming() Timing {
	timing := Timing{Repeats: 5, Iterations: 30, Seed: 1}
	for p := 20; p <= 200; p += 20 {
		timing.Sizes = append(timing.Sizes, p)
	}
	return timing
}

// Times is the mean time of one iteration, on one draw.
type Times struct {
	Size                      int
	Repeat                    int // from 1
	Trace, Exact, Subgradient time.Duration
}

// maxTimingSize keeps the three solvers within a few gigabytes.
const maxTimingSize = 300

// Run returns the times by size, then repeat. If progress is not nil it is told
// of each finished draw.
func (t Timing) Run(ctx context.Context, progress func(done, total int)) ([]Times, error) {
	if len(t.Sizes) == 0 || t.Repeats < 1 || t.Iterations < 1 {
		return nil, fmt.Errorf("timing needs at least one size, repeat and iteration; this has %d, %d and %d", len(t.Sizes), t.Repeats, t.Iterations)
	}
	for i, p := range t.Sizes {
		if p < syntheticRanks[0] || p > maxTimingSize {
			return nil, fmt.Errorf("cannot time p = %d: it must be from %d, the tensor's rank, to %d", p, syntheticRanks[0], maxTimingSize)
		}
		if slices.Contains(t.Sizes[:i], p) {
			return nil, fmt.Errorf("p = %d is listed twice", p)
		}
	}
	runtime.LockOSThread() // threadTime reads this thread's clock
	defer runtime.UnlockOSThread()

	var all []Times
	for _, p := range t.Sizes {
		for repeat := 1; repeat <= t.Repeats; repeat++ {
			times, err := t.runDraw(ctx, p, repeat)
			if err != nil {
				return nil, fmt.Errorf("at p = %d: %w", p, err)
			}
			if all = append(all, times); progress != nil {
				progress(len(all), len(t.Sizes)*t.Repeats)
			}
		}
	}
	return all, nil
}

func (t Timing) runDraw(ctx context.Context, p, repeat int) (Times, error) {
	const variance = 1e-3
	rng := seeded(trialSeed(t.Seed, float64(p), repeat))
	truth := noisyTucker(rng, []int{p, p, p}, variance)
	train := deal(rng, admm.Known(truth), len(truth.Data)/10, 0, 0).Train

	times := Times{Size: p, Repeat: repeat}
	runners := []struct {
		method admm.Method
		prox   admm.Prox
		total  *time.Duration
		solver *admm.Solver
	}{
		{method: admm.Trace, prox: admm.Exact, total: &times.Trace},
		{method: admm.Omega, prox: admm.Exact, total: &times.Exact},
		{method: admm.Omega, prox: admm.Subgradient, total: &times.Subgradient},
	}
	for i, r := range runners {
		settings := admm.Defaults()
		settings.Method, settings.Prox, settings.Threads = r.method, r.prox, 1
		settings.Iterations, settings.Tolerance = t.Iterations, 0
		var err error
		if runners[i].solver, err = admm.New(train, settings); err != nil {
			return times, err
		}
	}
	runtime.GC() // not during a timed step

	for iteration := range t.Iterations {
		if err := ctx.Err(); err != nil {
			return times, err
		}
		for turn := range runners {
			// Running the turns backwards every other time evens out who finds
			// the caches warm.
			if iteration%2 == 1 && turn > 0 {
				turn = len(runners) - turn
			}
			r := runners[turn]
			start := threadTime()
			progress := r.solver.Step()
			*r.total += threadTime() - start
			if progress.Status == admm.Failed {
				return times, progress.Err
			}
		}
	}
	for _, r := range runners {
		*r.total /= time.Duration(t.Iterations)
	}
	return times, nil
}
