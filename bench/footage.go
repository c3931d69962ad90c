package main

import (
	"math"

	"lacuna/core/admm"
	"lacuna/core/mask"
	"lacuna/web/clips"
)

// footage is a clip, with levels from 0 to 255.
type footage struct {
	name   string
	shape  []int
	levels []byte
}

func shipped(name, size string) (footage, error) {
	levels, shape, err := clips.Load(name, size)
	return footage{name, shape, levels}, err
}

// hiding returns the problem of the entries that hidden leaves, in 0..1.
func (f footage) hiding(hidden func(cell int) bool) admm.Problem {
	values := make([]float64, len(f.levels))
	for cell, level := range f.levels {
		if values[cell] = float64(level) / 255; hidden(cell) {
			values[cell] = math.NaN()
		}
	}
	return admm.Problem{Shape: f.shape, Values: values}
}

// sparse is the paper's problem: a tenth of the entries are known.
func (f footage) sparse() admm.Problem {
	return f.hiding(func(cell int) bool { return !mask.Known(1, uint64(cell), 0.1) })
}

// endless returns settings under which a solver never stops.
func endless(method admm.Method, threads int) admm.Settings {
	settings := admm.Defaults()
	settings.Method, settings.Threads, settings.Tolerance, settings.Iterations = method, threads, 0, math.MaxInt
	return settings
}
