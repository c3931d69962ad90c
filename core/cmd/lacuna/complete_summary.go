package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"

	"lacuna/core/admm"
	"lacuna/core/format"
)

// summary is what lacuna complete prints. docs/command.md describes the fields.
type summary struct {
	Input  string `json:"input"`
	Read   string `json:"read"`
	Output string `json:"output"`
	Shape  []int  `json:"shape"`
	Hidden int    `json:"hidden"`

	Status     admm.Status `json:"status"`
	Iterations int         `json:"iterations"`
	Seconds    float64     `json:"seconds"`
	Kernel     string      `json:"kernel"`

	Method        admm.Method `json:"method"`
	Prox          admm.Prox   `json:"prox,omitempty"`
	Gamma         float64     `json:"gamma"`
	Alpha         *float64    `json:"alpha,omitempty"`
	AlphaScale    float64     `json:"alphaScale,omitempty"`
	Offset        float64     `json:"offset"`
	Weights       perMode     `json:"weights"`
	Smooth        perMode     `json:"smooth"`
	MaxIterations int         `json:"maxIterations"`
	Tolerance     float64     `json:"tolerance"`
	Threads       int         `json:"threads"`

	Tuning *tuning `json:"tuning,omitempty"`
	*score
	Warnings []string `json:"warnings"`
}

// score is the error on the hidden entries that have a truth.
type score struct {
	Compared int     `json:"compared"`
	RMSE     float64 `json:"rmse"`
	MeanFill float64 `json:"meanFillRMSE"`
	PSNR     float64 `json:"psnr,omitempty"`
}

func (s *summary) record(settings admm.Settings, used admm.Used, progress admm.Progress, took time.Duration) {
	s.Status, s.Iterations, s.Seconds, s.Kernel = progress.Status, progress.Iteration, took.Seconds(), admm.Kernel()
	s.Method, s.Gamma, s.Offset, s.Weights = settings.Method, settings.Gamma, used.Offset, used.Weights
	s.MaxIterations, s.Tolerance, s.Threads = settings.Iterations, settings.Tolerance, cmp.Or(settings.Threads, runtime.GOMAXPROCS(0))
	s.Smooth = make(perMode, len(used.Weights))
	copy(s.Smooth, settings.Smooth)
	if settings.Method == admm.Omega {
		s.Prox, s.Alpha = settings.Prox, &used.Alpha
		if settings.Alpha == 0 {
			s.AlphaScale = settings.AlphaScale
		}
	}
}

// measure returns nil if no hidden entry has a truth. Pictures are scored on 0..255.
func measure(data *format.Data, known, estimate, truth []float64) *score {
	mean, count := 0.0, 0.0
	for _, v := range data.Values {
		if !math.IsNaN(v) {
			count++
			mean += (v - mean) / count
		}
	}
	var s score
	for cell, v := range truth {
		if math.IsNaN(known[cell]) && !math.IsNaN(v) {
			s.Compared++
			s.RMSE, s.MeanFill = math.Hypot(s.RMSE, estimate[cell]-v), math.Hypot(s.MeanFill, mean-v) // squares could overflow
		}
	}
	if s.Compared == 0 {
		return nil
	}
	scale := 1 / math.Sqrt(float64(s.Compared))
	if data.White != 0 {
		scale *= 255 / data.White
	}
	s.RMSE, s.MeanFill = scale*s.RMSE, scale*s.MeanFill
	if data.White != 0 && s.RMSE > 0 {
		s.PSNR = 20 * math.Log10(255/s.RMSE)
	}
	return &s
}

func (s summary) writeJSON(w io.Writer) error {
	if s.Warnings == nil {
		s.Warnings = []string{}
	}
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	return out.Encode(s)
}

func (s summary) writeText(w io.Writer) error {
	entries := 1
	for _, length := range s.Shape {
		entries *= length
	}
	settings := fmt.Sprintf("%s, gamma %.4g", s.Method, s.Gamma)
	if s.Alpha != nil {
		settings += fmt.Sprintf(", alpha %.4g", *s.Alpha)
	}
	settings += fmt.Sprintf(", offset %.4g, weights %s", s.Offset, s.Weights.String())
	if slices.Max(s.Smooth) > 0 {
		settings += ", smooth " + s.Smooth.String()
	}
	lines := []string{
		fmt.Sprintf("read      %s as %s", s.Input, s.Read),
		fmt.Sprintf("hidden    %d of %d entries (%.3g%%)", s.Hidden, entries, 100*float64(s.Hidden)/float64(entries)),
	}
	if t := s.Tuning; t != nil {
		lines = append(lines, fmt.Sprintf("tuned     RMSE %.4g on %d held-out entries, from %.4g; %d trials, %.2f s", t.RMSE, t.HeldOut, t.Untuned, t.Trials, t.Seconds))
	}
	lines = append(lines, "settings  "+settings,
		fmt.Sprintf("status    %s after %d iterations, %.2f s (%s kernel)", s.Status, s.Iterations, s.Seconds, s.Kernel))
	if s.score != nil {
		rmse := fmt.Sprintf("RMSE %.4g", s.RMSE)
		if s.PSNR != 0 {
			rmse += fmt.Sprintf(" of 255, PSNR %.1f dB,", s.PSNR)
		}
		lines = append(lines, fmt.Sprintf("error     %s on %d hidden entries; the mean alone gives %.4g", rmse, s.Compared, s.MeanFill))
	}
	lines = append(lines, "wrote     "+s.Output)
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}
