// Package team shares numbered tasks among threads without allocating.
package team

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// A Job is work cut into independent tasks. Tasks that run at the same time
// get different worker numbers, each below the team's size, so a worker number
// can pick a scratch buffer.
type Job interface {
	Do(task, worker int)
}

// Func makes a Job of a function. Store the result: converting allocates.
type Func func(task, worker int)

// Do calls f.
func (f Func) Do(task, worker int) { f(task, worker) }

// A Team runs one job at a time. Between jobs it holds no goroutine.
type Team struct {
	helpers []func()
	job     Job
	tasks   int
	next    atomic.Int64
	done    sync.WaitGroup
}

// New returns a team of the given size; 0, or more than the cores, means all cores.
func New(size int) *Team {
	if cores := runtime.GOMAXPROCS(0); size <= 0 || size > cores {
		size = cores
	}
	t := new(Team)
	for worker := 1; worker < size; worker++ {
		t.helpers = append(t.helpers, func() {
			defer t.done.Done()
			t.work(worker)
		})
	}
	return t
}

// Size is the number of workers, the caller included.
func (t *Team) Size() int { return len(t.helpers) + 1 }

// Run does tasks 0 to tasks−1 of the job, and returns when all are done.
func (t *Team) Run(tasks int, job Job) {
	t.job, t.tasks = job, tasks
	t.next.Store(0)
	for _, help := range t.helpers[:max(0, min(len(t.helpers), tasks-1))] {
		t.done.Add(1)
		go help()
	}
	t.work(0)
	t.done.Wait()
}

func (t *Team) work(worker int) {
	for {
		task := int(t.next.Add(1)) - 1
		if task >= t.tasks {
			return
		}
		t.job.Do(task, worker)
	}
}

// Share returns the bounds of one of parts near-equal runs that cover 0..total.
func Share(total, parts, part int) (from, to int) {
	each, extra := total/parts, total%parts
	return part*each + min(part, extra), (part+1)*each + min(part+1, extra)
}
