package main

import (
	"errors"
	"slices"
	"time"

	"lacuna/core/admm"
	"lacuna/internal/scene"
	"lacuna/wasm/internal/host"
)

// A lane is the state of a worker that runs one method. The page asks for each
// advance, so pausing is not asking, and results never queue up.
type lane struct {
	solver  *admm.Solver
	problem admm.Problem
	news    []float64 // reused from call to call
	narrow  []float32 // likewise
}

func init() {
	l := new(lane)
	host.Register("solver.advance", l.advance)
	host.Register("solver.read", l.read)
}

// batchTime bounds a batch of steps, and so how long a new stroke waits behind it.
const batchTime = 20 * time.Millisecond

// An order asks for some steps. The blob "wide" has the known entries: all of them
// for a cold start, and otherwise a run that holds every change.
type order struct {
	Method   admm.Method
	Shape    []int
	Settings scene.Scene // nil if neither they nor the known entries have changed
	Cold     bool        // start afresh, not from the last estimate
	First    int         // where that run starts
	Steps    int
	Wide     bool // send the estimate as float64; float32 is enough for 8-bit pictures
}

type advance struct {
	Status       admm.Status `json:"status"`
	Iteration    int         `json:"iteration"`
	Steps        int         `json:"steps"`
	Milliseconds float64     `json:"milliseconds"` // spent in those steps alone
	Spectra      []int       `json:"spectra"`      // how many values of the blob "spectra" each mode has
	Warnings     []string    `json:"warnings,omitempty"`
}

var errNoProblem = errors.New("the solver has no result yet")

func (l *lane) advance(c *host.Call, in order) (advance, error) {
	var out advance
	if in.Settings != nil {
		if err := l.pose(c, in); err != nil {
			return out, err
		}
		out.Warnings = l.solver.Warnings()
	}
	if l.solver == nil {
		return out, errNoProblem
	}
	progress, start := l.solver.Progress(), time.Now()
	for out.Steps < in.Steps && progress.Status == admm.Running && (out.Steps == 0 || time.Since(start) < batchTime) {
		progress = l.solver.Step()
		out.Steps++
	}
	out.Milliseconds = time.Since(start).Seconds() * 1000
	if progress.Status == admm.Failed {
		l.solver = nil
		return out, progress.Err
	}
	out.Status, out.Iteration = progress.Status, progress.Iteration

	if in.Wide {
		host.Attach(c, "wide", l.solver.Estimate().Data)
	} else {
		l.narrow = slices.Grow(l.narrow[:0], len(l.problem.Values))[:len(l.problem.Values)]
		l.solver.Entries(l.narrow, 0)
		host.Attach(c, "narrow", l.narrow)
	}
	var spectra []float64
	for mode := range l.problem.Shape {
		spectrum := l.solver.Spectrum(mode)
		spectra, out.Spectra = append(spectra, spectrum...), append(out.Spectra, len(spectrum))
	}
	host.Attach(c, "spectra", spectra)
	return out, nil
}

// pose gives the solver new settings, and new known entries if the call has any.
func (l *lane) pose(c *host.Call, in order) (err error) {
	if in.Cold {
		l.problem = admm.Problem{Shape: in.Shape, Values: host.Read(c, "wide", l.problem.Values)}
	} else if c.Has("wide") {
		l.news = host.Read(c, "wide", l.news)
		copy(l.problem.Values[in.First:], l.news)
	}
	settings := in.Settings.Solver(in.Method)
	if in.Cold || l.solver == nil {
		l.solver = nil // so that its memory is free for the next
		l.solver, err = admm.New(l.problem, settings)
	} else {
		err = l.solver.Update(l.problem, settings)
	}
	if err != nil {
		l.solver = nil
	}
	return err
}

func (l *lane) read(c *host.Call, _ any) (any, error) {
	if l.solver == nil {
		return nil, errNoProblem
	}
	host.Attach(c, "wide", l.solver.Estimate().Data)
	return nil, nil
}
