package main

import (
	"strconv"

	"lacuna/core/interpolate"
	"lacuna/core/tensor"
	"lacuna/wasm/internal/host"
)

// What the two methods are compared with. Each call takes a tensor as the blob "wide".
func init() {
	host.Register("baseline.interpolate", interpolation)
	host.Register("baseline.spectra", spectra)
}

type baseline struct {
	Shape   []int
	Ordered []bool // for interpolation: the modes along which neighbours are alike
	Offset  string // for spectra: the setting of that name
}

func interpolation(c *host.Call, in baseline) (any, error) {
	known, err := tensor.From(host.Read[float64](c, "wide", nil), in.Shape...)
	if err != nil {
		return nil, err
	}
	weights := make([]float64, len(in.Ordered))
	for mode, ordered := range in.Ordered {
		if ordered {
			weights[mode] = 1
		}
	}
	filled, err := interpolate.Fill(c.Context(), known, weights)
	if err != nil {
		return nil, err
	}
	host.Attach(c, "wide", filled.Data)
	return nil, nil
}

// spectra returns each mode's singular values with the offset taken off, as the solvers report theirs.
func spectra(c *host.Call, in baseline) ([][]float64, error) {
	truth, err := tensor.From(host.Read[float64](c, "wide", nil), in.Shape...)
	if err != nil {
		return nil, err
	}
	offset, _ := strconv.ParseFloat(in.Offset, 64) // "none" is 0
	if in.Offset == "mean" {
		for _, v := range truth.Data {
			offset += v / float64(len(truth.Data))
		}
	}
	for i := range truth.Data {
		truth.Data[i] -= offset
	}
	all := make([][]float64, len(in.Shape))
	for mode := range all {
		if all[mode], err = truth.Spectrum(mode); err != nil {
			return nil, err
		}
	}
	return all, nil
}
